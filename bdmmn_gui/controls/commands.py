"""The objects that carry out the user's commands, wired to each other."""

from functools import cached_property
from typing import TYPE_CHECKING

from bdmmn_gui.controls.answering import Answering
from bdmmn_gui.controls.building import Building
from bdmmn_gui.controls.editing import Editing
from bdmmn_gui.controls.highlights import Highlights
from bdmmn_gui.controls.inspector import Inspector
from bdmmn_gui.controls.modes import Modes
from bdmmn_gui.controls.notices import Notices
from bdmmn_gui.controls.opening import Opening
from bdmmn_gui.controls.saving import Saving
from bdmmn_gui.controls.scene_display import SceneDisplay
from bdmmn_gui.controls.searching import Searching
from bdmmn_gui.controls.street_tool import StreetTool
from bdmmn_gui.model.state import State
from bdmmn_gui.panels.drawing_area import DrawingArea

if TYPE_CHECKING:
    from bdmmn_gui.controls.exporting import Exporting


class Commands:
    def __init__(self, state: State, area: DrawingArea) -> None:
        self._state, self._area = state, area
        self.display = SceneDisplay(state, area)
        self.editing = Editing(state, area)
        self.highlights = Highlights(state, area)
        self.inspector = Inspector(state, area, self.display, self.editing, self.highlights)
        self.notices = Notices(state, area.banners, self.editing)
        self.saving = Saving(state, area)
        self.opening = Opening(state, area, self.display, self.editing, self.saving)
        self.searching = Searching(state, area, self.display)
        self.modes = Modes(state, self.opening)
        self.building = Building(state, area, self.modes)
        self.streets = StreetTool(state, area, self.editing, self.highlights)
        area.tools += self.streets, Answering(state, area), self.inspector, self.editing
        self.display.scene_changed.connect(self.highlights.refresh)
        area.links.why_asked.connect(self.modes.ask_why)
        area.links.story_asked.connect(self._go_on_to)
        area.links.example_asked.connect(self.modes.open_example)
        area.welcome.course_chosen.connect(lambda: self.modes.tell("course"))
        area.welcome.chosen.connect(self.opening.open_example)

    def _go_on_to(self, story: str) -> None:
        self.modes.tell(story)
        if story == "build":
            self.building.next_puzzle()

    @cached_property
    def exporting(self) -> "Exporting":
        from bdmmn_gui.controls.exporting import Exporting  # the writers would slow the start

        return Exporting(self._state, self._area, self.saving)
