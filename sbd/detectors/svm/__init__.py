"""Sentence ends by text chunking with SVMs (Shitaoka et al., 2004, section 3.4)."""
