// Retagging a word from menus that offer only the combinations that UniDic has.

import * as api from "./api.js";
import { ask } from "./dialog.js";
import { byId } from "./dom.js";

const dialog = byId("word-dialog");
const fields = dialog.querySelector("form").elements;
let menus;

function offer(select, choices, wanted) {
  select.replaceChildren(...choices.map((choice) => new Option(choice || "—", choice)));
  select.value = choices.includes(wanted) ? wanted : choices[0];
  select.disabled = choices.length === 1;
  return select.value;
}

function fillMenus({ pos, type, form }) {
  const types = menus[offer(fields.pos, Object.keys(menus), pos)];
  offer(fields.form, types[offer(fields.type, Object.keys(types), type)], form);
}

const chosen = () => ({ pos: fields.pos.value, type: fields.type.value, form: fields.form.value });

for (const select of [fields.pos, fields.type]) {
  select.addEventListener("change", () => fillMenus(chosen()));
}

/** The new tags and whether the word should go into the dictionary, or null if cancelled. */
export async function askForTags(surface, word) {
  menus ??= await api.tags();
  byId("word-surface").textContent = surface;
  fillMenus(word);
  fields.lemma.value = word.lemma;
  fields.pronunciation.value = word.pronunciation;
  // A noun that was put together by hand, or that has no reading, is most likely a new word.
  fields.remember.checked = word.pos.startsWith("名詞") && (word.fixed || !word.pronunciation);
  if (!(await ask(dialog))) return null;
  const { pos, type, form } = chosen();
  const tags = [fields.pronunciation.value.trim(), fields.lemma.value.trim(), pos, type, form];
  return { tags, remember: fields.remember.checked };
}
