"""The exceptions. A message names the cause, and never holds a secret bit."""


class Error(Exception):
    """What all the errors of revca derive from."""


class ArgumentError(Error, ValueError):
    """An argument is outside what the call accepts."""


class ParseError(Error, ValueError):
    """Text cannot be read, or only by guessing."""


class LimitError(Error, ValueError):
    """An input or the result is past a limit."""


class IrreversibleError(Error, ValueError):
    """There is no inverse."""


class UnfactoredError(Error):
    """The answer needs primes that revca lacks; give them as primes=."""


class NotFoundError(Error):
    """Nothing meets the conditions."""


class OutOfMemoryError(Error, MemoryError):
    """An allocation failed."""
