"""Corpora as users name them, and the review folder on disk."""
