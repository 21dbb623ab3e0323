"""Code that the extractors share: array arithmetic, errors, progress and storage."""
