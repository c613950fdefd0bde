"""The bytes of each kind of file, turned into sheets of cells."""
