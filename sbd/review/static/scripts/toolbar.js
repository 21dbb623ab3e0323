// The bar above the talk and the buttons beside it, as they stand for the talk and the caret.

import { byId } from "./dom.js";
import { doubtsOf } from "./doubts.js";
import { counted, t } from "./language.js";
import { LEVELS } from "./talk.js";

const tool = (command) => document.querySelector(`#editor [data-command="${command}"]`);

export function showTalkTools(talk) {
  const { summary } = talk;
  const doubts = doubtsOf(talk).length;
  document.title = `${summary.id} · ${t("Kugiri review")}`;
  byId("talk-name").textContent = summary.id;
  byId("doubt-count").textContent = doubts ? counted(doubts, "{count} doubt") : t("No doubts");
  tool("nextDoubt").classList.toggle("doubtful", doubts > 0);
  tool("undo").disabled = !summary.canUndo;
  tool("redo").disabled = !summary.canRedo;
  const done = summary.sentencesOnly ? t("✓ Sentences done") : t("✓ Done");
  tool("done").textContent = summary.done ? done : t("Mark as done");
  tool("done").ariaPressed = summary.done;
}

export function showCaretTools(talk, caret, choosingHead) {
  const level = talk.levelAt(caret);
  const pressed = {
    wordBreak: level >= LEVELS.indexOf("word"),
    bunsetsuBreak: level >= LEVELS.indexOf("bunsetsu"),
    sentenceBreak: level >= LEVELS.indexOf("sentence"),
    comma: talk.hasComma(caret),
    chooseHead: choosingHead,
    filler: Boolean(talk.locate(caret).unit.filler),
  };
  for (const [command, state] of Object.entries(pressed)) tool(command).ariaPressed = state;
}
