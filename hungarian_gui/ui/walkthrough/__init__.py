"""The Hungarian method, step by step on the planner's own table."""
