"""The talk and what is extracted from it. Internal: the public interface is `sbd`."""
