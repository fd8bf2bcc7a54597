"""The command line. Only the window needs a display, and only it and `export` load Qt."""

import os
import sys
from collections.abc import Sequence

from bdmmn_gui.cli.arguments import parse
from solver.errors import BoundError, InputError

_NOT_VALID = 1
_BAD_INPUT = 2
_INTERRUPTED = 130


def main(argv: Sequence[str] | None = None) -> int:
    """Returns the exit status: 0 done, 1 the network is not valid, 2 bad input or usage."""
    try:
        arguments = parse(sys.argv[1:] if argv is None else argv)
        status: int = arguments.run(arguments)
        sys.stdout.flush()
    except InputError as error:
        print(f"bdmmn: {error}", file=sys.stderr)
        return _BAD_INPUT
    except BoundError as error:
        print(f"bdmmn: the result is not valid, by a fault of the solver: {error}", file=sys.stderr)
        return _NOT_VALID
    except KeyboardInterrupt:
        return _INTERRUPTED
    except BrokenPipeError:
        # The reader has gone, as `head` does. Python would complain again on its way out.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except OSError as error:
        print(f"bdmmn: {error.strerror or error}", file=sys.stderr)
        return _BAD_INPUT
    return status
