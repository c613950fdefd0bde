"""Opening, saving, watching, recovering and handing on."""
