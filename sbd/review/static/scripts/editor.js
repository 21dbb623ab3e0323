// The open talk and its caret. An edit is shown only once the server has saved it.

import * as api from "./api.js";
import { byId, counted } from "./dom.js";
import { doubtsOf, nextDoubt } from "./doubts.js";
import { tell } from "./notice.js";
import { enqueue } from "./queue.js";
import { LEVELS, Talk } from "./talk.js";
import { Transcript } from "./transcript.js";
import { Tree } from "./tree.js";
import { askForTags } from "./word-dialog.js";

const LABELS = ["D", "P", "A", "I"];
const MARKS = ["。", "？", ""];
const SAVING = { saving: "Saving…", saved: "Saved", failed: "Not saved" };

const after = (items, item) => items[(items.indexOf(item) + 1) % items.length];
const tool = (command) => document.querySelector(`#editor [data-command="${command}"]`);

export class Editor {
  talk = null;
  #caret = 0;
  #proposal = null; // while a head is being chosen, the offset at which the candidate ends
  #latestDoubt = null;
  #onSummary;
  #transcript;
  #tree;

  /** `onSummary` hears of every change to the talk's summary. */
  constructor(onSummary) {
    this.#onSummary = onSummary;
    const clicked = (action) => (at) => enqueue(() => this.#click(at, action));
    const select = clicked();
    this.#transcript = new Transcript({
      select,
      toggleSentence: clicked(() => this.toggleBreak("sentence")),
    });
    this.#tree = new Tree({
      select,
      retag: clicked(() => this.retag()),
      chooseHead: clicked(() => this.chooseHead()),
      split: clicked(() => this.toggleBreak("bunsetsu")),
      join: clicked(() => this.toggleBreak("bunsetsu")),
    });
  }

  get #place() {
    return this.talk.locate(this.#caret);
  }

  async open(key) {
    const again = key === this.talk?.summary.key;
    this.talk = new Talk(await api.talk(key));
    this.#latestDoubt = null;
    byId("editor").hidden = false;
    this.#transcript.show(this.talk);
    this.#showSaving("saved");
    this.#showSummary();
    this.#moveTo(again ? this.#caret : this.talk.sentences[0].bunsetsu[0].end, { centre: true });
  }

  /** Move the caret by a unit; or, while a head is being chosen, the candidate by a bunsetsu. */
  move(direction, level) {
    if (this.#proposal === null) {
      this.#moveTo(this.talk.step(this.#caret, direction, level));
    } else {
      const ends = this.#place.sentence.bunsetsu.map((unit) => unit.end);
      this.#proposal = ends[ends.indexOf(this.#proposal) + direction] ?? this.#proposal;
      this.#showCaret();
    }
  }

  moveToEdge(direction) {
    this.#moveTo(direction < 0 ? this.talk.sentences[0].bunsetsu[0].end : this.talk.length);
  }

  jumpToDoubt(direction) {
    this.#latestDoubt = nextDoubt(this.talk, this.#latestDoubt, direction);
    if (this.#latestDoubt) this.#moveTo(this.#latestDoubt.at, { centre: true });
    else tell("Nothing in this talk is doubtful.");
  }

  /** Split at the caret if no such unit ends there, and otherwise join. */
  toggleBreak(level) {
    const wanted = LEVELS.indexOf(level);
    const joins = this.talk.levelAt(this.#caret) >= wanted;
    return this.edit({ kind: "boundary", level: LEVELS[joins ? wanted - 1 : wanted] });
  }

  /** The first call starts the choice, and the second makes it. */
  async chooseHead() {
    const { unit } = this.#place;
    if (this.#proposal === null) {
      this.#proposal = unit.head ?? unit.end;
      this.#showCaret();
    } else if (this.#proposal === unit.end) {
      this.cancel();
    } else {
      await this.edit({ kind: "head", head: this.#proposal });
    }
  }

  cancel() {
    this.#moveTo(this.#caret);
  }

  toggleFiller() {
    return this.edit({ kind: "filler", filler: !this.#place.unit.filler });
  }

  cycleLabel() {
    return this.edit({ kind: "label", label: after(LABELS, this.#place.unit.label) });
  }

  cycleMark() {
    return this.edit({ kind: "mark", mark: after(MARKS, this.#place.sentence.mark) });
  }

  toggleDone() {
    return this.edit({ kind: "done", done: !this.talk.summary.done });
  }

  async retag() {
    const { word } = this.#place;
    const surface = this.talk.textOf(word);
    const answer = await askForTags(surface, word);
    if (!answer) return;
    await this.edit({ kind: "word", tags: answer.tags });
    if (answer.remember) {
      await api.addWord([surface, ...answer.tags]);
      tell(`${surface} is now in the dictionary.`);
    }
  }

  async edit(edit) {
    const { summary, splice } = await this.#save({ ...edit, at: this.#caret });
    this.talk.summary = summary;
    if (splice) this.#transcript.splice(splice.first, splice.replaces, this.talk.splice(splice));
    this.#showSummary();
    this.#moveTo(splice?.at ?? this.#caret);
  }

  async #save(edit) {
    this.#showSaving("saving");
    try {
      const change = await api.change(this.talk.summary, edit);
      this.#showSaving("saved");
      return change;
    } catch (error) {
      this.#showSaving(error.status === api.REFUSED ? "saved" : "failed");
      this.cancel();
      if (error.status === api.CONFLICT) {
        await this.open(this.talk.summary.key);
        error.message += ". Your edit was not made; this is the talk as it is now.";
      }
      throw error;
    }
  }

  #click(at, action) {
    if (this.#proposal === null) {
      this.#moveTo(at);
      return action?.();
    }
    const { unit } = this.talk.locate(at);
    return unit === this.#place.unit ? this.cancel() : this.edit({ kind: "head", head: at });
  }

  #moveTo(at, { centre = false } = {}) {
    this.#caret = this.talk.settle(at);
    this.#proposal = null;
    this.#transcript.select(this.#place, centre);
    this.#showCaret();
  }

  #showCaret() {
    this.#tree.show(this.talk, this.#caret, this.#proposal);
    const level = this.talk.levelAt(this.#caret);
    const pressed = {
      wordBreak: level >= LEVELS.indexOf("word"),
      bunsetsuBreak: level >= LEVELS.indexOf("bunsetsu"),
      sentenceBreak: level >= LEVELS.indexOf("sentence"),
      chooseHead: this.#proposal !== null,
      filler: Boolean(this.#place.unit.filler),
    };
    for (const [command, state] of Object.entries(pressed)) tool(command).ariaPressed = state;
  }

  #showSaving(state) {
    Object.assign(byId("saved"), { className: state, textContent: SAVING[state] });
  }

  #showSummary() {
    const { summary } = this.talk;
    const doubts = doubtsOf(this.talk).length;
    byId("talk-name").textContent = summary.id;
    byId("doubt-count").textContent = doubts ? counted(doubts, "doubt") : "No doubts";
    tool("nextDoubt").classList.toggle("doubtful", doubts > 0);
    tool("undo").disabled = !summary.canUndo;
    tool("redo").disabled = !summary.canRedo;
    tool("done").textContent = summary.done ? "✓ Done" : "Mark as done";
    tool("done").ariaPressed = summary.done;
    this.#onSummary(summary);
  }
}
