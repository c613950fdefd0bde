"""Bytes to cells to table to document, and back. No Qt."""
