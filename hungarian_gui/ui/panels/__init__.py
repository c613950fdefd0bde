"""The plan, and the answers to what-if questions, beside the table."""
