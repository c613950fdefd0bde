"""The compiled inner loops. Importing any module here imports Numba; see `methods.compiled`."""
