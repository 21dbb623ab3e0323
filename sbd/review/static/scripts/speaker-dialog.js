// Saying who speaks.

import { ask } from "./dialog.js";
import { byId, html } from "./dom.js";
import { t } from "./language.js";

const dialog = byId("speaker-dialog");
const fields = dialog.querySelector("form").elements;
const MOST_BUTTONS = 9;

function choose(name) {
  fields.speaker.value = name;
  dialog.close("save");
}

dialog.addEventListener("keydown", (event) => {
  const [, digit] = /^Digit([1-9])$/.exec(event.code) ?? [];
  if (digit && event.altKey) {
    event.preventDefault();
    byId("speaker-names").children[digit - 1]?.click();
  }
});

/** The new `speaker` of `sentence`, and the `scope` that it is for. Null if cancelled. */
export async function askForSpeaker(talk, sentence) {
  const names = [...new Set(talk.sentences.map(({ speaker }) => speaker))].filter(Boolean);
  byId("speaker-names").replaceChildren(
    ...names.slice(0, MOST_BUTTONS).map((name, index) =>
      html("button", { type: "button", click: () => choose(name) },
        html("span", { lang: "ja" }, name), html("kbd", {}, `Alt+${index + 1}`))),
  );
  byId("speaker-everywhere").textContent = sentence.speaker
    ? t("Everything that {name} says", { name: sentence.speaker })
    : t("Everything that has no speaker");
  fields.speaker.value = sentence.speaker ?? "";
  fields.speaker.select();
  // Going on to the next change is repeated while labelling a talk. Renaming is done once.
  if (fields.scope.value === "everywhere") fields.scope.value = "sentence";
  return (await ask(dialog)) ? { speaker: fields.speaker.value, scope: fields.scope.value } : null;
}
