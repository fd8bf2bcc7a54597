"""What the solver raises when the fault lies with its input."""


class InputError(ValueError):
    """Input that cannot be used. The message is one line that names the cause."""


class BoundError(RuntimeError):
    """A lower bound lies above a network that was built: the solver's fault, not the input's."""
