"""Every story, by name."""

from bdmmn_gui.story.algorithm.story import Algorithm
from bdmmn_gui.story.build.story import Build
from bdmmn_gui.story.story import Story

STORIES: dict[str, type[Story]] = {
    story.name: story
    for story in (
        Algorithm,
        Build,
    )
}
