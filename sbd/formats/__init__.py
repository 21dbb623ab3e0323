"""The files that Kugiri reads and writes."""
