// Which bunsetsu of a long sentence get a row of their own.

const FEWEST_ROWS = 3;

/**
 * Rows, each a list of bunsetsu. If the two ends of an arc would be more than `capacity` rows
 * apart, the bunsetsu in the middle share one row, so that both ends can be seen at once.
 */
export function foldedRows(bunsetsu, ends, capacity) {
  const rows = bunsetsu.map((unit) => [unit]);
  const [top, bottom] = ends.map((unit) => bunsetsu.indexOf(unit)).sort((a, b) => a - b);
  const room = Math.max(capacity, FEWEST_ROWS);
  const excess = bottom - top + 1 - room;
  if (excess > 0) {
    const first = top + Math.floor(room / 2);
    rows.splice(first, excess + 1, bunsetsu.slice(first, first + excess + 1));
  }
  return rows;
}
