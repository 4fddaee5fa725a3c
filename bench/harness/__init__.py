"""What the benchmarks share: the running service, the data and the command line."""
