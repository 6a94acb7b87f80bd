"""Linear cellular automata and layers over GF(2). Start at Rule, Layer or Mixer."""

from . import _native
from ._errors import (
    ArgumentError,
    Error,
    IrreversibleError,
    LimitError,
    NotFoundError,
    OutOfMemoryError,
    ParseError,
    UnfactoredError,
)
from ._native import (
    BranchNumber,
    Circuit,
    Layer,
    Mixer,
    Rule,
    Step,
    backend,
    count_rules,
    parse_key,
    rules_with_period,
)

__version__: str = _native.VERSION

__all__ = [
    "ArgumentError",
    "BranchNumber",
    "Circuit",
    "Error",
    "IrreversibleError",
    "Layer",
    "LimitError",
    "Mixer",
    "NotFoundError",
    "OutOfMemoryError",
    "ParseError",
    "Rule",
    "Step",
    "UnfactoredError",
    "backend",
    "count_rules",
    "parse_key",
    "rules_with_period",
]
