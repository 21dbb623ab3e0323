"""Parsing by co-occurrence probabilities, a sentence or a clause at a time."""
