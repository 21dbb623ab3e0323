// Corrections from round to round: a dot for each finished talk, and a bar for their mean.

import { counted, html, svg } from "./dom.js";

const WIDTH = 232;
const HEIGHT = 136;
const TOP = 16;
const BASELINE = 100;
const LATEST_ROUNDS = 8;

const UNITS = { talk: () => 1, length: (talk) => talk.characters / 1000 };

const sum = (values) => values.reduce((total, value) => total + value, 0);
const rounded = (value) => String(Number(value.toFixed(value < 10 ? 1 : 0)));

function measure(round, finished, size) {
  const talks = finished.filter((talk) => talk.round === round);
  return {
    round,
    dots: talks.map((talk) => ({ id: talk.id, value: talk.corrections / size(talk) })),
    mean: sum(talks.map((talk) => talk.corrections)) / sum(talks.map(size)),
  };
}

function column({ round, dots, mean }, centre, width, y, named) {
  return svg(
    "g",
    { class: "round" },
    svg("title", {}, `Round ${round}: ${counted(dots.length, "talk")}, mean ${rounded(mean)}`),
    svg("rect", { x: centre - width / 2, y: y(mean), width, height: BASELINE - y(mean), rx: 3 }),
    dots.map(({ id, value }, index) => {
      const cx = centre + ((index + 0.5) / dots.length - 0.5) * width * 0.8;
      return svg("circle", { cx, cy: y(value), r: 2.5 }, svg("title", {}, `${id}: ${rounded(value)}`));
    }),
    svg("text", { class: "mean", x: centre, y: BASELINE + 17 }, rounded(mean)),
    svg("text", { x: centre, y: HEIGHT - 4 }, named ? `Round ${round}` : round),
  );
}

export function drawChart(talks, unit) {
  const finished = talks.filter((talk) => talk.done);
  const rounds = [...new Set(finished.map((talk) => talk.round))]
    .sort((a, b) => a - b)
    .slice(-LATEST_ROUNDS)
    .map((round) => measure(round, finished, UNITS[unit]));
  if (!rounds.length) {
    return html("p", {}, "Finished talks appear here, by the round of the model that analysed them.");
  }
  const most = Math.max(1, ...rounds.flatMap(({ dots }) => dots.map((dot) => dot.value)));
  const y = (value) => BASELINE - (value / most) * (BASELINE - TOP);
  const step = WIDTH / rounds.length;
  const summary = rounds.map(({ round, mean }) => `round ${round}: ${rounded(mean)}`).join(", ");
  return svg(
    "svg",
    { viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: "img", "aria-label": `Mean corrections, ${summary}` },
    svg("line", { class: "scale", x1: 0, x2: WIDTH, y1: TOP, y2: TOP }),
    svg("text", { class: "scale", x: 0, y: TOP - 4 }, rounded(most)),
    rounds.map((round, index) =>
      column(round, (index + 0.5) * step, Math.min(step * 0.65, 44), y, rounds.length <= 4)),
    svg("line", { x1: 0, x2: WIDTH, y1: BASELINE, y2: BASELINE }),
  );
}
