"""Looks for a directed Manhattan path between each of many pairs of grid points, all at once.

A walker drives along its line as far as the street goes, but not past its goal. Then it turns:

          goal                      goal
           ▲                  ▲  ▲  ▲
    ───────┘            ──────┴──┴──┘
    at the end          everywhere

Turning only at the end is quick and finds most paths. Turning everywhere finds them all.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from solver.arrays import Bools, Ints
from solver.verifier.network import IndexedNetwork, X, Y


class Walkers(NamedTuple):
    pair: Ints  # whose path each one looks for
    line: Ints
    position: Ints


# From walkers and the ends of their drives, to the walkers on the lines that cross those drives.
Turning = Callable[[Walkers, Ints], Walkers]


def connects(network: IndexedNetwork, start: Ints, goal: Ints, flow: int, turn: Turning) -> Bools:
    """By pair: a path was found. `start` and `goal` are shaped (2, k); flow -1 walks backwards."""
    found = np.zeros(len(start[X]), dtype=np.bool_)
    for axis in (X, Y):  # the first drive goes along either
        pairs = np.flatnonzero(~found)
        walkers = Walkers(pairs, start[1 - axis][pairs], start[axis][pairs])
        while len(walkers.pair):
            pair, line, position = walkers
            wanted = goal[axis][pair]
            end = drive(network, axis, line, position, wanted, flow)
            found[pair[(end == wanted) & (line == goal[1 - axis][pair])]] = True
            going_on = np.flatnonzero((end != position) & ~found[pair])
            walkers = turn(_only(walkers, going_on), end[going_on])
            axis = 1 - axis
    return found


def drive(
    network: IndexedNetwork, axis: int, line: Ints, position: Ints, wanted: Ints, flow: int = 1
) -> Ints:
    """Where the street from each point ends, or `wanted` if it goes that far."""
    sign = np.sign(wanted - position)
    end = network.reach(axis, sign, line, position, flow)
    nearer: Ints = sign * np.minimum(sign * (end - position), sign * (wanted - position))
    return position + nearer


def turn_at_the_end(walkers: Walkers, end: Ints) -> Walkers:
    return Walkers(walkers.pair, line=end, position=walkers.line)


def turn_everywhere(walkers: Walkers, end: Ints) -> Walkers:
    # Of one pair's drives along one street, the longest covers the others.
    drives = np.array((walkers.pair, walkers.line, end))
    order = np.lexsort((-abs(end - walkers.position), *drives))
    longest = order[np.diff(drives[:, order], prepend=-1).any(axis=0)]
    (pair, line, position), end = _only(walkers, longest), end[longest]
    step = np.sign(end - position)
    which, passed = progressions(position + step, step, abs(end - position))
    return Walkers(pair[which], line=passed, position=line[which])


def progressions(start: Ints, step: Ints, count: Ints) -> tuple[Ints, Ints]:
    """Of start, start + step, … with `count` terms each: every term's progression, and the term."""
    count = np.maximum(count, 0)
    which = np.repeat(np.arange(len(count)), count)
    term = np.arange(len(which)) - (np.cumsum(count) - count)[which]
    return which, start[which] + step[which] * term


def _only(walkers: Walkers, chosen: Ints) -> Walkers:
    return Walkers(*(values[chosen] for values in walkers))
