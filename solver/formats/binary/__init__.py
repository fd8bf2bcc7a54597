"""Files that are not text: zip archives, workbooks and numpy arrays."""
