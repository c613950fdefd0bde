"""The ways of finding a plan."""
