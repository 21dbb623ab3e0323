// The selected sentence: a row for each bunsetsu, with its words, its arc and the caret.

import { ROW_HEIGHT, drawArcs } from "./arcs.js";
import { byId, classes, html, percent } from "./dom.js";
import { boundaryConfidence, hasDoubtfulArc, hasDoubtfulBoundary } from "./doubts.js";

const SHORT_POS = { 補助記号: "記号" };

function verdict(phrase) {
  if (phrase.filler) return "filler";
  if (phrase.head === null) return "no head";
  return phrase.fixed ? "yours" : percent(phrase.probability);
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
    const { sentence, phrase, word } = talk.locate(caret);
    const view = { talk, sentence, caret, proposal, selectedPhrase: phrase, selectedWord: word };
    const rows = sentence.phrases.map((each) => row(each, view));
    this.#element.classList.toggle("choosing", proposal !== null);
    this.#element.replaceChildren(
      drawArcs(sentence.phrases, phrase, proposal),
      html("ol", {}, rows),
    );
    const focus = sentence.phrases.findIndex((each) => each.end === (proposal ?? phrase.end));
    rows[focus].scrollIntoView({ block: "nearest", inline: "nearest" });
    byId("detail").replaceChildren(...detail(view));
  }
}

function control(action, at, title, ...children) {
  return html("span", { class: action, "data-action": action, "data-at": at, title }, children);
}

function row(phrase, view) {
  const { sentence, selectedPhrase, proposal } = view;
  const closes = phrase.end === sentence.end;
  const look = classes({
    selected: phrase === selectedPhrase,
    head: phrase.end === (proposal ?? selectedPhrase.head),
    filler: phrase.filler,
    fixed: phrase.fixed,
    doubtful: hasDoubtfulArc(phrase),
  });
  return html(
    "li",
    { class: look, "data-action": "select", "data-at": phrase.end },
    control("chooseHead", phrase.end, "Choose this bunsetsu's head"),
    phrase.words.flatMap((word, index) => [
      index > 0 && control("split", word.start, "Split the bunsetsu here"),
      wordBox(word, view),
    ]),
    closes && html("span", { class: "added" }, sentence.mark),
    !closes && control("join", phrase.end, "Join to the next bunsetsu", "join"),
    html(
      "span",
      { class: "remarks", lang: "en" },
      hasDoubtfulBoundary(sentence, phrase) &&
        html("span", { class: "ending" }, `ends? ${percent(phrase.ending)}`),
      html("span", { class: "verdict" }, verdict(phrase)),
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
function detail({ talk, sentence, proposal, selectedPhrase: phrase, selectedWord: word }) {
  const japanese = (text, tag = "span") => html(tag, { lang: "ja" }, text);
  const head = sentence.phrases.find((each) => each.end === (proposal ?? phrase.head));
  const arc = [
    japanese(talk.textOf(phrase), "b"),
    ...(head && head !== phrase ? [" → ", japanese(talk.textOf(head), "b")] : []),
  ];
  if (proposal !== null) {
    const advice = "Click the head, or move with ↑ ↓ and press Enter. Esc cancels.";
    return [html("span", {}, arc), html("span", {}, advice)];
  }
  const boundary = phrase.end === sentence.end ? "the sentence ends" : "the sentence goes on";
  const confidence = percent(boundaryConfidence(sentence, phrase));
  const tags = [word.pos, word.type, word.form, word.lemma, word.pronunciation];
  return [
    html("span", {}, arc, ` · ${verdict(phrase)} · ${boundary} (${confidence})`),
    html("span", {}, japanese(talk.textOf(word), "b"), " ", japanese(tags.filter(Boolean).join(" · "))),
  ];
}
