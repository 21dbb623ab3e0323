// The talk as a column of sentences.

import { byId, classes, clock, html } from "./dom.js";
import { hasDoubtfulArc, hasDoubtfulBoundary } from "./doubts.js";
import { sentencesOnly } from "./mode.js";

// The browser lays out only the blocks of sentences in view, which keeps a talk of hours quick.
const BLOCK = 16;

const CLICKS = { ".gap, .mark": "toggleSentence", ".speaker": "changeSpeaker", time: "play" };

export class Transcript {
  #element = byId("transcript");
  #talk;
  #rows = [];
  #selected = [];
  #spoken = null;

  /** `actions` has `select`, `correctText` and those of CLICKS, each a function of an offset. */
  constructor(actions) {
    this.#element.addEventListener("click", ({ target, detail: clicks }) => {
      const { at } = target.closest("[data-at]")?.dataset ?? {};
      const [, name] = Object.entries(CLICKS).find(([selector]) => target.matches(selector)) ?? [];
      const isDouble = clicks === 2 && target.closest(".bunsetsu");
      if (at) actions[name ?? (isDouble ? "correctText" : "select")](Number(at));
    });
  }

  show(talk) {
    this.#talk = talk;
    this.#rows = talk.sentences.map((sentence) => this.#row(sentence));
    const blocks = [];
    for (let first = 0; first < this.#rows.length; first += BLOCK) {
      blocks.push(html("div", { class: "block" }, this.#rows.slice(first, first + BLOCK)));
    }
    this.#element.replaceChildren(...blocks);
    this.#element.classList.toggle("timed", talk.sentences[0].time !== null);
  }

  /** Show the sentences `added` in place of `replaces` rows. Later offsets move by `growth`. */
  splice(first, replaces, { added, growth }) {
    for (const row of growth ? this.#rows.slice(first + replaces) : []) {
      for (const element of [row, ...row.children]) {
        if (element.dataset.at) element.dataset.at = Number(element.dataset.at) + growth;
      }
    }
    const rows = added.map((sentence) => this.#row(sentence));
    if (first < this.#rows.length) this.#rows[first].before(...rows);
    else this.#rows.at(-1).after(...rows);
    for (const row of this.#rows.splice(first, replaces, ...rows)) row.remove();
  }

  select(place, centre) {
    for (const element of this.#selected) element.classList.remove("selected");
    this.#selected = [this.#rows[place.number], this.#elementOf(place)];
    for (const element of this.#selected) element.classList.add("selected");
    this.#selected[1].scrollIntoView({ block: centre ? "center" : "nearest" });
  }

  /** Mark the bunsetsu that is being played, or none. */
  showSpoken(place) {
    this.#spoken?.classList.remove("spoken");
    this.#spoken = place && this.#elementOf(place);
    this.#spoken?.classList.add("spoken");
  }

  #elementOf({ number, unit }) {
    return this.#rows[number].querySelector(`.bunsetsu[data-at="${unit.end}"]`);
  }

  #row(sentence) {
    const { time, speaker, bunsetsu } = sentence;
    return html(
      "p",
      { class: "sentence", "data-at": bunsetsu[0].end },
      time !== null && html("time", {}, clock(time)),
      speaker !== null && html("span", { class: "speaker" }, speaker),
      bunsetsu.flatMap((unit) => [this.#bunsetsu(sentence, unit), this.#boundary(sentence, unit)]),
    );
  }

  #bunsetsu(sentence, unit) {
    const look = classes({
      bunsetsu: true,
      filler: unit.filler,
      fixed: unit.fixed && !sentencesOnly(),
      doubtful: hasDoubtfulArc(unit),
    });
    return html("span", { class: look, "data-at": unit.end }, this.#punctuated(sentence, unit));
  }

  /** The text with its added commas, and without a comma that the sentence's mark replaces. */
  #punctuated(sentence, { start, end }) {
    const talk = this.#talk;
    const pieces = [];
    const replaced = end === sentence.end ? talk.replacedComma(sentence) : null;
    for (const at of [...sentence.commas, replaced].filter((at) => start < at && at <= end)) {
      if (at === replaced) pieces.push(talk.textOf({ start, end: at - 1 }));
      else pieces.push(talk.textOf({ start, end: at }), html("span", { class: "comma" }, talk.comma));
      start = at;
    }
    return [...pieces, talk.textOf({ start, end })];
  }

  #boundary(sentence, unit) {
    const mark = unit.end === sentence.end;
    const look = classes({ mark, gap: !mark, doubtful: hasDoubtfulBoundary(sentence, unit) });
    const text = mark ? sentence.mark || sentence.commaReplacement || "↵" : " ";
    return html("span", { class: look, "data-at": unit.end }, text);
  }
}
