"""Learning a model from corpora."""
