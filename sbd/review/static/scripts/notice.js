// One message at a time, over the foot of the page.

import { byId } from "./dom.js";

const NEWS_MILLISECONDS = 6000;
const notice = byId("notice");
let timer;

function show(message, kind) {
  clearTimeout(timer);
  // The server's messages begin in lower case. A file's name, which has a dot, is left as it is.
  notice.textContent = message.replace(/^[a-z](?=[a-z]* )/, (letter) => letter.toUpperCase());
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
