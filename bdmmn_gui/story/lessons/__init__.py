"""Why the algorithm works: a module a lesson. `solver.lemmas` computes all that they show."""
