// Which of the model's decisions deserve a second look.

const DOUBTFUL_BELOW = 0.7;

/** Confidence that the sentence ends after `unit`, if it does, or else that it goes on. */
export const boundaryConfidence = (sentence, unit) =>
  unit.end === sentence.end ? unit.ending : 1 - unit.ending;

export const hasDoubtfulBoundary = (sentence, unit) =>
  boundaryConfidence(sentence, unit) < DOUBTFUL_BELOW;

export const hasDoubtfulArc = (unit) => unit.probability < DOUBTFUL_BELOW;

const compare = (a, b) => a.confidence - b.confidence || a.at - b.at;

/** One for each bunsetsu whose arc or following boundary is doubtful. */
export function doubtsOf(talk) {
  const doubts = [];
  for (const sentence of talk.sentences) {
    for (const unit of sentence.bunsetsu) {
      const confidence = Math.min(unit.probability, boundaryConfidence(sentence, unit));
      if (confidence < DOUBTFUL_BELOW) doubts.push({ at: unit.end, confidence });
    }
  }
  return doubts;
}

/** The doubt after `latest`, least confident first, or the one before it. It wraps around. */
export function nextDoubt(talk, latest, direction) {
  const doubts = doubtsOf(talk).sort((a, b) => direction * compare(a, b));
  return (latest && doubts.find((doubt) => direction * compare(doubt, latest) > 0)) ?? doubts[0];
}
