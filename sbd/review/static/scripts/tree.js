// The selected sentence: a row for each bunsetsu, with its words, its arc and the caret.

import { ROW_HEIGHT, drawArcs } from "./arcs.js";
import { byId, classes, html, percent } from "./dom.js";
import { boundaryConfidence, hasDoubtfulArc, hasDoubtfulBoundary } from "./doubts.js";

const SHORT_POS = { 補助記号: "記号" };

function verdict(unit) {
  if (unit.filler) return "filler";
  if (unit.head === null) return "no head";
  return unit.fixed ? "yours" : percent(unit.probability);
}

export class Tree {
  #element = byId("tree");

  /** `actions` has a function of an offset for each `data-action` below. */
  constructor(actions) {
    this.#element.style.setProperty("--row-height", `${ROW_HEIGHT}px`);
    this.#element.addEventListener("click", ({ target, detail: clicks }) => {
      const { action, at } = target.closest("[data-action]")?.dataset ?? {};
      if (action === "select" && clicks === 2) actions.retag(Number(at));
      else if (action && clicks < 2) actions[action](Number(at));
    });
  }

  /** `proposal` is the offset of the head that is being chosen, or null. */
  show(talk, caret, proposal) {
    const { sentence, unit, word } = talk.locate(caret);
    const view = { talk, sentence, caret, proposal, selectedUnit: unit, selectedWord: word };
    const rows = sentence.bunsetsu.map((each) => row(each, view));
    this.#element.classList.toggle("choosing", proposal !== null);
    this.#element.replaceChildren(
      drawArcs(sentence.bunsetsu, unit, proposal),
      html("ol", {}, rows),
    );
    const focus = sentence.bunsetsu.findIndex((each) => each.end === (proposal ?? unit.end));
    rows[focus].scrollIntoView({ block: "nearest", inline: "nearest" });
    byId("detail").replaceChildren(...detail(view));
  }
}

function control(action, at, title, ...children) {
  return html("span", { class: action, "data-action": action, "data-at": at, title }, children);
}

function row(unit, view) {
  const { sentence, selectedUnit, proposal } = view;
  const closes = unit.end === sentence.end;
  const look = classes({
    selected: unit === selectedUnit,
    head: unit.end === (proposal ?? selectedUnit.head),
    filler: unit.filler,
    fixed: unit.fixed,
    doubtful: hasDoubtfulArc(unit),
  });
  return html(
    "li",
    { class: look, "data-action": "select", "data-at": unit.end },
    control("chooseHead", unit.end, "Choose this bunsetsu's head"),
    unit.words.flatMap((word, index) => [
      index > 0 && control("split", word.start, "Split the bunsetsu here"),
      wordBox(word, view),
    ]),
    closes && html("span", { class: "added" }, sentence.mark),
    !closes && control("join", unit.end, "Join to the next bunsetsu", "join"),
    html(
      "span",
      { class: "remarks", lang: "en" },
      hasDoubtfulBoundary(sentence, unit) &&
        html("span", { class: "ending" }, `ends? ${percent(unit.ending)}`),
      html("span", { class: "verdict" }, verdict(unit)),
    ),
  );
}

function wordBox(word, { talk, caret, selectedWord }) {
  const letters = talk.characters.slice(word.start, word.end).map((character, index) => {
    const at = word.start + index + 1;
    const look = classes({ caret: word === selectedWord && at === Math.min(caret, word.end) });
    return html("span", { class: look, "data-action": "select", "data-at": at }, character);
  });
  const [pos] = word.pos.split("-");
  const look = classes({ word: true, selected: word === selectedWord, fixed: word.fixed });
  return html(
    "span",
    { class: look, "data-action": "select", "data-at": word.end },
    html("span", { class: "letters" }, letters),
    html("small", {}, SHORT_POS[pos] ?? pos),
  );
}

/** In words, what the drawing shows: this is also what a screen reader follows. */
function detail({ talk, sentence, proposal, selectedUnit: unit, selectedWord: word }) {
  const japanese = (text, tag = "span") => html(tag, { lang: "ja" }, text);
  const head = sentence.bunsetsu.find((each) => each.end === (proposal ?? unit.head));
  const arc = [
    japanese(talk.textOf(unit), "b"),
    ...(head && head !== unit ? [" → ", japanese(talk.textOf(head), "b")] : []),
  ];
  if (proposal !== null) {
    const advice = "Click the head, or move with ↑ ↓ and press Enter. Esc cancels.";
    return [html("span", {}, arc), html("span", {}, advice)];
  }
  const boundary = unit.end === sentence.end ? "the sentence ends" : "the sentence goes on";
  const confidence = percent(boundaryConfidence(sentence, unit));
  const tags = [word.pos, word.type, word.form, word.lemma, word.pronunciation];
  return [
    html("span", {}, arc, ` · ${verdict(unit)} · ${boundary} (${confidence})`),
    html("span", {}, japanese(talk.textOf(word), "b"), " ", japanese(tags.filter(Boolean).join(" · "))),
  ];
}
