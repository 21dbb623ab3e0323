"""Rewriting edited, mostly polite training text so that it is more like speech."""
