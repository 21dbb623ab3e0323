// The selected sentence: a row for each bunsetsu with its words and its arc, or only its words.

import { ROW_HEIGHT, drawArcs } from "./arcs.js";
import { detail, verdict } from "./detail.js";
import { byId, classes, html, percent } from "./dom.js";
import { hasDoubtfulArc, hasDoubtfulBoundary } from "./doubts.js";
import { language, t } from "./language.js";
import { sentencesOnly } from "./mode.js";
import { foldedRows } from "./rows.js";
import { addedMark, wordBox } from "./words.js";

export class Tree {
  #element = byId("tree");
  #view = null;
  #unfoldedFor = null; // the bunsetsu for whose arc the user has asked to see every row

  /** `actions` has `doubleClick`, and a function of an offset for each `data-action` below. */
  constructor(actions) {
    this.#element.style.setProperty("--row-height", `${ROW_HEIGHT}px`);
    this.#element.addEventListener("click", ({ target, detail: clicks }) => {
      const { action, at } = target.closest("[data-action]")?.dataset ?? {};
      if (action === "unfold") this.#unfold();
      else if (action === "select" && clicks === 2) actions.doubleClick();
      else if (action && clicks < 2) actions[action](Number(at));
    });
    new ResizeObserver(() => this.#view && this.#draw()).observe(this.#element, { box: "border-box" });
  }

  /** `proposal` is the offset of the head that is being chosen, or null. */
  show(talk, caret, proposal) {
    const { sentence, unit, word } = talk.locate(caret);
    const head = sentence.bunsetsu.find((each) => each.end === (proposal ?? unit.head)) ?? unit;
    this.#view = { talk, sentence, caret, proposal, head, selectedUnit: unit, selectedWord: word };
    if (unit !== this.#unfoldedFor) this.#unfoldedFor = null;
    this.#element.classList.toggle("choosing", proposal !== null);
    byId("detail").replaceChildren(...detail(this.#view));
    this.#draw();
  }

  #unfold() {
    this.#unfoldedFor = this.#view.selectedUnit;
    this.#draw();
  }

  #draw() {
    if (sentencesOnly()) this.#element.replaceChildren(wordsOnly(this.#view));
    else this.#drawTree();
    const caret = this.#element.querySelector(".caret");
    if (this.#view.proposal === null) caret?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }

  #drawTree() {
    const { sentence, selectedUnit: unit, head, proposal } = this.#view;
    const capacity = this.#unfoldedFor ? Infinity : Math.floor(this.#element.clientHeight / ROW_HEIGHT);
    const rows = foldedRows(sentence.bunsetsu, [unit, head], capacity);
    const items = rows.map((units) => (units.length > 1 ? fold : row)(units, this.#view));
    this.#element.replaceChildren(drawArcs(rows, unit, proposal), html("ol", {}, items));
    const tooWide = items.filter((item) => item.offsetWidth > item.parentNode.offsetWidth);
    for (const item of tooWide) item.classList.add("tight");
    // The end that the user is moving comes last, to be seen even where both cannot be.
    for (const end of proposal === null ? [head, unit] : [unit, head]) {
      items[rows.findIndex((units) => units.includes(end))].scrollIntoView({ block: "nearest" });
    }
    this.#element.scrollLeft = 0;
  }
}

function control(action, at, title, ...children) {
  return html("span", { class: action, "data-action": action, "data-at": at, title }, children);
}

function row([unit], view) {
  const { sentence, selectedUnit, head, proposal } = view;
  const closes = unit.end === sentence.end;
  const look = classes({
    selected: unit === selectedUnit,
    head: unit === head && (proposal !== null || head !== selectedUnit),
    headless: unit.head === null && !unit.filler,
    filler: unit.filler,
    fixed: unit.fixed,
    doubtful: hasDoubtfulArc(unit),
  });
  return html(
    "li",
    { class: look, "data-action": "select", "data-at": unit.end },
    control("chooseHead", unit.end, t("Choose this bunsetsu's head")),
    unit.words.flatMap((word, index) => [
      index > 0 && control("split", word.start, t("Split the bunsetsu here")),
      wordBox(word, view),
    ]),
    closes ? addedMark(sentence) : control("join", unit.end, t("Join to the next bunsetsu"), t("join")),
    html(
      "span",
      { class: "remarks", lang: language },
      endingRemark(sentence, unit),
      html("span", { class: "verdict" }, verdict(unit).map((part) => html("span", {}, part))),
    ),
  );
}

function fold(units, { talk }) {
  return html(
    "li",
    { class: "fold", "data-action": "unfold" },
    html("b", { lang: language }, t("Show {count} more", { count: units.length })),
    html("span", {}, talk.textOf({ start: units[0].start, end: units.at(-1).end })),
  );
}

function wordsOnly(view) {
  const { sentence } = view;
  const group = (unit) =>
    html(
      "span",
      { class: classes({ filler: unit.filler }) },
      unit.words.map((word) => wordBox(word, view)),
      unit.end === sentence.end && addedMark(sentence),
      endingRemark(sentence, unit),
    );
  return html("p", { class: "words-only" }, sentence.bunsetsu.map(group));
}

function endingRemark(sentence, unit) {
  const text = t("ends? {chance}", { chance: percent(unit.ending) });
  return hasDoubtfulBoundary(sentence, unit) && html("span", { class: "ending", lang: language }, text);
}
