// Correcting the words of a sentence.

import { ask } from "./dialog.js";
import { byId } from "./dom.js";

const dialog = byId("text-dialog");
const box = byId("text-box");
const listenButton = byId("text-listen");
let unsaved = null;

listenButton.addEventListener("mousedown", (event) => event.preventDefault()); // keep the selection
dialog.addEventListener("keydown", (event) => {
  if (event.code === "KeyP" && (event.ctrlKey || event.metaKey)) {
    event.preventDefault();
    listenButton.click();
  }
});

/** Open the sentence with `word` selected, and `save` what is typed. `listen` may be null. */
export async function correctText(talk, sentence, word, { listen, save }) {
  const { start, end } = talk.spokenSpan(sentence);
  const original = talk.textOf({ start, end });
  // A text box counts UTF-16 units, and has no carriage returns.
  const place = (at) => talk.textOf({ start, end: at }).replaceAll("\r\n", "\n").length;
  box.value = original;
  const shown = box.value;
  if (unsaved?.original === original) box.value = unsaved.text;
  else box.setSelectionRange(place(word.start), place(word.end));
  Object.assign(listenButton, { hidden: !listen, onclick: listen });
  const answer = await ask(dialog);
  // Kept until it is saved, so that a failure loses no typing.
  unsaved = answer && box.value !== shown ? { original, text: box.value } : null;
  if (unsaved) await save(unsaved.text);
  unsaved = null;
}
