"""Corpora with sentences and trees."""
