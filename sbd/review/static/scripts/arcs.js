// The arcs of one sentence, drawn to the left of its rows.

import { classes, svg } from "./dom.js";
import { hasDoubtfulArc } from "./doubts.js";

export const ROW_HEIGHT = 46;
const WIDTH = 112;
const FIRST_LANE = 22;
const WIDEST_LANE = 16;
const CORNER = 12;
// Arcs leave a row below its middle and arrive above it, so that the two can be told apart.
const SPREAD = 5;

/** Short arcs go nearest. An arc lies one lane beyond all the shorter ones that it overlaps. */
function assignLanes(arcs, rows) {
  const lanesUsed = new Array(rows).fill(0);
  for (const arc of arcs.toSorted((a, b) => Math.abs(a.to - a.from) - Math.abs(b.to - b.from))) {
    const [top, bottom] = [Math.min(arc.from, arc.to), Math.max(arc.from, arc.to)];
    arc.lane = Math.max(...lanesUsed.slice(top, bottom));
    lanesUsed.fill(arc.lane + 1, top, bottom);
  }
  return Math.max(...lanesUsed);
}

function drawArc({ from, to, lane, label, look }, laneWidth) {
  const direction = Math.sign(to - from);
  const x = WIDTH - FIRST_LANE - lane * laneWidth;
  const start = (from + 0.5) * ROW_HEIGHT + direction * SPREAD;
  const end = (to + 0.5) * ROW_HEIGHT - direction * SPREAD;
  const bend = direction * CORNER;
  const line = `M${WIDTH} ${start}H${x + CORNER}q${-CORNER} 0 ${-CORNER} ${bend}` +
    `V${end - bend}q0 ${bend} ${CORNER} ${bend}H${WIDTH - 6}`;
  return svg(
    "g",
    { class: look },
    svg("path", { class: "line", d: line }),
    svg("path", { class: "arrow", d: `M${WIDTH} ${end}l-8 -4v8z` }),
    label !== "D" && svg("text", { x, y: (start + end) / 2 }, label),
  );
}

/**
 * `rows` are lists of bunsetsu, and only one that has a row to itself shows its arc. `proposal` is
 * the offset of the head that is being chosen for the `selected` bunsetsu, if any.
 */
export function drawArcs(rows, selected, proposal) {
  const rowOf = new Map(rows.flatMap((units, row) => units.map((unit) => [unit.end, row])));
  const arcs = rows.flatMap(([unit, ...others], from) => {
    const proposed = unit === selected && proposal !== null;
    const to = rowOf.get(proposed ? proposal : unit.head);
    const look = classes({
      arc: true,
      selected: unit === selected,
      doubtful: hasDoubtfulArc(unit) && !proposed,
      fixed: unit.fixed || proposed,
    });
    const isDrawn = to !== undefined && to !== from && !others.length;
    return isDrawn ? [{ from, to, look, label: unit.label, onTop: unit === selected }] : [];
  });
  const lanes = assignLanes(arcs, rows.length);
  const laneWidth = Math.min(WIDEST_LANE, (WIDTH - FIRST_LANE) / lanes);
  return svg(
    "svg",
    { class: "arcs", width: WIDTH, height: rows.length * ROW_HEIGHT, "aria-hidden": true },
    // Arcs to one head share an arrowhead; the last drawn shows.
    arcs.sort((a, b) => a.onTop - b.onTop).map((arc) => drawArc(arc, laneWidth)),
  );
}
