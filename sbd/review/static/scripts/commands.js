// Everything that a key or a button can do. The help dialog is made from this table.

import * as correct from "./corrections.js";
import { ask } from "./dialog.js";
import { showDictionary } from "./dictionary-dialog.js";
import { byId, html } from "./dom.js";
import { exportTalks } from "./export-dialog.js";
import { switchLanguage, t } from "./language.js";
import { playMoment, playOn, playSentence } from "./listening.js";
import { sentencesOnly } from "./mode.js";
import { tell } from "./notice.js";

/** Under each heading, rows of name, keys, description, and an action that is given the editor. */
function table(corpus) {
  const { editor } = corpus;
  const { player } = editor;
  const edit = (fields) => () => editor.edit(fields);
  const move = (direction, level) => () => editor.move(direction, level);
  const orPause = (play) => () => (player.playing ? player.pause() : play());
  return {
    move: [
      ["nextBunsetsu", ["↓", "J"], t("Next bunsetsu"), move(1, "bunsetsu")],
      ["previousBunsetsu", ["↑", "K"], t("Previous bunsetsu"), move(-1, "bunsetsu")],
      ["nextSentence", ["Shift+↓", "PageDown"], t("Next sentence end"), move(1, "sentence")],
      ["previousSentence", ["Shift+↑", "PageUp"], t("Previous sentence end"), move(-1, "sentence")],
      ["nextWord", ["→"], t("Next word"), move(1, "word")],
      ["previousWord", ["←"], t("Previous word"), move(-1, "word")],
      ["nextCharacter", ["Shift+→"], t("Next character"), move(1, "none")],
      ["previousCharacter", ["Shift+←"], t("Previous character"), move(-1, "none")],
      ["start", ["Home"], t("Start of the talk"), () => editor.moveToEdge(-1)],
      ["end", ["End"], t("End of the talk"), () => editor.moveToEdge(1)],
      ["nextDoubt", ["G"], t("Next doubt"), () => editor.jumpToDoubt(1)],
      ["previousDoubt", ["Shift+G"], t("Previous doubt"), () => editor.jumpToDoubt(-1)],
    ],
    listen: [
      ["playSentence", ["Space"], t("Play the sentence; pause"), orPause(() => playSentence(player, editor.place.sentence))],
      ["playOn", ["Shift+Space"], t("Play on from the caret"), orPause(() => playOn(player, editor.place.unit))],
      ["playMoment", ["P"], t("Play around the caret"), () => playMoment(player, editor.place.unit, editor.caret)],
      ["slower", ["-"], t("Slower"), () => player.changeSpeed(-1)],
      ["faster", ["+", "="], t("Faster"), () => player.changeSpeed(1)],
    ],
    correct: [
      ["text", ["I", "F2"], t("Correct the words"), correct.changeText],
      ["sentenceBreak", ["S"], t("Split or join sentences"), correct.toggleBreak("sentence")],
      ["comma", ["C", ","], t("Comma or not"), correct.toggleComma],
      ["mark", ["M"], t("Full stop, question mark, none"), correct.cycleMark],
      ["speaker", ["V"], t("Change the speaker"), correct.changeSpeaker],
      ["filler", ["F"], t("Filler or not"), correct.toggleFiller],
      ["accept", ["A"], t("Accept what is at the caret"), correct.accept("accept")],
      ["acceptSentence", ["Shift+A"], t("Accept the sentence"), correct.accept("accept-sentence")],
      ["undo", ["U", "Ctrl+Z"], t("Undo"), edit({ kind: "undo" })],
      ["redo", ["Shift+U", "Ctrl+Y", "Ctrl+Shift+Z"], t("Redo"), edit({ kind: "redo" })],
    ],
    trees: [
      ["bunsetsuBreak", ["B"], t("Split or join bunsetsu"), correct.toggleBreak("bunsetsu")],
      ["wordBreak", ["W"], t("Split or join words"), correct.toggleBreak("word")],
      ["retag", ["T"], t("Retag the word"), correct.retag],
      ["chooseHead", ["H", "Enter"], t("Choose a head; confirm it"), () => editor.chooseHead()],
      ["cancel", ["Esc"], t("Stop choosing"), () => editor.cancel()],
      ["noHead", ["N"], t("No head"), edit({ kind: "head", head: null })],
      ["label", ["L"], t("Label the arc: D, P, A, I"), correct.cycleLabel],
    ],
    talk: [
      ["done", ["D"], t("Done or not"), correct.toggleDone],
      ["nextTalk", ["]"], t("Next talk"), () => corpus.turnTalk(1)],
      ["previousTalk", ["["], t("Previous talk"), () => corpus.turnTalk(-1)],
      ["manageTalk", ["Shift+I"], t("Rename or remove the talk"), () => corpus.manageTalk()],
      ["attach", ["Shift+O"], t("Choose a recording"), () => byId("recording-file").click()],
      ["showSentences", ["Shift+S"], t("Show sentences only"), () => corpus.setMode(true)],
      ["showTrees", ["Shift+T"], t("Show trees"), () => corpus.setMode(false)],
      ["export", ["E"], t("Export"), () => exportTalks(corpus.key)],
    ],
    folder: [
      ["upload", ["O"], t("Add transcripts"), () => byId("upload").click()],
      ["retrain", ["Shift+R"], t("Retrain"), () => corpus.retrain()],
      ["dictionary", ["Shift+W"], t("Dictionary"), showDictionary],
      ["language", ["Shift+L"], t("Japanese or English"), switchLanguage],
      ["help", ["?"], t("These keys"), () => ask(byId("help-dialog"))],
    ],
  };
}

const HEADINGS = {
  move: t("Move"),
  listen: t("Listen"),
  correct: t("Correct"),
  trees: t("Trees"),
  talk: t("Talk"),
  folder: t("Folder"),
};

function helpSection([section, rows]) {
  const line = ([, keys, description]) =>
    html("li", {}, html("span", {}, description), keys.slice(0, 2).map((key) => html("kbd", {}, key)));
  return html("section", {}, html("h3", {}, HEADINGS[section]), html("ul", {}, rows.map(line)));
}

export function createCommands(corpus) {
  const { editor } = corpus;
  const sections = Object.entries(table(corpus));
  byId("keys").replaceChildren(...sections.map(helpSection));

  function run(section, name, action) {
    if (section !== "folder" && !editor.talk) return;
    if (section !== "trees" || !sentencesOnly()) return action(editor);
    if (name !== "cancel") tell(t("That key is for trees. Press Shift+T to show them."));
  }

  return sections.flatMap(([section, rows]) =>
    rows.map(([name, keys, description, action]) => (
      { name, keys, description, run: () => run(section, name, action) }
    )));
}
