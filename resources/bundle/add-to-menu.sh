#!/bin/sh
# Adds Hungarian GUI to this user's application menu. Run it again after moving the folder.
set -eu
here=$(cd "$(dirname "$0")" && pwd)
menu=${XDG_DATA_HOME:-$HOME/.local/share}/applications
mkdir -p "$menu"
{
    grep -v -e '^Exec=' -e '^Icon=' "$here/hungarian-gui.desktop"
    printf 'Exec="%s/hungarian-gui" %%f\nIcon=%s/hungarian-gui.svg\n' "$here" "$here"
} >"$menu/hungarian-gui.desktop"
echo "Hungarian GUI is in the application menu."
