// The open talk. A place in it is an offset, `at`, and belongs to the character before it.

export const LEVELS = ["none", "word", "bunsetsu", "sentence"];

function readBunsetsu({ words, ...fields }) {
  return {
    head: null,
    label: "D",
    probability: 1,
    ending: 0,
    ...fields,
    words: words.map(([start, end, pronunciation, lemma, pos, type, form, fixed]) => (
      { start, end, pronunciation, lemma, pos, type, form, fixed }
    )),
  };
}

function readSentence({ bunsetsu, ...fields }) {
  const units = bunsetsu.map(readBunsetsu);
  return { ...fields, bunsetsu: units, start: units[0].start, end: units.at(-1).end };
}

export class Talk {
  constructor({ summary, text, sentences }) {
    this.summary = summary;
    // Offsets count code points, which a JavaScript string's own indices do not.
    this.characters = Array.from(text);
    this.sentences = sentences.map(readSentence);
  }

  get length() {
    return this.characters.length;
  }

  textOf({ start, end }) {
    return this.characters.slice(start, end).join("");
  }

  splice({ first, replaces, sentences }) {
    const added = sentences.map(readSentence);
    this.sentences.splice(first, replaces, ...added);
    return added;
  }

  locate(at) {
    const number = this.sentences.findIndex((sentence) => sentence.end >= at);
    const sentence = this.sentences[number];
    const unit = sentence.bunsetsu.find((each) => each.end >= at);
    const word = unit.words.findLast((each) => each.start < at) ?? unit.words[0];
    return { number, sentence, unit, word };
  }

  /** The largest unit that ends at `at`, as an index into LEVELS. */
  levelAt(at) {
    const { sentence, unit, word } = this.locate(at);
    return [at >= word.end, at === unit.end, at === sentence.end].filter(Boolean).length;
  }

  isSpace(offset) {
    return offset < this.length && /[\s\x1c-\x1f\x85]/.test(this.characters[offset]);
  }

  /** The caret rests after white space, never before it. */
  settle(at) {
    while (this.isSpace(at)) at += 1;
    return at;
  }

  /** The next place in `direction` (1 or -1) where a unit of at least `level` ends, or else `at`. */
  step(at, direction, level) {
    for (let next = at + direction; next > 0 && next <= this.length; next += direction) {
      if (!this.isSpace(next) && this.levelAt(next) >= LEVELS.indexOf(level)) return next;
    }
    return at;
  }
}
