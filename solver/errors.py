"""The two exceptions of the public interface."""


class InvalidProblem(ValueError):
    """The input cannot be used. The message names the cell or the rule."""


class Cancelled(Exception):
    """The caller's `cancelled` function returned true."""
