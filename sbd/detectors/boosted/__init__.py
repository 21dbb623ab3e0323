"""The default detector: boosted trees over network, linear, trigram and dependency evidence."""
