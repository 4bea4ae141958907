"""The answer to a question about many states."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from . import _core
from ._arrays import Array, Failures, Shape, failures_of, shaped
from .errors import Error, Notice, warn

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_SHORT_NAMES = {
    "T": "temperature",
    "p": "pressure",
    "rho": "molar_density",
    "rho_liquid": "molar_density_liquid",
    "rho_vapor": "molar_density_vapor",
    "T_dew": "temperature_dew",
    "p_dew": "pressure_dew",
}


class Heading(NamedTuple):
    """What a column holds: its `unit`, its `name` in the command's CSV, and its `label` for people."""

    unit: str
    name: str
    label: str


class Sketch(NamedTuple):
    """How columns are drawn unless the caller says otherwise."""

    lines: Sequence[tuple[str, str]] = (("temperature", "pressure"),)
    pieces: Sequence[str] = ()  # A line breaks where one of these columns changes.
    y_scale: str = "linear"
    has_points: bool = False
    kinds: str = ""  # The column by whose words the lines get their colours, if it is not "line" or "property"
    corners: Sequence[str] = ()  # The components of a ternary diagram


class Columns(dict[str, Any]):
    """A dict of NumPy arrays, which `pandas.DataFrame` takes as it is. For one number as input it has numbers.

    A column can also be had as an attribute, and by a short name such as T, p or rho_liquid.

    Attributes:
        headings: The unit and the label of each column.
        notices: What should be known of the answer.
        failures: The error of each element of the input that has no answer, by its index.
        coverage_factor: A 95% interval reaches so many of the `errors` to each side.
        shifts: The signed parts of the `errors`, with one array for each independent move of the fitted parameters.
    """

    def __init__(self, sketch: Sketch | None = None) -> None:
        super().__init__()
        self.headings: dict[str, Heading] = {}
        self.notices: tuple[Notice, ...] = ()
        self.failures: Failures = {}
        self.sketch = sketch or Sketch()
        self.short_names = _SHORT_NAMES
        self.coverage_factor = float("nan")
        self.shifts: dict[str, Array] = {}

    @property
    def errors(self) -> Columns:
        """The standard error of each value, for a fluid `with_standard_errors`."""
        if not self.shifts:
            raise Error("these columns have no errors; ask `fluid.with_standard_errors()` for them")
        errors = Columns(self.sketch)
        errors.update({name: np.hypot.reduce(np.abs(parts), axis=0) for name, parts in self.shifts.items()})
        errors.headings = {name: self.headings[name] for name in errors}
        errors.short_names = self.short_names
        return errors

    def __missing__(self, name: str) -> Any:
        return self[self.name_of(name)]

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_") or name in ("headings", "short_names"):
            raise AttributeError(name)
        try:
            return self[name]
        except KeyError as error:
            raise AttributeError(*error.args) from None

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self]

    def __repr__(self) -> str:
        with np.printoptions(threshold=6, edgeitems=2, precision=6, linewidth=200):
            lines = [f"  {self.label_of(name)}: {values}" for name, values in self.items()]
        if self.failures:
            lines.append(f"  {len(self.failures)} without an answer; the first: {next(iter(self.failures.values()))}")
        return "\n".join(["Columns(", *lines, ")"])

    def name_of(self, name: str) -> str:
        """The key of the column with this name, this short name or this name in the command's CSV."""
        for key in self:
            if key in (name, self.short_names.get(name)) or (key in self.headings and self.headings[key].name == name):
                return key
        raise KeyError(f"there is no column {name!r}, but only {', '.join(self)}")

    def label_of(self, name: str) -> str:
        """The key of a column, with its unit."""
        key = self.name_of(name)
        unit = self.headings[key].unit if key in self.headings else ""
        return f"{key} ({unit})" if unit else key

    def in_units(self, units: str) -> Columns:
        """A copy in other `units`, as in "C,bar,kJ/kg". Each serves all columns of its dimension."""
        converted = Columns(self.sketch)
        converted.update(self)
        converted.headings = dict(self.headings)
        converted.short_names = self.short_names
        converted.notices = self.notices
        converted.failures = self.failures
        converted.coverage_factor = self.coverage_factor
        for name, parts in self.shifts.items():
            unit, csv_name, label = self.headings[name]
            converted.shifts[name] = _core.in_units(units, unit, f"error_{csv_name}", label, np.ravel(parts))[
                4
            ].reshape(parts.shape)
        for name, heading in self.headings.items():
            if heading.unit and name in self:
                _, unit, csv_name, label, values, *_ = _core.in_units(units, *heading, np.ravel(self[name]))
                converted[name] = shaped(values, np.shape(self[name]))
                converted.headings[name] = Heading(unit, csv_name, label)
        return converted

    def plot(self, x: str | None = None, y: str | None = None, *, ax: Axes | None = None, **style: Any) -> Axes:
        """Draws the column `y` against `x`, or without them the usual picture, and returns Matplotlib's axes.

        The `style` goes to `Axes.plot`. Lines that have `errors` get their 95% band.
        """
        from ._plots import draw

        if (x is None) != (y is None):
            raise Error("give both x and y, or neither")
        if x is None or y is None:
            return draw(self, self.sketch, ax, style)
        return draw(self, self.sketch._replace(lines=[(x, y)], y_scale="linear", corners=()), ax, style)

    def add(self, column: _core.ColumnRow) -> None:
        """Takes a column of the core. One of words becomes an array of texts."""
        name, unit, csv_name, label, values, words, errors = column
        if errors is not None:
            self.coverage_factor = errors[0]
            self.shifts[name] = np.array(errors[1] or [0.0 * values])
        self.headings[name] = Heading(unit, csv_name, label)
        if words:
            self[name] = np.array([*words, ""])[np.nan_to_num(values, nan=len(words)).astype(np.intp)]
        else:
            self[name] = values


def columns_of(answer: _core.Answer, sketch: Sketch | None = None, shape: Shape | None = None) -> Columns:
    """Issues the notices of an `answer`. With a `shape` it has one row for each element of the input."""
    listed, notices, failures = answer
    columns = Columns(sketch)
    columns.failures = failures_of(failures, () if shape is None else shape)
    columns.notices = warn(notices)
    for column in listed:
        columns.add(column)
    if shape is not None:
        columns.update({name: shaped(values, shape) for name, values in columns.items()})
    return columns


def joined(parts: Sequence[Sequence[_core.ColumnRow]], sketch: Sketch | None = None) -> Columns:
    """The rows of several answers to one question."""
    pieces = [columns_of((list(part), [], []), sketch) for part in parts]
    columns = pieces[0]
    for name in columns:
        # A column of words has none in a piece without rows.
        filled = [piece[name] for piece in pieces if len(piece[name]) > 0]
        columns[name] = np.concatenate(filled or [columns[name]])
        if shifts := [piece.shifts[name] for piece in pieces if name in piece.shifts]:
            columns.shifts[name] = np.concatenate(shifts, axis=1)
    return columns
