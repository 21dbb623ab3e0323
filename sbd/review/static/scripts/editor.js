// The open talk and its caret. An edit is shown only once the server has saved it.

import * as api from "./api.js";
import { changeSpeaker, changeText, retag, toggleBreak } from "./corrections.js";
import { byId } from "./dom.js";
import { nextDoubt } from "./doubts.js";
import { t } from "./language.js";
import { playOn, playSentence } from "./listening.js";
import { recall, remember } from "./memory.js";
import { sentencesOnly } from "./mode.js";
import { tell } from "./notice.js";
import { Player } from "./player.js";
import { enqueue, isIdle } from "./queue.js";
import { saved, showSaving } from "./saving.js";
import { Talk } from "./talk.js";
import { showCaretTools, showTalkTools } from "./toolbar.js";
import { Transcript } from "./transcript.js";
import { Tree } from "./tree.js";

export class Editor {
  talk = null;
  caret = 0;
  player = new Player((time, leads) => this.#follow(time, leads));
  #proposal = null; // while a head is being chosen, the offset at which the candidate ends
  #latestDoubt = null;
  #followed = null; // the bunsetsu to which playback last took the caret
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
      toggleSentence: clicked(toggleBreak("sentence")),
      correctText: clicked(changeText),
      changeSpeaker: clicked(changeSpeaker),
      play: clicked(() => playSentence(this.player, this.place.sentence)),
    });
    this.#tree = new Tree({
      select,
      doubleClick: () => enqueue(() => (sentencesOnly() ? changeText : retag)(this)),
      chooseHead: clicked(() => this.chooseHead()),
      split: clicked(toggleBreak("bunsetsu")),
      join: clicked(toggleBreak("bunsetsu")),
    });
  }

  get place() {
    return this.talk.locate(this.caret);
  }

  /** The start of a revision tells this talk from any other, in any folder. */
  get #caretName() {
    return `caret:${this.talk.summary.revision.split("-")[0]}`;
  }

  async open(key) {
    const again = key === this.talk?.summary.key;
    this.talk = new Talk(await api.talk(key));
    if (!again) this.caret = recall(this.#caretName) ?? this.talk.sentences[0].bunsetsu[0].end;
    byId("editor").hidden = false;
    showSaving("saved");
    this.redraw();
  }

  close() {
    this.talk = null;
    this.player.show(null);
    byId("editor").hidden = true;
  }

  redraw() {
    this.#latestDoubt = null;
    this.#transcript.show(this.talk);
    this.#showSummary();
    this.#moveTo(this.caret, { centre: true });
  }

  /** Move the caret by a unit; or, while a head is being chosen, the candidate by a bunsetsu. */
  move(direction, level) {
    if (this.#proposal === null) {
      this.#goTo(this.talk.step(this.caret, direction, level));
    } else {
      const ends = this.place.sentence.bunsetsu.map((unit) => unit.end);
      this.#proposal = ends[ends.indexOf(this.#proposal) + direction] ?? this.#proposal;
      this.#showCaret();
    }
  }

  moveToEdge(direction) {
    this.#goTo(direction < 0 ? this.talk.sentences[0].bunsetsu[0].end : this.talk.length);
  }

  jumpToDoubt(direction) {
    this.#latestDoubt = nextDoubt(this.talk, this.#latestDoubt, this.caret, direction);
    if (this.#latestDoubt) this.#goTo(this.#latestDoubt.at, { centre: true });
    else tell(t("Nothing in this talk is doubtful."));
  }

  /** The first call starts the choice, and the second makes it. */
  async chooseHead() {
    const { unit } = this.place;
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
    this.#moveTo(this.caret);
  }

  async edit(edit) {
    const { talk } = this;
    const { summary, splice, speakers } = await this.save({ ...edit, at: this.caret });
    talk.summary = summary;
    if (splice) this.#transcript.splice(splice.first, splice.replaces, talk.splice(splice));
    speakers?.forEach((speaker, number) => {
      if (speaker === talk.sentences[number].speaker) return;
      talk.sentences[number].speaker = speaker;
      this.#transcript.splice(number, 1, { added: [talk.sentences[number]] });
    });
    this.#showSummary();
    this.#moveTo(splice?.at ?? this.caret);
  }

  async save(edit) {
    try {
      return await saved(api.change(this.talk.summary, edit));
    } catch (error) {
      this.cancel();
      if (error.status === api.CONFLICT) {
        await this.open(this.talk.summary.key);
        showSaving("failed");
        const reason = error.message;
        error.message = t("{reason}. Your edit was not made; this is the talk as it is now.", { reason });
      }
      throw error;
    }
  }

  #click(at, action) {
    if (this.#proposal === null) {
      this.#goTo(at);
      return action?.(this);
    }
    const { unit } = this.talk.locate(at);
    return unit === this.place.unit ? this.cancel() : this.edit({ kind: "head", head: at });
  }

  /** The caret follows only while nothing else is using it. */
  #follow(time, leads) {
    if (!this.talk) return;
    const unit = time === null ? undefined : this.talk.spokenAt(time);
    this.#transcript.showSpoken(unit && this.talk.locate(unit.end));
    if (leads && unit && unit !== this.#followed && isIdle() && this.#proposal === null) {
      this.#followed = unit;
      this.#moveTo(unit.end, { centre: this.talk.locate(unit.end).sentence !== this.place.sentence });
    }
  }

  /** A move of the user's own, which takes the playback along if that is leading the caret. */
  #goTo(at, options) {
    this.#moveTo(at, options);
    this.#followed = this.place.unit;
    if (this.player.leading && this.#followed.times) playOn(this.player, this.#followed);
  }

  #moveTo(at, { centre = false } = {}) {
    this.caret = this.talk.settle(at);
    this.#proposal = null;
    remember(this.#caretName, this.caret);
    this.#transcript.select(this.place, centre);
    this.#showCaret();
  }

  #showCaret() {
    this.#tree.show(this.talk, this.caret, this.#proposal);
    showCaretTools(this.talk, this.caret, this.#proposal !== null);
  }

  #showSummary() {
    showTalkTools(this.talk);
    this.player.show(this.talk.summary);
    this.#onSummary(this.talk.summary);
  }
}
