"""Stories on given terminals, for the tests."""

from bdmmn_gui.story.algorithm.story import Algorithm
from bdmmn_gui.story.context import StoryContext
from bdmmn_gui.story.pages import PageSelection


def algorithm(solution, studied=None):
    return Algorithm(StoryContext(solution, studied))


def pages(solution, steps=(0,), beside=None):
    return PageSelection(Algorithm, StoryContext(solution), steps, beside=beside)
