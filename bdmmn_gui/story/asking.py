"""The picture of a question while it is open."""

from collections.abc import Collection
from dataclasses import replace

import numpy as np

from bdmmn_gui.story.motion import Animation, still
from bdmmn_gui.story.roles import Role
from bdmmn_gui.story.scene import Dots, Labels, Shape
from bdmmn_gui.story.step import Question, Step


def question_step(
    question: Question, found: Collection[int] = (), pointed: int | None = None
) -> Step:
    """With the answers' numbers, those that were found, and a light on the one pointed at."""
    step, answers = question.step, question.answers
    shapes: list[Shape] = [answers[index].shape for index in sorted(found)]
    if pointed is not None:
        shape = answers[pointed].shape
        shapes += _lit(shape)
    marked = {str(number): each.mark for number, each in enumerate(answers, 1) if each.mark}
    at = np.reshape(list(marked.values()), (-1, 2))
    numbers = Labels(Role.ANSWER, at, texts=list(marked), anchor=0.5)
    if question.is_beside:
        assert step.beside is not None
        added: tuple[Animation, ...] = (*step.beside.animations, still(*shapes, numbers))
        return replace(step, beside=replace(step.beside, animations=added))
    return replace(
        step,
        animations=(*step.animations, still(*shapes)),
        annotations=(numbers, *step.annotations),
    )


def _lit(shape: Shape) -> tuple[Shape, Shape]:
    """A dot's own mark would say that it was found."""
    if isinstance(shape, Dots):
        return Dots(Role.SUBJECT, shape.at), Dots(Role.SELECTED, shape.at)
    return type(shape)(Role.HOVER, shape.at), shape
