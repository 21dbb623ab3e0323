"""Annotation files with a tier for each speaker or level."""
