"""The algorithm's run as a Story. Each stage's `plan` lists its steps without building them."""
