// The user dictionary: seeing its words, and taking one out.

import * as api from "./api.js";
import { ask } from "./dialog.js";
import { byId, html } from "./dom.js";
import { t } from "./language.js";
import { warn } from "./notice.js";

const dialog = byId("dictionary-dialog");

async function remove(surface) {
  try {
    list(await api.removeWord(surface));
    dialog.querySelector("[data-close]").focus();
  } catch (error) {
    dialog.close();
    warn(error.message);
  }
}

function row([surface, pronunciation, , pos]) {
  const label = t("Remove {name}", { name: surface });
  const button = { class: "quiet", "aria-label": label, click: () => remove(surface) };
  return html(
    "tr",
    {},
    html("th", { lang: "ja" }, surface),
    [pronunciation, pos].map((text) => html("td", { lang: "ja" }, text)),
    html("td", {}, html("button", button, t("Remove"))),
  );
}

function list({ words }) {
  const rows = words.length ? words.map(row) : [html("tr", {}, html("td", {}, t("No words yet.")))];
  byId("words").replaceChildren(...rows);
}

export async function showDictionary() {
  list(await api.words());
  await ask(dialog);
}
