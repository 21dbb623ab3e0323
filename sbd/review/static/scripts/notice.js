// One message at a time, over the foot of the page.

import { byId } from "./dom.js";

const NEWS_MILLISECONDS = 6000;
const notice = byId("notice");
let timer;

function show(message, kind) {
  clearTimeout(timer);
  notice.textContent = message[0].toUpperCase() + message.slice(1);
  notice.className = kind;
  notice.hidden = false;
}

export function tell(message) {
  show(message, "news");
  timer = setTimeout(dismiss, NEWS_MILLISECONDS);
}

/** Stays until it is dismissed, or something else is tried. */
export const warn = (message) => show(message, "warning");

export function dismiss() {
  notice.hidden = true;
}

notice.addEventListener("click", dismiss);
