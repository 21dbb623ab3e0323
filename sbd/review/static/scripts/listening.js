// What to play for a place in the talk. Without times, the keys are a plain player's.

import { t } from "./language.js";
import { tell } from "./notice.js";

// In seconds. Times inside a caption are estimates, so an excerpt has a margin.
const MARGIN = 0.15;
const MOMENT = 1.5;
const REWIND = 3;

function canPlay(player) {
  if (!player.ready) tell(t("This talk has no recording to play. Drop one on the page."));
  return player.ready;
}

export function playSentence(player, { times }) {
  if (!canPlay(player)) return;
  if (times) player.play(times[0][0] - MARGIN, times.at(-1)[1] + MARGIN);
  else player.play(player.time);
}

/** The moment around the caret `at`, which is in the bunsetsu `unit`. */
export function playMoment(player, unit, at) {
  if (!canPlay(player)) return;
  if (!unit.times) return player.play(player.time - REWIND);
  const [start, end] = unit.times;
  const time = start + ((end - start) * (at - unit.start)) / (unit.end - unit.start);
  player.play(time - MOMENT, time + MOMENT);
}

export function playOn(player, unit) {
  if (canPlay(player)) player.play(unit.times?.[0] ?? player.time);
}
