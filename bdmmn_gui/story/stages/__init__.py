"""One module a stage. Each has `plan(context)`, which lists its steps without building them."""
