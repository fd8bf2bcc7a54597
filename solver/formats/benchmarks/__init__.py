"""Instances of benchmarks and geometry programs, which announce how many points they hold."""
