"""The benchmark: `python -m tests.benchmarks --help`. Nothing here is a test."""
