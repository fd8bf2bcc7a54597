"""Where the points are in other programs' JSON, and in printed values.

Every list or keyed object that could be points is an instance, unless its key says that it holds
something else. One whose keys call it coordinates is taken unasked beside lists of whole numbers.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from solver.errors import InputError
from solver.formats import pairs
from solver.formats import vocabulary as known
from solver.formats.json_text import shown
from solver.formats.messages import quoted, shortened
from solver.formats.model import AmbiguousColumns, Columns, Instance, NoCoordinates, PointFile
from solver.formats.names import labelled
from solver.formats.nested import geojson, json_records
from solver.formats.nested import json_shapes as shapes
from solver.formats.nested.json_records import is_pair, is_scalar
from solver.wording import counted

# Beside the first of these keys, other lists are not point sets.
_POINT_KEYS = ("terminals", "points", "coordinates", "coords", "nodes", "vertices")
# But a graph may keep its nodes' positions apart from them.
_GRAPH_KEYS, _LAYOUT_KEYS = {"nodes", "vertices"}, {"pos", "positions", "layout", "locations"}
# A point with such a key belongs to the list beside it, or only to its frame.
_DEPOT = frozenset({"depot", "depots", "warehouse", "root"})
_ENDS = frozenset({"start", "source", "home", "base", "hub", "end", "goal", "destination"})
_FRAME = frozenset(
    {"origin", "center", "centre", "centroid", "offset", "min", "max", "view", "viewport", "camera"}
)


def read(document: Any, columns: Columns | None) -> list[Instance]:
    search = _Search(columns)
    instances = list(search.below(document, "", ""))
    if not instances and search.refused:
        instances = list(_Search(columns, takes_scenery=True).below(document, "", ""))
    if not (instances or search.refused) and shapes.names_a_point(document):
        instances = [search.table([document], "", "")]
    if not instances:
        refused = f"; {quoted(search.refused[0])} holds other numbers" if search.refused else ""
        raise NoCoordinates(f"no coordinates: expected [x, y] pairs, or keys x and y{refused}")
    if any(_could_be_places(found) and not is_stated for _, found, is_stated in instances):
        return [instance._replace(is_stated=False) for instance in instances]
    return instances


def _could_be_places(found: PointFile | InputError) -> bool:
    return isinstance(found, PointFile) and bool((found.points % 1).any())


def _is_one_point(instance: Instance) -> bool:
    return isinstance(instance.found, PointFile) and len(instance.found.points) == 1


@dataclass
class _Search:
    columns: Columns | None
    takes_scenery: bool = False
    is_in_geojson: bool = False
    refused: tuple[str, ...] = ()
    # In the pairs of the last table that was read.
    place_of_x: int | None = None

    def below(self, value: Any, path: str, key: str) -> Iterator[Instance]:
        if self.is_in_geojson or not geojson.matches(value):
            yield from self._within(value, path, key)
        elif found := geojson.read(value, self.columns):
            yield Instance(path, found, is_stated=True)
        else:
            for shape in replace(self, is_in_geojson=True).below(value, path, key):
                yield shape.noting("The GeoJSON has no Points, so these are its other positions.")

    def table(
        self,
        records: list[Any],
        path: str,
        key: str,
        keys: Sequence[str] = (),
        headers: Sequence[str] = (),
    ) -> Instance:
        model = next(filter(shapes.is_point, records), records[0])
        is_stated = known.says_position(key) and isinstance(model, list)
        columns = self.columns
        if not (columns or headers) and isinstance(model, list) and is_pair(model):
            if self.is_in_geojson:
                columns = "1", "2"
            elif len(model) == 2 and known.names_y_first(key):
                columns = "2", "1"
        try:
            found, choice = json_records.read(
                records, model, path, columns, keys=keys, headers=headers
            )
        except InputError as error:
            return Instance(path, error, is_stated or shapes.names_a_point(model))
        self.place_of_x = choice.place_of_x
        return Instance(path, found, is_stated or choice.is_stated)

    def _within(self, value: Any, path: str, key: str) -> Iterator[Instance]:
        if isinstance(value, dict):
            yield from self._object(value, path, key)
        elif not isinstance(value, list) or not value:
            return
        elif shapes.is_distance_matrix(value):
            self.refused += (path or "the square matrix",)
        elif all(map(shapes.is_named_object, value)):
            # What networkx prints for nodes with their data.
            keys = [json_records.text(name) for name, _ in value]
            yield self.table([record for _, record in value], path, key, keys)
        elif any(map(shapes.is_point, value)):
            yield from self._rows(value, path, key)
        elif isinstance(value[0], str) and pairs.is_pair(value[0]):
            yield self.table([[cell] for cell in value], path, key)
        elif not {list, dict}.isdisjoint(map(type, value)):
            held = [
                instance
                for index, item in enumerate(value)
                for instance in self.below(item, f"{path}[{index}]", "")
            ]
            # Items that each hold one point, however deep, are a list of points.
            if len(held) > 1 and all(_is_one_point(instance) for instance in held):
                note = f"Took the points from {quoted(path or 'the list')}."
                yield _joined(path, held).changed(lambda found: _retold(found, note))
            else:
                yield from held

    def _rows(self, rows: list[Any], path: str, key: str) -> Iterator[Instance]:
        top = rows[0]
        is_header = isinstance(top, list) and set(map(type, top)) == {str} and known.named_axes(top)
        found = (
            self.table(rows[1:], path, key, (), top) if is_header else self.table(rows, path, key)
        )
        is_wide = len(rows) == 2 and isinstance(top, list) and isinstance(rows[1], list)
        if is_wide and isinstance(found.found, AmbiguousColumns) and len(top) == len(rows[1]) > 3:
            across = self.table(list(map(list, zip(*rows, strict=True))), path, key)
            yield Instance(f"{path} with a point in each row".strip(), found.found)
            yield Instance(f"{path} with a point in each column".strip(), across.found)
        else:
            yield found

    def _object(self, value: dict[str, Any], path: str, key: str) -> Iterator[Instance]:
        headers, rows, index = (value.get(part) for part in ("columns", "data", "index"))
        if isinstance(headers, list) and isinstance(rows, list) and any(map(shapes.is_point, rows)):
            # pandas' "split".
            is_keyed = isinstance(index, list) and len(index) == len(rows)
            keys = list(map(json_records.text, index or ())) if is_keyed else ()
            yield self.table(rows, path, key, keys, list(map(json_records.text, headers)))
            return
        texts = [[part] for part in value.values() if isinstance(part, str) and pairs.is_pair(part)]
        if 1 < len(texts) == len(value):
            yield self.table(texts, path, key, list(value))
            return
        parts = {name: part for name, part in value.items() if not is_scalar(part)}
        sets: dict[str, list[Instance]] = {}
        if by_column := shapes.column_keys(parts):
            sets[""] = [self._zipped({name: parts.pop(name) for name in by_column}, value, path)]
        lone = {name: part for name, part in parts.items() if shapes.is_lone_point(part, key)}
        sizes = [len(part) for part in parts.values() if shapes.is_distance_matrix(part)]
        for name, part in parts.items():
            inner = f"{path}.{shortened(name)}".removeprefix(".")
            if name in lone:
                continue
            is_other = known.says_otherwise(name) or (
                sizes and not known.says_position(name) and shapes.pairs_nodes(part, sizes[0])
            )
            if not is_other or (self.takes_scenery and name in known.SCENERY):
                sets[name] = list(self.below(part, inner, name))
                continue
            self.refused += (inner,)
            # Only an x and a y of its own outweigh such a key.
            if isinstance(part, dict) or (part and shapes.has_axes(part[0])):
                stated = (own for own in self.below(part, inner, name) if own.is_stated)
                sets[name] = [own._replace(is_stated=False) for own in stated]
        found = _foremost({name: held for name, held in sets.items() if held})
        if not found:
            yield from self._keyed(value, lone, path, key)
        elif len(found) == 1:
            yield from self._with_lone_points(_with_names(found[0], value), value, lone, sets)
        else:
            yield from (
                instance._replace(is_stated=False) if _DEPOT & sets.keys() else instance
                for instance in found
            )
            if _DEPOT & sets.keys():
                yield _joined(f"{path} all together".strip(), found)

    def _zipped(self, columns: dict[str, Any], owner: dict[str, Any], path: str) -> Instance:
        """One row a point, from a list or an object for each column."""
        (first_key, first), *_ = columns.items()
        counts = {name: float(len(column)) for name, column in columns.items()}
        if isinstance(owner.get("num_points"), float):
            counts["num_points"] = owner["num_points"]
        for name, count in counts.items():
            if count != len(first):
                held = f"{quoted(first_key)} has {counted(len(first), 'value')}"
                return Instance(
                    path, InputError(f"{held}, but {quoted(name)} has {shown(count)}"), True
                )
        keys = list(first) if isinstance(first, dict) else []
        cells = (list(map(column.get, keys)) if keys else column for column in columns.values())
        return self.table(list(map(list, zip(*cells, strict=True))), path, "", keys, list(columns))

    def _keyed(
        self, value: dict[str, Any], points: dict[str, Any], path: str, key: str
    ) -> Iterator[Instance]:
        """Points that have their names as keys."""
        names = {name for name in points if not (name.islower() and known.says_otherwise(name))}
        is_few = len(names) < 2 and not (names and known.says_position(key))
        if is_few or all(known.says(name, _FRAME) for name in names):
            return
        model = points[min(names)]
        # What resembles the points is one that is damaged, and must be refused, not dropped.
        keys = [
            name
            for name, part in value.items()
            if name in names
            or part is None
            or (isinstance(part, dict) and isinstance(model, dict) and part.keys() & model.keys())
            or (type(part) is type(model) is list and not known.says_otherwise(name))
        ]
        found = self.table([value[name] for name in keys], path, key, keys)
        yield found.noting(*_left_out(sorted(value.keys() - keys)))

    def _with_lone_points(
        self,
        listed: Instance,
        value: dict[str, Any],
        lone: dict[str, Any],
        sets: dict[str, list[Instance]],
    ) -> Iterator[Instance]:
        """A point beside the list may be a terminal too."""
        lone = {name: part for name, part in lone.items() if not known.says_otherwise(name)}
        lone = {
            name: part for name, part in lone.items() if is_pair(part) or shapes.names_a_point(part)
        }
        names = [name for name in lone if not known.says(name, _FRAME)]
        names = [n for n in names if _could_be_a_place(n, lone[n])]
        alone = listed.noting(*_left_out(list(lone)))
        if not names or not isinstance(listed.found, PointFile):
            yield alone
            return
        list_key = next((name for name, held in sets.items() if held and name), None)
        parts = [
            self._lone_point(name, lone[name]) if name in names else listed
            for name in value
            if name in names or name == list_key
        ] + [listed] * (list_key is None)
        beside = ", ".join(map(quoted, names[:3]))
        together = _joined(f"{listed.name} with {beside}".strip(), parts)
        if not all(known.says(name, _DEPOT) for name in names):
            yield alone._replace(is_stated=False)
        yield together.noting(f"Took {beside} as well.")

    def _lone_point(self, name: str, value: Any) -> Instance:
        """Its pair is in the order of those in the list."""
        own = _Search(None)
        point = own.table([value], "", "", [name])
        if (own.place_of_x, self.place_of_x) != (0, 1):
            return point
        return point.changed(lambda found: replace(found, points=found.points[:, ::-1]))


def _foremost(sets: dict[str, list[Instance]]) -> list[Instance]:
    everything = [instance for held in sets.values() for instance in held]
    first = next((key for name in _POINT_KEYS for key in sets if key.lower() == name), None)
    if first is None or _DEPOT & sets.keys():
        return everything
    if not any(own.is_stated for own in sets[first]) and any(own.is_stated for own in everything):
        return everything
    if first.lower() in _GRAPH_KEYS and _LAYOUT_KEYS & sets.keys():
        return everything
    others = [key for key in sets if key and key != first]
    return [instance.noting(*_left_out(others)) for instance in sets[first]]


def _joined(name: str, parts: list[Instance]) -> Instance:
    try:
        found = [part.outcome() for part in parts]
    except InputError as error:
        return Instance(name, error)
    largest = max(found, key=lambda part: (len(part.points), len(part.notes)))
    names = tuple(name for part in found for name in part.names or [""] * len(part.points))
    points = np.concatenate([part.points for part in found])
    return Instance(name, replace(largest, points=points, names=names if any(names) else None))


def _retold(found: PointFile, source: str) -> PointFile:
    """`source` replaces what a part says of its own origin."""
    return found.with_notes(source, *(note for note in found.notes if not note.startswith("Took")))


def _with_names(instance: Instance, owner: dict[str, Any]) -> Instance:
    """A list of names may stand beside the list of points."""
    found, names = instance.found, owner.get("names", owner.get("labels"))
    if isinstance(found, InputError) or found.names or not isinstance(names, list):
        return instance
    fits = len(names) == len(found.points) and set(map(type, names)) == {str}
    return instance._replace(found=labelled(found, names)) if fits else instance


def _left_out(keys: list[str]) -> list[str]:
    more = f" and {len(keys) - 3:,} more" if len(keys) > 3 else ""
    return [f"Left out {', '.join(map(quoted, keys[:3]))}{more}."] if keys else []


def _could_be_a_place(key: str, value: Any) -> bool:
    """Two whole numbers under an unknown key are more likely settings."""
    is_named = known.says(key, _DEPOT | _ENDS) or known.says_position(key)
    return (
        is_named
        or isinstance(value, dict)
        or any(number % 1 for number in value if isinstance(number, float))
    )
