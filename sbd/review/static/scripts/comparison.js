// Whether the latest retraining helped, on finished talks that it was not shown.

import { html } from "./dom.js";
import { counted, t } from "./language.js";

const MEASURES = { boundaries: t("Sentence ends"), arcs: t("Arcs") };
// With fewer answers than this, one of them moves F by more than a point.
const FEW = 100;

const points = (share) => (share * 100).toFixed(1);

function row([name, { before, after }]) {
  const gain = points(after) - points(before);
  const [look, sign] = gain > 0 ? ["better", "+"] : gain < 0 ? ["worse", "−"] : ["", "±"];
  return html(
    "tr",
    {},
    html("th", {}, MEASURES[name]),
    html("td", {}, `${points(before)} → ${points(after)}`),
    html("td", { class: look }, sign + Math.abs(gain).toFixed(1)),
  );
}

export function drawComparison({ round, comparison }) {
  if (round === 1) return [];
  if (!comparison) {
    return [html("p", {}, t("To be scored, a retraining needs two finished talks, one of them new."))];
  }
  const measures = Object.keys(MEASURES)
    .map((name) => [name, comparison.measures[name]])
    .filter(([, measure]) => measure);
  const talks = counted(comparison.talks.length, "{count} held-out talk");
  const caption = html("caption", { title: comparison.talks.join("\n") }, t("F on {talks}", { talks }));
  const isRough = measures.some(([, { gold }]) => gold < FEW);
  return [
    html("table", {}, caption, measures.map(row)),
    isRough ? html("p", {}, t("So little text gives only a rough figure.")) : "",
  ];
}
