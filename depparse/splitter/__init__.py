"""Cutting long sentences into coordinate clauses with a classification tree."""
