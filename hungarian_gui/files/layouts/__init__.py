"""Finding the table on a sheet and telling how it is laid out."""
