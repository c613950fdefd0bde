"""Checks for what Qt needs from Linux, since without it Qt aborts with no useful word."""

import ctypes
import os
import sys

# Library -> its Debian and Ubuntu package
ALWAYS = {
    "libEGL.so.1": "libegl1",
    "libGL.so.1": "libgl1",
    "libfontconfig.so.1": "libfontconfig1",
    "libdbus-1.so.3": "libdbus-1-3",
    "libglib-2.0.so.0": "libglib2.0-0",
    "libxkbcommon.so.0": "libxkbcommon0",
}
ON_X11 = {
    "libxcb-cursor.so.0": "libxcb-cursor0",
    "libxcb-icccm.so.4": "libxcb-icccm4",
    "libxcb-keysyms.so.1": "libxcb-keysyms1",
    "libxcb-shape.so.0": "libxcb-shape0",
    "libxkbcommon-x11.so.0": "libxkbcommon-x11-0",
}


def obstacle() -> str:
    """Why the window cannot open here, or nothing if it can."""
    if sys.platform != "linux":
        return ""
    platform = os.environ.get("QT_QPA_PLATFORM") or (
        "wayland" if os.environ.get("WAYLAND_DISPLAY") else "xcb"
    )
    if platform == "xcb" and not os.environ.get("DISPLAY"):
        return "There is no display to open the window on. Without one, use: hungarian solve FILE"
    needed = ALWAYS | ON_X11 if platform == "xcb" else ALWAYS
    missing = " ".join(package for library, package in needed.items() if not _loads(library))
    return missing and (
        "The window needs system libraries that are not installed. On Debian or Ubuntu:\n"
        f"sudo apt-get install {missing}"
    )


def _loads(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True
