"""Questions about a solved problem: what a change costs, what else is good, what is short."""
