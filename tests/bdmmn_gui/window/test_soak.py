import gc

from bdmmn_gui.story.algorithm.story import Algorithm
from solver import Solution
from tests.soak import soak


def alive():
    gc.collect()
    return sum(type(each) in (Solution, Algorithm) for each in gc.get_objects())


def test_random_use_raises_nothing_and_keeps_no_old_networks(app):
    before = alive()
    soak(app, 700, seed=1)
    assert alive() - before <= 12
