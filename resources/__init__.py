"""The icon, example sheets and desktop entry."""
