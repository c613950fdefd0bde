"""`python -m hungarian_gui` opens the window."""

from hungarian_gui.ui.application import main

if __name__ == "__main__":
    raise SystemExit(main())
