"""Every story, by name."""

from bdmmn_gui.story.algorithm.story import Algorithm
from bdmmn_gui.story.build.story import Build
from bdmmn_gui.story.lessons.course import LESSONS, Course
from bdmmn_gui.story.story import Story

_KINDS: tuple[type[Story], ...] = (Algorithm, Course, *LESSONS, Build)
STORIES = {story.name: story for story in _KINDS}
