"""Ipe's views differ only in their layers, so what several steps have in common is written once."""

from collections import Counter
from dataclasses import dataclass, field

_WORTH_A_LAYER = 40  # objects that need not be repeated


@dataclass(frozen=True)
class Part:
    """Objects that are shown together, as XML."""

    overlay: str
    objects: tuple[str, ...]


@dataclass
class Layers:
    """Parts from bottom to top. A page has one such order, which must suit every view."""

    _parts: list[Part] = field(default_factory=list)
    _shown_in: list[list[int]] = field(default_factory=list)
    _steps: list[int] = field(default_factory=list)

    def add_view(self, step: int, parts: list[Part]) -> None:
        above = 0
        for part in parts:
            try:
                above = self._parts.index(part, above)
            except ValueError:
                self._parts.insert(above, part)
                self._shown_in.insert(above, [])
            self._shown_in[above].append(step)
            above += 1
        self._steps.append(step)

    def named(self) -> list[tuple[str, Part, list[int]]]:
        """Each part's layer and steps. What a step hardly shares goes in its own layer."""
        names: dict[tuple[object, ...], str] = {}
        taken = Counter[str]()
        named: list[tuple[str, Part, list[int]]] = []
        for part, steps in zip(self._parts, self._shown_in, strict=True):
            if len(steps) == len(self._steps):
                name = part.overlay
            elif (len(steps) - 1) * len(part.objects) < _WORTH_A_LAYER:
                named += ((f"step-{step}", part, [step]) for step in steps)
                continue
            else:
                name = f"{part.overlay}-{steps[0]}-{steps[-1]}"
            if (key := (name, *steps)) not in names:
                taken[name] += 1
                names[key] = f"{name}.{taken[name]}" if taken[name] > 1 else name
            named.append((names[key], part, steps))
        return named

    def views(self) -> list[list[str]]:
        """Each view's layers."""
        views: dict[int, dict[str, None]] = {step: {} for step in self._steps}
        for name, _, steps in self.named():
            for step in steps:
                views[step][name] = None
        return [list(layers) for layers in views.values()]
