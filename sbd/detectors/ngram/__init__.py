"""Sentence ends chosen by a word trigram (Shitaoka et al., 2004, sections 3.2 and 3.3)."""
