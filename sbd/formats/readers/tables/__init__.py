"""Tables with an utterance or a word a row."""
