"""Replacing a file so that it is always wholly the old one or wholly the new one."""

import os
import secrets
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from hungarian_gui.files.errors import FileProblem, reason


@contextmanager
def replacing(path: str | Path) -> Iterator[BinaryIO]:
    """A stream beside the target, which takes its place if the block ends without an exception."""
    draft = None
    try:
        target = Path(os.path.realpath(path))  # a link stays a link
        exists = target.exists()
        if exists and not (target.is_file() or target.is_dir()):
            raise FileProblem(f"{Path(path).name} was not saved: it is not an ordinary file.")
        if exists:
            target.open("r+b").close()  # swapping would get round a read-only flag
        draft = target.with_name(f".{target.name[:40]}.{secrets.token_hex(4)}.tmp")
        with draft.open("xb") as stream:
            if exists:
                with suppress(OSError):  # some network drives have no modes
                    shutil.copymode(target, draft)
            yield stream
            stream.flush()
            os.fsync(stream.fileno())
        draft.replace(target)
    except (OSError, ValueError) as error:
        if not isinstance(error, OSError) and draft is not None:
            raise
        raise FileProblem(f"{Path(path).name} was not saved: {reason(error)}.") from error
    finally:
        if draft is not None:
            with suppress(OSError):
                draft.unlink(missing_ok=True)
