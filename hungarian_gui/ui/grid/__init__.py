"""The table: cells, names, limits, and what is drawn over them."""
