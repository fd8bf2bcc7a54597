"""N∅ (section 2): the boundaries of all empty rectangles between two terminals.

There can be Θ(n²) such rectangles, but each arm of a terminal ends at the terminal that is
nearest across it in one of the two quadrants beside it. So the merged network takes O(n log n).
"""

import numpy as np

from solver.arms import Arms
from solver.paper import solution_with_bound
from solver.quadrants import SIGNS, look_back
from solver.solution import Completion, Solution
from solver.streets import difference


def empty_rectangles_solution(paper: Solution) -> Solution:
    """N∅ on the same terminals, with the lower bound that the paper's stages proved."""
    grid, strips = paper.stages.grid, paper.stages.strips
    low, high = grid.ranks.copy(), grid.ranks.copy()
    for quadrant, terminals, distance in look_back(grid):
        nearest = grid.ranks[terminals] - SIGNS[quadrant - 1] * distance
        for line, terminal_of in enumerate((grid.in_column, grid.in_row)):
            reach = grid.ranks[terminal_of[nearest[:, line]]]
            low[terminals] = np.minimum(low[terminals], reach)
            high[terminals] = np.maximum(high[terminals], reach)
    beyond = difference(Arms(low, high).streets(grid), strips.streets)
    completion = Completion(beyond, grid.length(beyond))
    return solution_with_bound(paper.terminals, "empty-rectangles", paper.stages, completion)
