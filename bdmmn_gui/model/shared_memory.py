"""Large arrays in memory that the window and its workers all map, so that each is copied once.

A block is a file with no name, which the system frees with its last user, however that one ends.
"""

import mmap
import os
import threading
import weakref
from contextlib import ExitStack

import numpy as np

# A block, as an index into the descriptors that go with a message, then a start and an end in it.
Place = tuple[int, int, int]

_ALIGNMENT = 64
_lock = threading.Lock()


class _Block(mmap.mmap):
    """Lives as long as any array in it."""

    descriptor: int
    start: int


_mapped: weakref.WeakSet[_Block] = weakref.WeakSet()


def is_available() -> bool:
    return hasattr(os, "memfd_create")


def share(buffers: list[memoryview], opened: ExitStack) -> tuple[list[int], list[Place]]:
    """Where the buffers are, once those that lie in no block have been copied into a new one."""
    with _lock:
        blocks = list(_mapped)
    descriptors: dict[int, int] = {}
    places, new = [], None
    for buffer in buffers:
        address, size = _address(buffer), len(buffer)
        if block := next((b for b in blocks if 0 <= address - b.start <= len(b) - size), None):
            descriptor, start = block.descriptor, address - block.start
        else:
            new = new or opened.enter_context(os.fdopen(os.memfd_create("bdmmn"), "wb"))
            new.write(bytes(-new.tell() % _ALIGNMENT))
            descriptor, start = new.fileno(), new.tell()
            new.write(buffer)
            new.flush()
        places.append((descriptors.setdefault(descriptor, len(descriptors)), start, start + size))
    return list(descriptors), places


def attach(descriptors: list[int], places: list[Place]) -> list[memoryview]:
    """The buffers that `share` placed, read-only. Takes over the descriptors."""
    views = []
    for descriptor in descriptors:
        block = _Block(descriptor, 0, access=mmap.ACCESS_READ)
        views.append(memoryview(block))
        block.descriptor, block.start = descriptor, _address(views[-1])
        weakref.finalize(block, os.close, descriptor)
        with _lock:
            _mapped.add(block)
    return [views[index][start:end] for index, start, end in places]


def _address(buffer: memoryview) -> int:
    return int(np.frombuffer(buffer, np.uint8).ctypes.data)
