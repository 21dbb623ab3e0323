import pytest

from features.fillers import find_fillers


def bracketed(words_of, text):
    words, fillers = find_fillers(words_of(text))
    parts = (f"[{words[i].surface}]" if fillers[i] else words[i].surface for i in range(len(words)))
    return "".join(parts).replace("][", "")


@pytest.mark.parametrize(
    "marked",
    [
        "[えー]今日は[あのー]雨です",
        "[えーと]それは[まあ]いいです",
        "[えっとですね]駅は右です",
        "[あの]私が行きます",
        "[えー]あの本を読んだ",
        "その本とあの赤い車",
        "[がっ]学校に行く",
        "庭は花でいっぱいだ",
        "まあまあの出来です",
        "いただきまーす",
        "すげえーな",
        "買いましたで[まあ]それはいい",
        "駅前の[うーん]コンビニです",
        "あの小さな子",
        "[エーと]駅は[ま]右です",
    ],
)
def test_fillers_and_fragments_are_found(words_of, marked):
    assert bracketed(words_of, marked.replace("[", "").replace("]", "")) == marked


def test_a_comma_makes_あの_a_filler(words_of):
    assert bracketed(words_of, "あの、本を読んだ") == "[あの]本を読んだ"


def test_a_pointing_あの_is_tagged_as_one(words_of):
    words, _ = find_fillers(words_of("えーあの本は高い"))
    assert words[1].pos == "連体詞"


def test_a_hidden_filler_hands_its_sentence_end_to_the_word_before(words_of):
    words, fillers = find_fillers(words_of("雨ですえーと。傘だ"))
    assert words.keep(~fillers).known_ends.tolist() == [False, True, False, True]
