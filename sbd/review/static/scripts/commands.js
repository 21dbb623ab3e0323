// Everything that a key or a button can do. The help dialog is made from this table.

import { ask } from "./dialog.js";
import { showDictionary } from "./dictionary-dialog.js";
import { byId, html } from "./dom.js";
import { exportCorpus } from "./export-dialog.js";

/** Rows of name, keys, description and action, under their headings. */
function table(corpus) {
  const { editor } = corpus;
  const edit = (fields) => () => editor.edit(fields);
  const move = (direction, level) => () => editor.move(direction, level);
  return {
    Move: [
      ["nextBunsetsu", ["↓", "J"], "Next bunsetsu", move(1, "bunsetsu")],
      ["previousBunsetsu", ["↑", "K"], "Previous bunsetsu", move(-1, "bunsetsu")],
      ["nextSentence", ["Shift+↓", "PageDown"], "Next sentence end", move(1, "sentence")],
      ["previousSentence", ["Shift+↑", "PageUp"], "Previous sentence end", move(-1, "sentence")],
      ["nextWord", ["→"], "Next word", move(1, "word")],
      ["previousWord", ["←"], "Previous word", move(-1, "word")],
      ["nextCharacter", ["Shift+→"], "Next character", move(1, "none")],
      ["previousCharacter", ["Shift+←"], "Previous character", move(-1, "none")],
      ["start", ["Home"], "Start of the talk", () => editor.moveToEdge(-1)],
      ["end", ["End"], "End of the talk", () => editor.moveToEdge(1)],
      ["nextDoubt", ["G"], "Least confident, then the next", () => editor.jumpToDoubt(1)],
      ["previousDoubt", ["Shift+G"], "Previous doubt", () => editor.jumpToDoubt(-1)],
    ],
    Correct: [
      ["sentenceBreak", ["S"], "Split or join sentences", () => editor.toggleBreak("sentence")],
      ["bunsetsuBreak", ["B"], "Split or join bunsetsu", () => editor.toggleBreak("bunsetsu")],
      ["wordBreak", ["W"], "Split or join words", () => editor.toggleBreak("word")],
      ["retag", ["T"], "Retag the word", () => editor.retag()],
      ["chooseHead", ["H", "Enter"], "Choose a head; confirm it", () => editor.chooseHead()],
      ["cancel", ["Esc"], "Stop choosing", () => editor.cancel()],
      ["noHead", ["N"], "No head", edit({ kind: "head", head: null })],
      ["filler", ["F"], "Filler or not", () => editor.toggleFiller()],
      ["label", ["L"], "Label the arc: D, P, A, I", () => editor.cycleLabel()],
      ["mark", ["M"], "Full stop, question mark, none", () => editor.cycleMark()],
      ["accept", ["A"], "Accept the arc and boundary", edit({ kind: "accept" })],
      ["acceptSentence", ["Shift+A"], "Accept the sentence", edit({ kind: "accept-sentence" })],
    ],
    Talk: [
      ["undo", ["U", "Ctrl+Z"], "Undo", edit({ kind: "undo" })],
      ["redo", ["Shift+U", "Ctrl+Shift+Z", "Ctrl+Y"], "Redo", edit({ kind: "redo" })],
      ["done", ["D"], "Done or not", () => editor.toggleDone()],
      ["nextTalk", ["]"], "Next talk", () => corpus.turnTalk(1)],
      ["previousTalk", ["["], "Previous talk", () => corpus.turnTalk(-1)],
    ],
    Folder: [
      ["upload", ["O"], "Add transcripts", () => byId("upload").click()],
      ["retrain", ["Shift+R"], "Retrain", () => corpus.retrain()],
      ["dictionary", ["Shift+W"], "Dictionary", showDictionary],
      ["export", ["E"], "Export", () => exportCorpus(corpus.name)],
      ["help", ["?"], "These keys", () => ask(byId("help-dialog"))],
    ],
  };
}

function helpSection([heading, rows]) {
  const line = ([, keys, description]) =>
    html("li", {}, html("span", {}, description), keys.slice(0, 2).map((key) => html("kbd", {}, key)));
  return html("section", {}, html("h3", {}, heading), html("ul", {}, rows.map(line)));
}

export function createCommands(corpus) {
  const sections = Object.entries(table(corpus));
  byId("keys").replaceChildren(...sections.map(helpSection));
  return sections.flatMap(([heading, rows]) =>
    rows.map(([name, keys, description, action]) => ({
      name,
      keys,
      description,
      run: () => (corpus.editor.talk || heading === "Folder") && action(),
    })));
}
