"""Networks built by hand: editing them, and finding what they lack or waste."""
