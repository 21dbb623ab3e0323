"""The made-up treebank that the version-1 model was trained on.

Its sentence ends are often ambiguous on purpose: without doubtful gaps, no boosted tree grows.
"""

from random import Random

OPENINGS = ["それで", "でも", "今日は", "昨日", "まず", "あと", "実は", "やっぱり"]
SUBJECTS = ["兄が", "姉は", "先生が", "友達も", "私は", "母が", "学生は"]
OBJECTS = ["本を", "手紙を", "地図を", "新聞を", "写真を", "資料を"]
ADVERBIALS = ["駅で", "家で", "ゆっくり", "仕事として", "旅行について", "会議において"]
MODIFIERS = ["古い", "その", "大学における", "先生による", "買った", "読む"]
# Each verb's continuative, past and plain forms.
VERBS = [("読み", "読んだ", "読む"), ("買い", "買った", "買う"), ("見", "見た", "見る")]
LINKS = ["{0}ますが、", "{1}けど", "{2}ので、", "{0}まして", "{2}と", "{1}ら", "{0}ました", "{1}"]
ENDINGS = ["{0}ます。", "{0}ました。", "{1}。", "{2}。", "{0}ますか？", "{2}よね。", "{1}けど。"]
FRAGMENTS = ["はい。", "そうですね。", "今日は雨。", "次は写真。", "やっぱり駅で。"]


def talks(count, seed):
    """Rows of a JSON treebank."""
    random = Random(seed)
    return [
        {"id": f"{seed}-{number}", "sentences": [_sentence(random) for _ in range(8)]}
        for number in range(count)
    ]


def _sentence(random):
    texts, heads = [], []
    if random.random() < 0.12:
        texts, heads = [random.choice(FRAGMENTS)], [None]
    else:
        for endings in [LINKS] * random.choice((0, 0, 1, 1, 2)) + [ENDINGS]:
            _add_clause(texts, heads, random.choice(endings), random)
    bunsetsu = [{"text": text, "head": head} for text, head in zip(texts, heads, strict=True)]
    return {"text": "".join(texts), "bunsetsu": bunsetsu}


def _add_clause(texts, heads, ending, random):
    """Whatever has no head yet, the clause before included, depends on the new predicate."""
    for choices in (OPENINGS, SUBJECTS, ADVERBIALS, MODIFIERS, OBJECTS):
        if choices is OBJECTS or random.random() < 0.35:
            texts.append(random.choice(choices))
            heads.append(len(texts) if choices is MODIFIERS else None)
    heads[:] = [*(len(texts) if head is None else head for head in heads), None]
    texts.append(ending.format(*random.choice(VERBS)))
