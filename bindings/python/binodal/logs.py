"""One state for each row of a log or of a table of analyses."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from . import _core
from ._arrays import VARIABLES, names_of, thread_count
from ._properties import place_of, short_names
from ._recipe import Kij, Path, kij_texts, text_of
from .columns import Columns, joined
from .errors import Error, error_of, warn
from .state import usual_keys


def read_log(
    path: Path,
    fluid: str = "",
    *,
    keys: Sequence[str] = (),
    columns: Sequence[str] = (),
    decimal_mark: str = "",
    phase: str = "stable",
    basis: str = "molar",
    reference: str = "",
    parameters: Mapping[str, Any] | None = None,
    kij: Kij | None = None,
    normalize: bool = False,
    threads: int = 1,
    **options: Any,
) -> Columns:
    """The state of each row of a file, whose headings say which columns are inputs and what their units are.

    The result has the file's other columns as texts, and each `line_number`. Without a `fluid`, the columns that are
    named after fluids give each row its own composition.

    Args:
        keys: The properties that are wanted, or else the usual ones.
        columns: The headings in their order; or some columns by their headings, as in "T (C)=TT101".
        options: An input that is the same for all rows, as in p="1bar"; or `model`, `model_file` and the other
            arguments of `Fluid` that are numbers or texts.
    """
    constants = [(name, text_of(name, options.pop(name))) for name in VARIABLES if name in options]
    named = [
        (name, os.fspath(value) if name == "model_file" else text_of(name, value)) for name, value in options.items()
    ]
    named += [("basis", basis), ("normalize", "true" if normalize else "false")]
    named += [("set", f"{name}={text_of(name, value)}") for name, value in (parameters or {}).items()]
    named += [("kij", text) for text in ([] if kij is None else kij_texts(kij))]
    encoded = [(name, os.fsencode(value)) for name, value in named]
    log = _core.Log(os.fsencode(path), fluid, encoded, constants, columns, decimal_mark, reference)
    wanted = names_of(keys) or usual_keys(lambda key: log.has(place_of(key, basis)), basis)
    places = [place_of(key, basis) for key in wanted]
    stretches = list(iter(lambda: log.next(places, basis, phase, thread_count(threads)), None))
    if not stretches:
        raise Error(f"{os.fspath(path)} has no rows")

    states = joined([answer[0] for _, _, answer in stretches])
    result = Columns()
    result["line_number"] = np.concatenate([lines for lines, _, _ in stretches])
    for k, heading in enumerate(log.text_headings()):
        name = heading
        while name in states or name in result:
            name = f"input_{name}"
        result[name] = np.array([row[k] for _, texts, _ in stretches for row in texts])
    result.update(states)
    result.headings = states.headings
    result.short_names = short_names(basis)
    start = 0
    for lines, _, answer in stretches:
        result.failures.update({start + k: error_of(code, text) for k, code, text in answer[2]})
        start += len(lines)
    of_rows = [notice for _, _, answer in stretches for notice in answer[1]]
    result.notices = warn([*log.opening_notices(), *of_rows, *log.closing_notices()])
    return result
