// The page's language. Its texts are written in English, and japanese.js has each one's Japanese.

import { JAPANESE } from "./japanese.js";
import { recall, remember } from "./memory.js";

const offered = navigator.languages.map((tag) => tag.slice(0, 2)).find((tag) => /ja|en/.test(tag));

export const language = recall("language") ?? offered ?? "en";

/** `text` in the page's language, with each {name} filled in from `values`. */
export function t(text, values = {}) {
  const template = language === "ja" && Object.hasOwn(JAPANESE, text) ? JAPANESE[text] : text;
  return template.replace(/\{(\w+)\}/g, (blank, name) => values[name] ?? blank);
}

/** `text` is in the singular, such as "{count} talk". */
export function counted(count, text) {
  const plural = language === "en" && count !== 1 ? "s" : "";
  return t(text, { count: count.toLocaleString(language) }) + plural;
}

/** Call this before any transcript is on the page, or its words would be translated too. */
export function translatePage() {
  document.documentElement.lang = language;
  const walker = document.createTreeWalker(document.documentElement, NodeFilter.SHOW_TEXT);
  while (walker.nextNode()) {
    const text = walker.currentNode.data.trim();
    if (text) walker.currentNode.data = t(text);
  }
  for (const name of ["aria-label", "label", "placeholder"]) {
    for (const element of document.querySelectorAll(`[${name}]`)) {
      element.setAttribute(name, t(element.getAttribute(name)));
    }
  }
}

export function switchLanguage() {
  remember("language", language === "ja" ? "en" : "ja");
  location.reload();
}
