"""Kugiri: sentences and dependency trees from unpunctuated spoken Japanese."""
