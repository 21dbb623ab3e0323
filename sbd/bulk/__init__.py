"""Many inputs, on many cores or machines: finding, batching, analysing and writing them."""
