// Corrections from round to round: a dot for each finished talk, and a bar for their mean.

import { html, svg } from "./dom.js";
import { counted, t } from "./language.js";

const WIDTH = 232;
const HEIGHT = 112;
const TOP = 16;
const BASELINE = 76;
const LATEST_ROUNDS = 8;

const UNITS = { talk: () => 1, length: (talk) => talk.characters / 1000 };

const sum = (values) => values.reduce((total, value) => total + value, 0);
const rounded = (value) => String(Number(value.toFixed(value < 10 ? 1 : 0)));

function measure(round, finished, size) {
  const talks = finished.filter((talk) => talk.round === round);
  return {
    round,
    dots: talks.map((talk) => ({ id: talk.id, value: talk.modelErrors / size(talk) })),
    mean: sum(talks.map((talk) => talk.modelErrors)) / sum(talks.map(size)),
  };
}

function column({ round, dots, mean }, centre, width, y, named) {
  const talks = counted(dots.length, "{count} talk");
  return svg(
    "g",
    { class: "round" },
    svg("title", {}, t("Round {round}: {talks}, mean {mean}", { round, talks, mean: rounded(mean) })),
    svg("rect", { x: centre - width / 2, y: y(mean), width, height: BASELINE - y(mean), rx: 3 }),
    dots.map(({ id, value }, index) => {
      const cx = centre + ((index + 0.5) / dots.length - 0.5) * width * 0.8;
      return svg("circle", { cx, cy: y(value), r: 2.5 }, svg("title", {}, `${id}: ${rounded(value)}`));
    }),
    svg("text", { class: "mean", x: centre, y: BASELINE + 17 }, rounded(mean)),
    svg("text", { x: centre, y: HEIGHT - 4 }, named ? t("Round {round}", { round }) : round),
  );
}

export function drawChart(talks, unit) {
  const finished = talks.filter((talk) => talk.done && !talk.annotated); // no model drafted those
  const rounds = [...new Set(finished.map((talk) => talk.round))]
    .sort((a, b) => a - b)
    .slice(-LATEST_ROUNDS)
    .map((round) => measure(round, finished, UNITS[unit]));
  if (!rounds.length) {
    return html("p", {}, t("Finished talks appear here, by the round of the model that analysed them."));
  }
  const most = Math.max(1, ...rounds.flatMap(({ dots }) => dots.map((dot) => dot.value)));
  const y = (value) => BASELINE - (value / most) * (BASELINE - TOP);
  const step = WIDTH / rounds.length;
  const summary = rounds.map(({ round, mean }) => t("round {round}: {mean}", { round, mean: rounded(mean) }));
  const label = t("Mean corrections, {summary}", { summary: summary.join(", ") });
  return svg(
    "svg",
    { viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: "img", "aria-label": label },
    svg("line", { class: "scale", x1: 0, x2: WIDTH, y1: TOP, y2: TOP }),
    svg("text", { class: "scale", x: 0, y: TOP - 4 }, rounded(most)),
    rounds.map((round, index) =>
      column(round, (index + 0.5) * step, Math.min(step * 0.65, 44), y, rounds.length <= 4)),
    svg("line", { x1: 0, x2: WIDTH, y1: BASELINE, y2: BASELINE }),
  );
}
