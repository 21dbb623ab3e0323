"""What the boundary networks are asked about each word."""

from enum import IntEnum


class Answer(IntEnum):
    """The columns of their output."""

    STOP = 0  # a sentence ends after the word
    QUESTION = 1  # if so, it is a question
    COMMA = 2  # if not, a comma follows
    STOP_INSIDE_1 = 3  # a sentence ends after the word's first letter, and MeCab missed it
    STOP_INSIDE_2 = 4
    STOP_INSIDE_3 = 5


MARK_ANSWERS = slice(Answer.STOP_INSIDE_1)
INSIDE_ANSWERS = slice(Answer.STOP_INSIDE_1, None)
