"""Training as named stages: each makes one part from the corpora, or from other stages' parts."""
