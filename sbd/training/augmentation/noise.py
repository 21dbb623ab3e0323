"""Simulated recognition errors."""

from random import Random


def garble(sentences: list[str], rate: float, random: Random) -> list[str]:
    """Get a `rate` of the letters wrong: mostly substitutions, with deletions and insertions.

    The wrong letters are drawn from the talk itself, so they are as common as its own.
    """
    letters = [letter for sentence in sentences for letter in sentence if letter.isalnum()]

    def heard(character: str) -> str:
        if random.random() >= rate or not character.isalnum():
            return character
        wrong = random.choice(letters)
        return random.choice([wrong, wrong, wrong, "", character + wrong])

    return ["".join(map(heard, sentence)) for sentence in sentences]
