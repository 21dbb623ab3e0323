// The talk as a column of sentences.

import { byId, classes, html } from "./dom.js";
import { hasDoubtfulArc, hasDoubtfulBoundary } from "./doubts.js";

// The browser lays out only the blocks of sentences in view, which keeps a talk of hours quick.
const BLOCK = 16;

function clock(seconds) {
  const whole = Math.floor(seconds);
  return `${Math.floor(whole / 60)}:${String(whole % 60).padStart(2, "0")}`;
}

export class Transcript {
  #element = byId("transcript");
  #talk;
  #rows = [];
  #selected = [];

  /** `select` and `toggleSentence` are called with an offset. */
  constructor({ select, toggleSentence }) {
    this.#element.addEventListener("click", ({ target }) => {
      const { at } = target.closest("[data-at]")?.dataset ?? {};
      if (at) (target.matches(".gap, .mark") ? toggleSentence : select)(Number(at));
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

  splice(first, replaces, sentences) {
    const rows = sentences.map((sentence) => this.#row(sentence));
    const old = this.#rows.splice(first, replaces, ...rows);
    old[0].before(...rows);
    for (const row of old) row.remove();
  }

  select({ number, unit }, centre) {
    for (const element of this.#selected) element.classList.remove("selected");
    const row = this.#rows[number];
    this.#selected = [row, row.querySelector(`.bunsetsu[data-at="${unit.end}"]`)];
    for (const element of this.#selected) element.classList.add("selected");
    this.#selected[1].scrollIntoView({ block: centre ? "center" : "nearest" });
  }

  #row(sentence) {
    const { time, speaker, bunsetsu: units } = sentence;
    return html(
      "p",
      { class: "sentence", "data-at": units[0].end },
      time !== null && html("time", {}, clock(time)),
      speaker !== null && html("span", { class: "speaker" }, speaker),
      units.flatMap((unit) => [this.#bunsetsu(unit), this.#boundary(sentence, unit)]),
    );
  }

  #bunsetsu(unit) {
    const { filler, fixed } = unit;
    const look = classes({ bunsetsu: true, filler, fixed, doubtful: hasDoubtfulArc(unit) });
    return html("span", { class: look, "data-at": unit.end }, this.#talk.textOf(unit));
  }

  #boundary(sentence, unit) {
    const mark = unit.end === sentence.end;
    const look = classes({ mark, gap: !mark, doubtful: hasDoubtfulBoundary(sentence, unit) });
    const text = mark ? sentence.mark || "↵" : " ";
    return html("span", { class: look, "data-at": unit.end }, text);
  }
}
