"""Small learners in NumPy, shared by the chunker, the parser and the boundary tagger."""
