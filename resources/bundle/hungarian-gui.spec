"""PyInstaller recipe for dist/hungarian-gui, a folder that runs without Python."""

import shutil
import sys
from pathlib import Path

from PyInstaller.utils.hooks import collect_data_files, copy_metadata
from PySide6.QtGui import QImage

here = Path(SPECPATH)
resources = here.parent
inside = "hungarian_gui/resources"

icon = None
if sys.platform == "win32":
    icon = str(Path(workpath) / "icon.ico")
    QImage(str(resources / "icon.svg")).save(icon)

analysis = Analysis(
    [str(here / "entry.py")],
    pathex=[str(resources.parent)],
    datas=[
        (str(resources / "__init__.py"), inside),
        (str(resources / "icon.svg"), inside),
        (str(resources / "examples"), f"{inside}/examples"),
        *collect_data_files("odfdo"),  # the empty document that an ods export starts from
        *copy_metadata("odfdo"),  # it looks up its own version
    ],
    hiddenimports=["odfdo.templates"],
    excludes=["scipy", "pandas", "openpyxl", "pytest", "tkinter", "matplotlib", "setuptools"],
    # Numba caches only functions whose source file it can find.
    module_collection_mode={"solver": "py"},
)
modules = PYZ(analysis.pure)
programs = [
    EXE(modules, analysis.scripts, exclude_binaries=True, name=name, console=console, icon=icon)
    for name, console in (("hungarian-gui", False), ("hungarian", True))
]
COLLECT(*programs, analysis.binaries, analysis.datas, name="hungarian-gui")

if sys.platform == "linux":
    folder = Path(DISTPATH) / "hungarian-gui"
    shutil.copy(resources / "icon.svg", folder / "hungarian-gui.svg")
    shutil.copy(resources / "hungarian-gui.desktop", folder)
    shutil.copy(here / "add-to-menu.sh", folder)
