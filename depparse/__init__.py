"""Bunsetsu chunkers, dependency models and decoders. Internal: the public interface is `sbd`."""
