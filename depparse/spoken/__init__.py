"""Count-based chunking and parsing of spoken language, which learn as corrections come in."""
