import numpy as np

from features.learning.answers import Answer
from features.talk import Talk
from features.words import read_words
from sbd.pipeline.reading import Reading
from sbd.pipeline.swallowed import recover_ends


def recovered(tokenizer, texts, cuts):
    """The words of `texts` once the network has found ends inside the words that `cuts` names."""
    talks = [Talk(text) for text in texts]
    reading = Reading.of(talks, read_words(talks, tokenizer))
    logits = np.full((len(reading.words), len(Answer)), -9.0)
    for row in range(len(reading.words)):
        if letters := cuts.get(reading.words[row].surface):
            logits[row, Answer.STOP_INSIDE_1 + letters - 1] = 9
    return recover_ends(reading, logits, tokenizer).everything


def test_the_word_is_cut_and_its_neighbours_are_tokenised_again(tokenizer):
    texts = ["えー場所は東京大学は遠い", "傘です", "行くのは東京大学は遠い"]
    words = recovered(tokenizer, texts, {"東京": 1, "大学": 1})
    talks = np.repeat(texts, np.diff(words.talk_ends, prepend=0))
    spans = zip(talks, words.starts, words.ends, words.known_ends.tolist(), strict=True)
    shown = "".join(text[start:end] + "|" * closed for text, start, end, closed in spans)
    assert shown == "えー場所は東|京大学は遠い|傘です|行くのは東|京大学は遠い|"
    assert "".join(words[row].surface for row in range(len(words))) == "".join(texts)


def test_nothing_is_cut_in_a_quotation_or_past_a_words_end(tokenizer):
    words = recovered(tokenizer, ["「東京です」と雨"], {"東京": 1, "雨": 1})
    assert words.known_ends.sum() == 1
