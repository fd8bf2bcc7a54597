"""How the drawing is shown, as opposed to what is shown."""

from PySide6.QtCore import QEasingCurve, QObject, Qt, QVariantAnimation, Signal
from PySide6.QtGui import QGuiApplication

from bdmmn_gui.model.preferences import Preferences
from bdmmn_gui.story.roles import Layer
from bdmmn_gui.story.staging import ViewOptions
from bdmmn_gui.theme import DARK, LIGHT, Theme

_MORPH_MS = 700


class View(QObject):
    options_changed = Signal()
    morphed = Signal()  # after `options_changed`, when the spacing was what changed
    theme_changed = Signal()
    mode_changed = Signal()  # `even` or `presenting`

    def __init__(self, preferences: Preferences) -> None:
        super().__init__()
        self._preferences = preferences
        self.even = False
        self.presenting = False
        self.options = ViewOptions(0.0, self._hidden())
        self.theme = self._chosen_theme()
        self._morph = QVariantAnimation(self)
        self._morph.setDuration(_MORPH_MS)
        self._morph.setEasingCurve(QEasingCurve.Type.InOutCubic)
        self._morph.valueChanged.connect(self._set_evenness)
        preferences.changed.connect(self._follow_theme)
        QGuiApplication.styleHints().colorSchemeChanged.connect(self._follow_theme)

    def set_even(self, even: bool, animate: bool = True) -> None:
        self.even = even
        self.mode_changed.emit()
        self._morph.stop()
        if self._preferences.reduce_motion or not animate:
            self._set_evenness(float(even))
            return
        self._morph.blockSignals(True)
        self._morph.setKeyValues([(0.0, self.options.evenness), (1.0, float(even))])
        self._morph.setCurrentTime(0)
        self._morph.blockSignals(False)
        self._morph.start()

    def set_presenting(self, presenting: bool) -> None:
        self.presenting = presenting
        self.mode_changed.emit()

    def show_layer(self, layer: Layer, shown: bool) -> None:
        hidden = self.options.hidden - {layer} if shown else self.options.hidden | {layer}
        self._preferences.hidden_layers = sorted(each.value for each in hidden)
        self.options = ViewOptions(self.options.evenness, hidden)
        self.options_changed.emit()

    def _set_evenness(self, evenness: float) -> None:
        if evenness != self.options.evenness:
            self.options = ViewOptions(evenness, self.options.hidden)
            self.options_changed.emit()
            self.morphed.emit()

    def _hidden(self) -> frozenset[Layer]:
        return frozenset(each for each in Layer if each in self._preferences.hidden_layers)

    def _chosen_theme(self) -> Theme:
        system = (
            DARK if QGuiApplication.styleHints().colorScheme() == Qt.ColorScheme.Dark else LIGHT
        )
        return {"light": LIGHT, "dark": DARK}.get(self._preferences.theme, system)

    def _follow_theme(self) -> None:
        if (theme := self._chosen_theme()) is not self.theme:
            self.theme = theme
            self.theme_changed.emit()
