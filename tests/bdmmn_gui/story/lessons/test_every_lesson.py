import pickle
import re

import pytest
from hypothesis import given, settings

import solver
from bdmmn_gui.examples import examples
from bdmmn_gui.story.context import StoryContext
from bdmmn_gui.story.lessons.course import LESSONS, Course
from bdmmn_gui.story.registry import STORIES
from tests.lesson_checks import contexts


def course_context():
    solution = solver.solve(examples()["course"].points)
    return StoryContext(solution, prepared=Course.prepare(solution))


def assert_calm(story, step):
    legend = story.scenes_of(step)[0].legend
    assert len(legend) <= 5, (step.caption, [entry.role for entry in legend])
    assert 1 <= len(re.findall(r"[.?](?: |$)", step.caption)) <= 2, step.caption


def drawn(story, index, t):
    return [
        (group.opacity, group.wipe, shape.at.tolist(), str(getattr(shape, "grown", None)))
        for scene in story.scenes(index, t)
        for group in scene.groups
        for shape in group.shapes
    ]


def test_the_nine_lessons_have_their_published_names():
    names = "problem strips blocks crossing pairs bound rounding factor-2 empty-rectangles"
    assert [lesson.name for lesson in LESSONS] == names.split()
    assert all(STORIES[lesson.name] is lesson for lesson in LESSONS)


@pytest.mark.parametrize("kind", LESSONS, ids=lambda kind: kind.name)
def test_on_the_course_example_every_step_has_an_instance_and_moves(kind):
    story = kind(course_context())
    assert 4 <= len(story) <= 10
    for index in range(len(story)):
        assert story.step(index).example is None
        assert drawn(story, index, 0.3) != drawn(story, index, 1), story.entries[index].kind


def test_the_course_takes_about_a_quarter_of_an_hour_and_mixes_in_the_algorithm():
    story = Course(pickle.loads(pickle.dumps(course_context())))
    seconds = sum(entry.seconds + story.hold_seconds(i) for i, entry in enumerate(story.entries))
    assert 12 * 60 < seconds < 18 * 60
    kinds = [entry.kind for entry in story.entries]
    in_order = (
        "distance",
        "two_choices",
        "all strips",
        "spliced",
        "all networks",
        "apart",
        "ratios",
    )
    assert sorted(in_order, key=kinds.index) == list(in_order)


@settings(max_examples=25)
@given(contexts())
def test_every_step_question_and_verdict_is_calm(context):
    for story in (kind(context) for kind in LESSONS):
        for index, entry in enumerate(story.entries):
            assert_calm(story, story.step(index))
            if question := entry.question and entry.question():
                assert any(answer.is_right for answer in question.answers)
                for step in (question.step, *(answer.verdict() for answer in question.answers)):
                    assert_calm(story, step)


@pytest.mark.parametrize("points", [[], [(0, 0)], [(0, 0), (1, 1)], [(0, 2), (1, 1), (2, 0)]])
def test_a_drawing_with_no_instance_says_so_and_offers_an_example(points):
    context = StoryContext(solver.solve(points))
    for name in ("crossing", "bound", "rounding"):
        story = STORIES[name](context)
        assert len(story) == 1 and story.step(0).example in examples()
    story = Course(context)
    assert all(story.scenes(index)[0].caption for index in range(len(story)))


def test_a_large_drawing_is_shown_by_one_instance():
    context = StoryContext(solver.solve(solver.generate("uniform", 3_000)))
    for kind in LESSONS:
        story = kind(context)
        steps = [story.step(index) for index in range(len(story))]
        assert any(step.focus for step in steps), kind.name
        assert "price" not in [entry.kind for entry in story.entries]


def test_names_are_text_in_every_caption():
    context = course_context()
    names = tuple(f"{{{terminal}}}<b>" for terminal in range(len(context.grid)))
    story = Course(StoryContext(context.solution.with_names(names)))
    captions = " ".join(story.step(index).caption for index in range(len(story)))
    assert "{0}<b>" in captions and not re.search(r"\bt\d", captions)
