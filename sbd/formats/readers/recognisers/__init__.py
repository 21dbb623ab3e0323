"""The results of speech recognisers, mostly JSON."""
