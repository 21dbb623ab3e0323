// Which of the model's decisions deserve a second look.

const DOUBTFUL_BELOW = 0.7;

/** Confidence that the sentence ends after `phrase`, if it does, or else that it goes on. */
export const boundaryConfidence = (sentence, phrase) =>
  phrase.end === sentence.end ? phrase.ending : 1 - phrase.ending;

export const hasDoubtfulBoundary = (sentence, phrase) =>
  boundaryConfidence(sentence, phrase) < DOUBTFUL_BELOW;

export const hasDoubtfulArc = (phrase) => phrase.probability < DOUBTFUL_BELOW;

const compare = (a, b) => a.confidence - b.confidence || a.at - b.at;

/** One for each bunsetsu whose arc or following boundary is doubtful. */
export function doubtsOf(talk) {
  const doubts = [];
  for (const sentence of talk.sentences) {
    for (const phrase of sentence.phrases) {
      const confidence = Math.min(phrase.probability, boundaryConfidence(sentence, phrase));
      if (confidence < DOUBTFUL_BELOW) doubts.push({ at: phrase.end, confidence });
    }
  }
  return doubts;
}

/** The doubt after `latest`, least confident first, or the one before it. It wraps around. */
export function nextDoubt(talk, latest, direction) {
  const doubts = doubtsOf(talk).sort((a, b) => direction * compare(a, b));
  return (latest && doubts.find((doubt) => direction * compare(doubt, latest) > 0)) ?? doubts[0];
}
