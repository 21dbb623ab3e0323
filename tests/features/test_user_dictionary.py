import pytest

from features.lexicon import Word
from features.support.errors import KugiriError
from features.talk import Talk
from features.user_dictionary import UserDictionary, tag_set
from features.words import read_words

NAME = Word("くぎり丸", "クギリマル", 'くぎり丸,"改"', "名詞-固有名詞-一般", "", "")
VERB = Word("ぱぴぷっ", "パピプッ", "ぱぴぷる", "動詞-一般", "五段-ラ行", "連用形-促音便")
LATIN = Word("ＡＢ区切り", "", "AB区切り", "名詞-普通名詞-一般", "", "")


def words_in(text, dictionary):
    words = read_words([Talk(text)], dictionary.tokenizer())
    return [words[index] for index in range(len(words))]


def test_added_words_are_found_with_their_tags():
    text = "昨日くぎり丸がぱぴぷってＡＢ区切りを見ました"
    before = words_in(text, UserDictionary())
    after = words_in(text, UserDictionary().adding(NAME).adding(VERB).adding(LATIN))
    assert NAME.surface not in [word.surface for word in before]
    assert after[1:4:2] == [NAME, VERB]
    assert after[5] == LATIN._replace(surface="AB区切り")
    assert after[-4:] == before[-4:]


def test_a_short_word_does_not_break_up_longer_ones():
    dictionary = UserDictionary().adding(Word("まし", "マシ", "まし", NAME.pos, "", ""))
    text = "本を読みました"
    assert words_in(text, dictionary) == words_in(text, UserDictionary())


def test_a_word_replaces_one_spelled_the_same_and_can_be_removed():
    retagged = NAME._replace(pos="名詞-普通名詞-一般")
    dictionary = UserDictionary().adding(NAME).adding(VERB).adding(retagged)
    assert dictionary.words == (VERB, retagged)
    assert dictionary.without(NAME.surface).words == (VERB,)


def test_the_list_is_read_back(tmp_path):
    dictionary = UserDictionary((NAME, VERB))
    dictionary.save(tmp_path)
    assert UserDictionary.load(tmp_path) == dictionary


def test_a_list_from_a_text_editor_is_read(tmp_path):
    content = "\ufeff# kugiri-words 1\r\n\r\n# ours\r\n区切り丸\t\t区切り丸\t名詞-固有名詞-一般\r\n"
    (tmp_path / "words.tsv").write_bytes(content.encode())
    [word] = UserDictionary.load(tmp_path).words
    assert word == Word("区切り丸", "", "区切り丸", "名詞-固有名詞-一般", "", "")


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("語\t\t語\t副詞\n".encode(), "begins with"),
        (b"# kugiri-words 2\n", "newer Kugiri"),
        ("# kugiri-words 1\n語\t\t語\t謎詞\n".encode(), "line 2: UniDic has no tag"),
        ("# kugiri-words 1\n語\t\t語\t副詞\t\t\t余り\n".encode(), "line 2: expected 6 columns"),
        ("# kugiri-words 1\n語".encode("cp932"), "UTF-8"),
    ],
)
def test_a_bad_list_is_explained(tmp_path, content, message):
    (tmp_path / "words.tsv").write_bytes(content)
    with pytest.raises(KugiriError, match=message):
        UserDictionary.load(tmp_path)


@pytest.mark.parametrize(
    "fields",
    [
        {"surface": "。"},
        {"surface": "区切り、丸"},
        {"surface": "丸" * 61},
        {"lemma": "区切り\t丸"},
        {"inflection_form": "終止形-一般"},
    ],
)
def test_a_word_that_could_not_work_is_refused(fields):
    with pytest.raises(KugiriError):
        UserDictionary().adding(NAME._replace(**fields))


def test_the_tag_set_is_unidics():
    assert ("動詞-一般", "五段-ラ行", "終止形-一般") in tag_set()
    assert not any(pos.startswith("BOS") for pos, _, _ in tag_set())
