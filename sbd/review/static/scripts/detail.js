// In words, what the drawing shows. This is also what a screen reader follows.

import { html, percent } from "./dom.js";
import { boundaryConfidence } from "./doubts.js";
import { t } from "./language.js";
import { sentencesOnly } from "./mode.js";

const LABELS = { P: t("coordination"), A: t("apposition"), I: t("partial coordination") };

/** What kind of arc a bunsetsu has, if not the usual one, and how sure it is. */
export function verdict({ end, head, label, filler, fixed, probability }) {
  const kinds = [
    filler && t("filler"),
    !filler && head === null && t("no head"),
    head !== null && head < end && t("leftward"),
    head !== null && label !== "D" && (LABELS[label] ?? label),
  ];
  const isCertain = head === null && Math.round(probability * 100) === 100;
  const certainty = fixed ? t("yours") : !isCertain && percent(probability);
  return [kinds.filter(Boolean).join(" · "), certainty].filter(Boolean);
}

const japanese = (text, tag = "span") => html(tag, { lang: "ja" }, text);

export function detail({ talk, sentence, proposal, head, selectedUnit: unit, selectedWord: word }) {
  const name = japanese(talk.textOf(unit), "b");
  const confidence = percent(boundaryConfidence(sentence, unit));
  const boundary = unit.end === sentence.end
    ? t("the sentence ends ({confidence})", { confidence })
    : t("the sentence goes on ({confidence})", { confidence });
  if (sentencesOnly()) return [html("span", {}, name, ` · ${boundary}`)];

  const arc = head === unit ? [name] : [name, " → ", japanese(talk.textOf(head), "b")];
  if (proposal !== null) {
    const advice = t("Click the head, or move with ↑ ↓ and press Enter. Esc cancels.");
    return [html("span", {}, arc), html("span", {}, advice)];
  }
  const tags = [word.pos, word.type, word.form, word.lemma, word.pronunciation];
  return [
    html("span", {}, arc, ` · ${verdict(unit).join(" · ")} · ${boundary}`),
    html("span", {}, japanese(talk.textOf(word), "b"), " ", japanese(tags.filter(Boolean).join(" · "))),
  ];
}
