"""From a talk to its analysis, in a batch or as a stream."""
