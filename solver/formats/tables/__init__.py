"""Rows and columns, and the one rule that says which are x and y."""
