import gc

from bdmmn_gui.story.algorithm.story import Algorithm
from bdmmn_gui.story.registry import STORIES
from bdmmn_gui.story.scene import Axes
from solver import Solution
from tests.soak import soak


def alive():
    gc.collect()
    return sum(type(each) in (Solution, Algorithm, Axes) for each in gc.get_objects())


def test_random_use_raises_and_loses_nothing_and_keeps_no_old_networks_or_grids(app):
    before = alive()
    assert soak(app, 400, seed=1) == {story.mode for story in STORIES.values()}
    assert alive() - before <= 12
