"""What a planner edits: names, costs, rules and units. No Qt, no files."""
