// The open talk. A place in it is an offset, `at`, and belongs to the character before it.

export const LEVELS = ["none", "word", "bunsetsu", "sentence"];

const SPACE = /[\s\x1c-\x1f\x85]/;
const COMMA = /[、､，,]/;
const FINAL_MARK = /([。｡．.！!？?、､，,])[^\p{L}\p{N}。｡．.！!？?、､，,]*$/u;

function readBunsetsu({ words, ...fields }, times) {
  return {
    head: null,
    label: "D",
    probability: 1,
    ending: 0,
    ...fields,
    times,
    words: words.map(([start, end, pronunciation, lemma, pos, type, form, fixed]) => (
      { start, end, pronunciation, lemma, pos, type, form, fixed }
    )),
  };
}

function readSentence({ comma_replacement: commaReplacement = "", commas = [], ...fields }) {
  const bunsetsu = fields.bunsetsu.map((unit, index) => readBunsetsu(unit, fields.times?.[index]));
  const span = { start: bunsetsu[0].start, end: bunsetsu.at(-1).end };
  return { ...fields, ...span, commas, commaReplacement, bunsetsu };
}

function move(sentence, distance) {
  const { bunsetsu } = sentence;
  for (const span of [sentence, ...bunsetsu, ...bunsetsu.flatMap((unit) => unit.words)]) {
    span.start += distance;
    span.end += distance;
  }
  for (const unit of bunsetsu) if (unit.head !== null) unit.head += distance;
  sentence.commas = sentence.commas.map((at) => at + distance);
}

export class Talk {
  constructor({ summary, text, comma, sentences }) {
    this.summary = summary;
    this.comma = comma;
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

  /** A sentence without the white space around it. */
  spokenSpan({ bunsetsu }) {
    return { start: bunsetsu[0].words[0].start, end: bunsetsu.at(-1).words.at(-1).end };
  }

  /** Returns the sentences `added`, and the `growth` of the text, by which the later ones moved. */
  splice({ first, replaces, sentences, text }) {
    const [start, end] = [first, first + replaces].map((n) => this.sentences[n]?.start ?? this.length);
    const { characters } = this;
    this.characters = characters.slice(0, start).concat(Array.from(text), characters.slice(end));
    const growth = this.length - characters.length;
    if (growth) for (const later of this.sentences.slice(first + replaces)) move(later, growth);
    const added = sentences.map(readSentence);
    this.sentences.splice(first, replaces, ...added);
    return { added, growth };
  }

  locate(at) {
    const number = this.sentences.findIndex((sentence) => sentence.end >= at);
    const sentence = this.sentences[number];
    const unit = sentence.bunsetsu.find((each) => each.end >= at);
    const word = unit.words.findLast((each) => each.start < at) ?? unit.words[0];
    return { number, sentence, unit, word };
  }

  /** The bunsetsu that began last before `time`, if any did. */
  spokenAt(time) {
    const begun = (times) => times && times[0] <= time + 0.01; // players round what they seek to
    const sentence = this.sentences.findLast(({ times }) => begun(times?.[0]));
    return sentence?.bunsetsu.findLast(({ times }) => begun(times));
  }

  /** The largest unit that ends at `at`, as an index into LEVELS. */
  levelAt(at) {
    const { sentence, unit, word } = this.locate(at);
    return [at >= word.end, at === unit.end, at === sentence.end].filter(Boolean).length;
  }

  /** Whether a comma stands at `at`: an added one, or the text's own on either side. */
  hasComma(at) {
    const { sentence } = this.locate(at);
    while (at > sentence.start && this.isSpace(at - 1)) at -= 1;
    const around = { start: Math.max(at - 1, sentence.start), end: Math.min(at + 1, sentence.end) };
    return sentence.commas.includes(at) || COMMA.test(this.textOf(around));
  }

  /** How the sentence ends for a reader, whether by an added mark or by its own: 。, ？ or "". */
  markOf(sentence) {
    const [, own = ""] = FINAL_MARK.exec(this.textOf(sentence)) ?? [];
    const mark = sentence.mark || sentence.commaReplacement || own.replace(COMMA, "");
    return mark && (/[？?]/.test(mark) ? "？" : "。");
  }

  /** The offset after the run-on comma that the sentence's mark takes the place of, or null. */
  replacedComma(sentence) {
    if (!sentence.commaReplacement) return null;
    const own = this.characters.slice(sentence.start, sentence.end);
    return sentence.start + own.findLastIndex((character) => COMMA.test(character)) + 1;
  }

  isSpace(offset) {
    return offset < this.length && SPACE.test(this.characters[offset]);
  }

  /** The caret rests inside the talk, and after white space, never before it. */
  settle(at) {
    at = Math.min(Math.max(at, 1), this.length);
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
