"""The exact method: the strips, which are forced, plus each staircase's cheapest completion.

"Proven" means that no completion of a staircase is shorter by more than one part in 10¹¹ of the
one returned, at any scale. Bounds are summed in floating point by this package. HiGHS only
suggests where to look, so its own tolerances play no part in a proof.

method          goes through the staircases and assembles the Solution
first_guess     completions that need no search
region          one staircase as a small grid
trees           A or B at least cost, when edges carry tolls
linear_program  sets the tolls
search          branch and price, from those three
stopping        the time limit, Cancel and progress
"""

from solver.exact.method import exact_solution

__all__ = ["exact_solution"]
