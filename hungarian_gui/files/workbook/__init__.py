"""The workbook that Save writes, described in docs/workbook-format.md."""
