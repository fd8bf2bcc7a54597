"""Steps are calm, and keep their numbers."""

import hashlib
import json
import re

import numpy as np
import pytest

import solver
from bdmmn_gui.examples import examples
from bdmmn_gui.story.asking import question_step
from bdmmn_gui.story.roles import Role
from bdmmn_gui.theme import DARK, LIGHT
from solver.streets import has_length
from tests.cases import DATA, REFERENCE, runs
from tests.stories import algorithm, told

MOST_CHARACTERS = 215  # three lines in the smallest window


def pictures(story):
    """Every step, and a sample of what pointing at a list or being asked can show."""
    for index, entry in enumerate(story.entries):
        yield (step := story.step(index))
        if entry.kind == "choice" and index % 3:
            continue
        yield from (fact.picture() for fact in step.facts[1:2] if fact.picture)
        if entry.question and (question := entry.question()):
            yield question_step(question, pointed=0)
            yield from (answer.verdict() for answer in question.answers[-2:])


def test_a_step_has_at_most_five_legend_entries_and_two_sentences():
    larger = (each.points for each in examples().values() if len(each.points) > 20)
    for solution in (*(each for each, _ in told()), *map(solver.solve, larger)):
        story = algorithm(solution)
        for step in pictures(story):
            scene = story.scenes_of(step)[0]
            assert 1 <= len(scene.legend) <= 5, scene.caption
            assert 1 <= len(re.findall(r"[.?](?: |$)", scene.caption)) <= 2, scene.caption
            assert len(scene.caption) <= MOST_CHARACTERS, scene.caption
            assert not (solution.names and re.search(r"\bt\d", f"{scene.caption} {step.facts}"))


@pytest.mark.parametrize("theme", [LIGHT, DARK])
def test_the_even_and_odd_streets_have_no_hue_of_a_or_b(theme):
    for role in (Role.EVEN, Role.ODD):
        channels = bytes.fromhex(theme.style(role).colour[1:])
        assert max(channels) - min(channels) < 25
    assert theme.style(Role.EVEN).dashed != theme.style(Role.ODD).dashed


def test_examples_number_their_terminals_from_left_to_right():
    assert all((np.diff(each.points[:, 0]) > 0).all() for each in examples().values())


def test_the_first_example_has_no_segment_without_length():
    stages = solver.solve(next(iter(examples().values())).points).stages
    assert all(has_length(each.pruned).all() and len(each.moved_corner) for each in stages.rounded)


def drawings():
    random = np.random.default_rng(0)
    yield from ((case["name"], case["points"]) for case in REFERENCE)
    for count in (0, 1, 2, 3, 19, 20, 21, 40, 80, 300):
        yield f"runs of {count}", runs(count, random) if count else []


def outline(entries):
    """Their number, and a digest of what each is about."""
    listed = repr(
        [(str(stage), kind, staircase, subject) for stage, kind, staircase, subject in entries]
    )
    return f"{len(entries)} {hashlib.sha256(listed.encode()).hexdigest()[:12]}"


def test_steps_keep_the_numbers_that_scripts_export_them_by():
    """The outlines were recorded from the first release, and must never be recorded anew."""
    found = {}
    for name, points in drawings():
        entries = algorithm(solver.solve(points)).entries
        found[name] = outline([(e.chapter, e.kind, e.staircase, e.subject) for e in entries])
    assert found == json.loads((DATA / "step-outlines.json").read_text())
