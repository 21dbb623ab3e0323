// The words of a bunsetsu, with their parts of speech, added commas and the caret.

import { classes, html } from "./dom.js";

const SHORT_POS = { 補助記号: "記号" };

export function wordBox(word, { talk, sentence, caret, selectedWord }) {
  const replaced = talk.replacedComma(sentence);
  const letters = talk.characters.slice(word.start, word.end).flatMap((character, index) => {
    const at = word.start + index + 1;
    const look = classes({
      caret: word === selectedWord && at === Math.min(caret, word.end),
      replaced: at === replaced,
    });
    return [
      html("span", { class: look, "data-action": "select", "data-at": at }, character),
      sentence.commas.includes(at) && html("span", { class: "comma" }, talk.comma),
    ];
  });
  const [pos] = word.pos.split("-");
  const look = classes({ word: true, selected: word === selectedWord, fixed: word.fixed });
  return html(
    "span",
    { class: look, "data-action": "select", "data-at": word.end },
    html("span", { class: "letters" }, letters),
    html("small", {}, SHORT_POS[pos] ?? pos),
  );
}

export const addedMark = ({ mark, commaReplacement }) =>
  html("span", { class: "added" }, mark || commaReplacement);
