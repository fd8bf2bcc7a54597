"""Messages between the window and a worker. Free of Qt."""

import errno
import pickle
import socket
from contextlib import ExitStack
from dataclasses import dataclass
from io import BufferedIOBase

import numpy as np

from bdmmn_gui.model import shared_memory

_LARGE = 1 << 16  # bytes


@dataclass(frozen=True)
class Parcel:
    """A pickled object, with its large arrays apart."""

    pieces: list[bytes]
    buffers: list[memoryview]

    @classmethod
    def of(cls, content: object) -> "Parcel":
        parcel = cls([], [])
        pickle.dump(content, parcel, protocol=5, buffer_callback=parcel._is_small)
        return parcel

    def write(self, piece: bytes) -> None:
        """For the pickler, which lets other threads run only while it is in here."""
        self.pieces.append(bytes(piece))

    def _is_small(self, buffer: pickle.PickleBuffer) -> bool:
        if not (small := len(buffer.raw()) < _LARGE):
            self.buffers.append(buffer.raw())
        return small

    def open(self) -> object:
        return pickle.loads(b"".join(self.pieces), buffers=self.buffers)


class Wire:
    """Two pipes, and a socket that hands over shared memory. Without it, arrays take the pipes."""

    def __init__(
        self, incoming: BufferedIOBase, outgoing: BufferedIOBase, handover: socket.socket | None
    ) -> None:
        self._incoming, self._outgoing, self._handover = incoming, outgoing, handover

    def send(self, kind: str, parcel: Parcel) -> None:
        with ExitStack() as opened:
            descriptors: list[int] = []
            places: list[shared_memory.Place] = []
            copied = parcel.buffers
            if self._handover and parcel.buffers:
                descriptors, places = shared_memory.share(parcel.buffers, opened)
                socket.send_fds(self._handover, [b"."], descriptors)
                copied = []
        sizes = [len(buffer) for buffer in copied]
        pickle.dump((kind, parcel.pieces, len(descriptors), places, sizes), self._outgoing)
        for buffer in copied:
            self._outgoing.write(buffer)
        self._outgoing.flush()

    def receive(self) -> tuple[str, Parcel]:
        """Raises EOFError once the other side has gone."""
        try:
            kind, pieces, blocks, places, sizes = pickle.load(self._incoming)
        except pickle.UnpicklingError:
            raise EOFError from None
        buffers = [np.empty(size, dtype=np.uint8).data for size in sizes]
        if any(self._incoming.readinto(buffer) < len(buffer) for buffer in buffers):
            raise EOFError
        if self._handover and blocks:
            descriptors = socket.recv_fds(self._handover, 1, blocks)[1]
            if len(descriptors) < blocks:
                raise OSError(errno.EMFILE, "shared memory could not be received")
            buffers = shared_memory.attach(descriptors, places)
        return kind, Parcel(pieces, buffers)
