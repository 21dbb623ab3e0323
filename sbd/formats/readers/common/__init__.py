"""What readers of every kind share: decoding, limits, times, and building a talk."""
