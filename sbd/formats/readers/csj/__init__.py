"""The Corpus of Spontaneous Japanese."""
