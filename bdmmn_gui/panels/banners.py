"""Messages above the canvas that need no answer before work goes on."""

from collections.abc import Callable, Mapping

from PySide6.QtWidgets import QFrame, QProgressBar, QToolButton, QWidget

from bdmmn_gui.panels.parts import button, column, frame, label, named, row

Choices = Mapping[str, Callable[[], object]]


def show_fraction(bar: QProgressBar, fraction: float) -> None:
    """Until the work has told a fraction, the bar only shows that it is busy."""
    bar.setMaximum(100 if fraction else 0)
    bar.setValue(round(100 * fraction))


class Banners(QWidget):
    """One banner a topic. A newer message on a topic replaces the older."""

    def __init__(self) -> None:
        super().__init__()
        self._layout = column(spacing=0)
        self.setLayout(self._layout)
        self._shown: dict[str, tuple[str, QFrame]] = {}
        self._alarms_only = False

    def show_only_alarms(self, only: bool) -> None:
        """For Present, whose audience must not take a wrong network for a right one."""
        self._alarms_only = only
        for _, banner in self._shown.values():
            banner.setVisible(banner.property("alarm") or not only)

    def advance(self, topic: str, fraction: float) -> None:
        """Of a busy banner's work."""
        if topic in self._shown and (bar := self._shown[topic][1].findChild(QProgressBar)):
            show_fraction(bar, fraction)

    def text(self, topic: str) -> str:
        return self._shown[topic][0] if topic in self._shown else ""

    def post(
        self,
        topic: str,
        text: str,
        choices: Choices | None = None,
        warning: bool = False,
        busy: bool = False,
        alarm: bool = False,
    ) -> None:
        """An alarm cannot be dismissed."""
        if text == self.text(topic):
            return
        self.withdraw(topic)
        message = label(text, wrap=True)
        message.setMinimumWidth(40)
        layout = row(message)
        layout.setContentsMargins(16, 4, 6, 4)
        layout.setStretch(0, 1)
        if busy:
            layout.addWidget(named(QProgressBar(maximum=0), text))
        for name, act in (choices or {}).items():
            layout.addWidget(button(name, act))
        if not (choices or alarm):
            close = named(QToolButton(), "Dismiss")
            close.setText("×")
            close.clicked.connect(lambda: self.withdraw(topic))
            layout.addWidget(close)
        banner = named(frame("banner"), text)
        banner.setProperty("warning", warning)
        banner.setProperty("alarm", alarm)
        banner.setLayout(layout)
        self._shown[topic] = text, banner
        self._layout.insertWidget(0 if alarm else -1, banner)
        banner.setVisible(alarm or not self._alarms_only)

    def withdraw(self, topic: str) -> None:
        if topic in self._shown:
            banner = self._shown.pop(topic)[1]
            banner.hide()
            banner.deleteLater()
