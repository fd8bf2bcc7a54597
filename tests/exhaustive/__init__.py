"""`make exhaustive`: the claims of docs/proofs.md on every small input, and on many larger ones."""
