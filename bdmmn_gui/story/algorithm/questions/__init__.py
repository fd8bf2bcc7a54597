"""What Ask me asks about the algorithm: a module a question."""
