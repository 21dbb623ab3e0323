// The edits that depend on what is at the caret. Each is a function of the editor.

import * as api from "./api.js";
import { t } from "./language.js";
import { playSentence } from "./listening.js";
import { sentencesOnly } from "./mode.js";
import { tell } from "./notice.js";
import { saved } from "./saving.js";
import { askForSpeaker } from "./speaker-dialog.js";
import { LEVELS } from "./talk.js";
import { correctText } from "./text-dialog.js";
import { askForTags } from "./word-dialog.js";

const LABELS = ["D", "P", "A", "I"];
const MARKS = ["。", "？", ""];

const after = (items, item) => items[(items.indexOf(item) + 1) % items.length];

/** Split at the caret if no such unit ends there, and otherwise join. */
export const toggleBreak = (level) => (editor) => {
  const wanted = LEVELS.indexOf(level);
  const joins = editor.talk.levelAt(editor.caret) >= wanted;
  return editor.edit({ kind: "boundary", level: LEVELS[joins ? wanted - 1 : wanted], drop_full_stop: true });
};

export const accept = (kind) => (editor) => editor.edit({ kind, arcs: !sentencesOnly() });

export const toggleFiller = (editor) =>
  editor.edit({ kind: "filler", filler: !editor.place.unit.filler });

export const toggleComma = (editor) =>
  editor.edit({ kind: "comma", comma: !editor.talk.hasComma(editor.caret) });

export const cycleLabel = (editor) =>
  editor.edit({ kind: "label", label: after(LABELS, editor.place.unit.label) });

export const cycleMark = (editor) =>
  editor.edit({ kind: "mark", mark: after(MARKS, editor.talk.markOf(editor.place.sentence)) });

export const toggleDone = (editor) =>
  editor.edit({ kind: "done", done: !editor.talk.summary.done, sentences_only: sentencesOnly() });

export function changeText(editor) {
  const { talk, player, place: { sentence, unit, word } } = editor;
  // At the end of a bunsetsu the caret is on a particle, which is seldom the misheard word.
  const selected = editor.caret === unit.end ? talk.spokenSpan({ bunsetsu: [unit] }) : word;
  player.pause();
  return correctText(talk, sentence, selected, {
    listen: player.ready ? () => (player.playing ? player.pause() : playSentence(player, sentence)) : null,
    save: (text) => editor.edit({ kind: "text", text }),
  });
}

export async function changeSpeaker(editor) {
  editor.player.pause();
  const answer = await askForSpeaker(editor.talk, editor.place.sentence);
  if (answer) await editor.edit({ kind: "speaker", ...answer });
}

export async function retag(editor) {
  const { word } = editor.place;
  const surface = editor.talk.textOf(word);
  editor.player.pause();
  const answer = await askForTags(surface, word);
  if (!answer) return;
  await editor.edit({ kind: "word", tags: answer.tags });
  if (answer.remember) {
    await saved(api.addWord([surface, ...answer.tags]));
    tell(t("{word} is now in the dictionary.", { word: surface }));
  }
}
