"""The rounding's captions and facts, against tests/truth.py and the finished network."""

import solver
from bdmmn_gui.examples import examples
from bdmmn_gui.story.algorithm.stages import Stage
from bdmmn_gui.story.roles import NETWORK_ROLES, ROUNDED_ROLES, Role
from tests.cases import unit_edges
from tests.stories import algorithm, drawn, holds, marked, notes, steps, told, values
from tests.truth import backwards, both_ways

PARITIES, STREETS = ("even", "odd"), (Role.EVEN, Role.ODD)


def test_the_even_streets_are_those_of_a_and_the_odd_ones_those_of_b():
    for truth, entry, step, scene in steps("streets"):
        own = truth.staircases[entry.staircase]
        inwards, outwards = PARITIES[:: -1 if own.is_flipped else 1]
        ways = inwards, "towards", outwards, "back"
        holds(step.caption, "A B", f"S{entry.staircase + 1}", *ways, "A even B odd")
        for tree, role, count in zip(own.trees, STREETS, values(step), strict=True):
            lines = set()
            for edge in drawn(scene, role):
                start, end = (own.local(p)[:: -1 if tree.side else 1] for p in (edge[:2], edge[2:]))
                upright = start[0] == end[0]
                assert (start < end) == tree.leads_inwards and start[not upright] % 2 != upright
                lines.add((upright, start[not upright]))
            assert len(lines) == count


class Run:
    """Follows a story's rounding, and knows which segments each step must be about."""

    def __init__(self, solution, truth):
        self.story, self.truth = algorithm(solution), truth
        self.seen = {"slide": set(), "link": set()}

    def segments(self, entry):
        numbers = [entry.staircase]
        if entry.staircase is None:
            numbers = set(range(len(self.truth.staircases))) - set(self.story.context.featured)
        trees = (tree for n in numbers for tree in self.truth.staircases[n].trees)
        return [(tree, segment) for tree in trees for segment in tree.segments.values()]

    def moved(self, work, entry, scene):
        """The marked corner's segment, or else all that are left, of A first."""
        left = [e for e in self.segments(entry) if e[1].is_moved and e not in self.seen[work]]
        if entry.staircase is not None:
            left = [each for each in left if each[0] is left[0][0]]
        if entry.subject:
            (corner,) = marked(self.truth, scene, Role.SUBJECT)
            left = [(tree, segment) for tree, segment in left if segment.corner == corner]
        self.seen[work] |= set(left)
        return left

    def steps(self, *kinds):
        for index in self.story.steps_of(Stage.ROUNDING):
            if (entry := self.story.entries[index]).kind.startswith(kinds):
                where = "" if entry.staircase is None else f"S{entry.staircase + 1}"
                yield entry, where, self.story.step(index), self.story.scenes(index)[0]


def runs():
    return [Run(*each) for each in told()]


def test_what_is_kept():
    for run in runs():
        for entry, where, step, scene in run.steps("keep"):
            parts, lengths = [], []
            for side, name in enumerate("AB"):
                kept = [(t, s) for t, s in run.segments(entry) if t.side == side and s.is_kept]
                edges = set().union(*(tree.whole(segment) for tree, segment in kept))
                assert drawn(scene, NETWORK_ROLES[side], bright=True) == edges
                lengths.append(run.truth.length(edges))
                if len(kept) > 3 or (kept and not where):
                    parts += len(kept), name
                elif kept:
                    parts += name, run.truth.names(sorted(segment.corner for _, segment in kept))
            holds(
                step.caption,
                1,
                where,
                *parts,
                "stays" * ("segment for" in step.caption and len(parts) == 2),
            )
            assert values(step) == lengths


def outer_copy(tree, segment):
    """As far as the last line that a segment which started on it still uses."""

    def children(parent):
        return [each for each in tree.segments.values() if each.parent == parent]

    lines = [c.line + c.is_moved * (1 if children(c) else -1) for c in children(segment)]
    edges = tree.edges(
        segment.upright, segment.line + 1, segment.start, max([segment.start, *lines])
    )
    return edges, set().union(*(tree.whole(c) - tree.pruned(c) for c in children(segment)))


def test_what_moves():
    for run in runs():
        truth = run.truth
        for entry, where, step, scene in run.steps("slide"):
            moved = run.moved("slide", entry, scene)
            length = sum(truth.length(tree.pruned(segment)) for tree, segment in moved)
            outers, stubs = zip(*(outer_copy(*each) for each in moved), strict=True)
            outer, stub = (sum(map(truth.length, each)) for each in (outers, stubs))
            assert values(step) == [length, length + outer, length - outer + stub]
            if len(moved) > 1:
                holds(step.caption, 2, where, len(moved), "pruned")
                continue
            ((tree, segment),) = moved
            name, inner = truth.name(segment.corner), tree.pruned(segment, -1)
            wrong = 2, "AB"[tree.side], name, PARITIES[1 - tree.side]
            if not inner:
                holds(step.caption, *wrong, 3, name)
                continue
            fates = "free" if inner <= truth.strips else name, "stays" if outer else "pruned"
            holds(step.caption, *wrong, PARITIES[tree.side], *fates)
            assert ("first edge" in step.caption) == bool(stub and not outer)
            named = {text: both_ways(unit_edges([at])) for text, at in notes(scene)}
            shifts = {"s": 0, "s′": -1, "s″": 1}
            assert named.keys() == shifts.keys()
            assert all(named[n] <= both_ways(tree.pruned(segment, shifts[n])) for n in named)
            assert inner | outers[0] == drawn(scene, Role.GLOW) and outers[0] <= truth.network
            assert both_ways(tree.pruned(segment)) <= both_ways(drawn(scene, Role.PRUNED))
            if where:
                assert drawn(scene, STREETS[tree.side]) and not drawn(scene, STREETS[1 - tree.side])


def test_how_copies_are_linked():
    for run in runs():
        truth = run.truth
        for entry, where, step, scene in run.steps("link", "connector", "replacement"):
            moved = run.moved("link", entry, scene)
            cells = [tree.cell(segment) for tree, segment in moved]
            blocked = [c for c, *_ in cells if backwards(c) <= truth.network]
            ways = [detour | b if c in blocked else c for c, detour, b, _ in cells]
            assert all(way <= truth.network for way in ways)
            counts = len(moved) - len(blocked), len(blocked)
            assert values(step) == [*counts, sum(map(truth.length, ways))]
            assert both_ways(drawn(scene, Role.HEAD_ON)) == both_ways(set().union(*blocked))
            if len(moved) > 1:
                holds(step.caption, 3, where, len(moved), *counts)
                continue
            ((tree, segment),), ((c, detour, b, dropped),) = moved, cells
            parts = {"c": c, "c′": detour, "b": b, "b′": dropped, "s′": tree.pruned(segment, -1)}
            assert all(unit_edges([at]) <= both_ways(parts[text]) for text, at in notes(scene))
            short = 3, "AB"[tree.side], truth.name(segment.corner)
            assert ("s′" in step.caption) == bool(tree.pruned(segment))
            assert (entry.kind == "connector") == (not blocked) == (step.line == 3)
            if blocked:
                obstacle = "a base" if backwards(c) <= truth.strips else "BA"[tree.side]
                holds(
                    step.caption,
                    *short,
                    obstacle,
                    "stays" if dropped <= truth.network else "dropped",
                )
            else:
                holds(
                    step.caption,
                    *short,
                    *(["free a strip"] if c <= truth.strips else ["against", truth.length(c)]),
                )
        assert run.seen["link"] == {
            (tree, segment)
            for each in truth.staircases
            for tree in each.trees
            for segment in tree.segments.values()
            if segment.is_moved
        }


def test_a_link_is_laid_in_its_own_step_and_not_before():
    story = algorithm(solver.solve(examples()["first-look"].points))
    links = [index for index, entry in enumerate(story.entries) if entry.kind == "connector"]
    assert len(links) == 3
    for index in links:
        before, after = (drawn(story.scenes(index, t)[0], *NETWORK_ROLES) for t in (0, 1))
        (c,) = (at for text, at in notes(story.scenes(index)[0]) if text == "c")
        assert after - before == unit_edges([c])


def test_the_completions():
    for truth, entry, step, scene in steps("completion"):
        own = truth.staircases[entry.staircase]
        added, corners = truth.length(own.completion), len(own.corners)
        assert drawn(scene, *ROUNDED_ROLES) == own.completion
        parts = corners if corners > 1 else "", added, "A B", own.bound
        holds(step.caption, f"S{entry.staircase + 1}", *parts, 2 if added > 2 * own.bound else "")
        assert values(step) == [own.bound, added]
    for truth, _, step, scene in steps("all rounded"):
        bound, added = truth.total(0) + truth.total(1), truth.network - truth.strips
        holds(step.caption, "A B", bound, truth.length(added))
        of_a = {
            edge
            for own in truth.staircases
            for edge in own.completion
            if (own.local(edge[:2]) < own.local(edge[2:])) != own.is_flipped
        }
        assert [drawn(scene, role) for role in ROUNDED_ROLES] == [of_a, added - of_a]
        assert values(step) == [truth.length(of_a), truth.length(added - of_a), bound]
