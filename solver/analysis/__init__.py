"""Questions about a solved problem: what a change costs, what else is as good, what is short."""
