"""One module per published table or benchmark: `python -m experiments.NAME`."""
