// Which of the model's decisions deserve a second look.

import { sentencesOnly } from "./mode.js";

const DOUBTFUL_BELOW = 0.7;

/** Confidence that the sentence ends after `unit`, if it does, or else that it goes on. */
export const boundaryConfidence = (sentence, unit) =>
  unit.end === sentence.end ? unit.ending : 1 - unit.ending;

export const hasDoubtfulBoundary = (sentence, unit) =>
  boundaryConfidence(sentence, unit) < DOUBTFUL_BELOW;

const arcConfidence = (unit) => (sentencesOnly() ? 1 : unit.probability);

export const hasDoubtfulArc = (unit) => arcConfidence(unit) < DOUBTFUL_BELOW;

const byConfidence = (a, b) => a.confidence - b.confidence || a.at - b.at;
const byPlace = (a, b) => a.at - b.at;

/** One for each bunsetsu whose arc or following boundary is doubtful. */
export function doubtsOf(talk) {
  const doubts = [];
  for (const sentence of talk.sentences) {
    for (const unit of sentence.bunsetsu) {
      const confidence = Math.min(arcConfidence(unit), boundaryConfidence(sentence, unit));
      if (confidence < DOUBTFUL_BELOW) doubts.push({ at: unit.end, confidence });
    }
  }
  return doubts;
}

/**
 * The next doubt in `direction` (1 or -1), wrapping around. With trees they go by confidence, from
 * the `latest` that was visited; with sentences only, in reading order from the `caret`.
 */
export function nextDoubt(talk, latest, caret, direction) {
  const [compare, from] = sentencesOnly() ? [byPlace, { at: caret }] : [byConfidence, latest];
  const doubts = doubtsOf(talk).sort((a, b) => direction * compare(a, b));
  return (from && doubts.find((doubt) => direction * compare(doubt, from) > 0)) ?? doubts[0];
}
