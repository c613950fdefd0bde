"""The one exception that reading and writing raise."""

import errno
from pathlib import Path


class FileProblem(Exception):
    """Input that cannot be used, or a disk that fails. str() is the message for the planner."""


def reason(error: OSError | ValueError) -> str:
    """Why the system refused, as the end of a sentence."""
    if not isinstance(error, OSError):
        return "that is not a usable file name"
    if isinstance(error, PermissionError):
        return "it is protected, or open in another program"
    known = {
        errno.ENOENT: "the file or its folder does not exist",
        errno.EISDIR: "it is a folder",
        errno.ENOSPC: "the disk is full",
        errno.EROFS: "the disk is read-only",
    }
    return known.get(error.errno or 0) or (error.strerror or str(error)).lower()


def damaged(name: str | Path) -> FileProblem:
    return FileProblem(
        f"{Path(name).name} is damaged or incomplete. If a spreadsheet program still opens it, "
        "save a new copy from there."
    )


def quoted(text: str, most: int = 40) -> str:
    """A cell's text on one short line, in quotes."""
    line = " ".join(text[: most * 4].split())
    return f"“{line if len(line) <= most else line[: most - 1] + '…'}”"
