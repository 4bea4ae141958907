"""Points that a model is compared with or fitted to."""

from __future__ import annotations

import csv
import os
import tempfile
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._arrays import broadcast, names_of
from ._recipe import Measure, Path, text_of
from .columns import Columns, Heading, Sketch
from .errors import Error, warn
from .fluid import Fluid, as_fluid

AnyData: TypeAlias = "Data | Path | Mapping[str, ArrayLike] | Iterable[Any]"


class Datum(NamedTuple):
    """One point, in SI and per mole. What it does not have is zero."""

    property: str
    value: float
    T: float
    p: float
    rho: float
    uncertainty: float
    phase: str
    x: float


class Data:
    """Values of one property, in SI and per mole. The arguments broadcast, and `+` joins data of several properties.

    Args:
        property: "density" at T and p; "pressure" at T and rho; "vapor_pressure", "liquid_density", "vapor_density",
            "enthalpy_of_vaporization", "surface_tension" or "second_virial" at T; "critical_temperature",
            "critical_pressure" or "critical_density"; "speed_of_sound", "cp", "cv", "compressibility", "viscosity" or
            "thermal_conductivity" at T with p, rho or a saturated phase; or, at T and x, "bubble_pressure",
            "dew_pressure" or "vapor_composition"; or, at T, p and x, "excess_enthalpy" or "liquid_composition". The
            last is the fraction in one of two liquids, and its x that in the other.
        x: The first component's mole fraction in a binary mixture.
        uncertainty: The standard uncertainty of each value, if it is known.
        phase: "liquid" or "vapor", if the data name the branch.
    """

    def __init__(
        self,
        property: str,
        values: ArrayLike,
        *,
        T: ArrayLike = 0.0,
        p: ArrayLike = 0.0,
        rho: ArrayLike = 0.0,
        x: ArrayLike = 0.0,
        uncertainty: ArrayLike = 0.0,
        phase: str = "stable",
    ) -> None:
        _, arrays = broadcast({"values": values, "T": T, "p": p, "rho": rho, "uncertainty": uncertainty, "x": x})
        rows = zip(*(array.tolist() for array in arrays), strict=True)
        self.points = [Datum(property, row[0], row[1], row[2], row[3], row[4], phase, row[5]) for row in rows]

    @classmethod
    def of(cls, points: Iterable[Sequence[Any]]) -> Data:
        """From single points."""
        data = object.__new__(cls)
        data.points = [Datum(*point) for point in points]
        return data

    def __add__(self, other: Data) -> Data:
        return Data.of([*self, *other]) if isinstance(other, Data) else NotImplemented

    def __len__(self) -> int:
        return len(self.points)

    def __iter__(self) -> Iterator[Datum]:
        return iter(self.points)

    def __repr__(self) -> str:
        names = [point.property for point in self]
        return f"Data({', '.join(f'{names.count(name)} of {name}' for name in dict.fromkeys(names))})"

    def columns(self) -> Columns:
        """One row for each point. A temperature, pressure or density that it does not have is NaN."""
        columns = Columns(Sketch([("T", "value")], has_points=True))
        fields = {name: np.array([getattr(point, name) for point in self]) for name in Datum._fields}
        columns.update(property=fields["property"], value=fields["value"])
        for name, unit in (("T", "K"), ("p", "Pa"), ("rho", "mol/m3")):
            key = columns.short_names[name]
            columns[key] = np.where(fields[name] == 0, np.nan, fields[name])
            columns.headings[key] = Heading(unit, f"{name}_{unit.replace('/', '_')}", f"{name} ({unit})")
        columns.update(uncertainty=fields["uncertainty"], phase=fields["phase"], x=fields["x"])
        return columns


def read_data(
    path: Path,
    fluid: object,
    *,
    properties: Sequence[str] = (),
    columns: Sequence[str] = (),
    compound: str = "",
    decimal_mark: str = "",
    T: Measure | None = None,
    p: Measure | None = None,
    for_fit: bool = False,
) -> Data:
    """The points for this `fluid` in a table, whose headings give properties and units, or in a ThermoML file.

    Args:
        properties: Those to keep, or "all". Caloric data and those of transport are otherwise left out of a fit.
        columns: The headings in their order, in place of the file's.
        compound: The name in a ThermoML file if it is not the fluid's; for two fluids, as in "A+B".
        T, p: The temperature or the pressure of all rows of a table that has none.
        for_fit: Whether the data are to be fitted.
    """
    constants = ["" if value is None else text_of("T or p", value) for value in (T, p)]
    kept = names_of(properties)
    rows, notices = _core.read_data(
        as_fluid(fluid)._core, os.fsencode(path), decimal_mark, columns, compound, kept, for_fit, *constants
    )
    warn(notices)
    return Data.of(rows)


def _read_table(table: Any, fluid: Fluid, for_fit: bool) -> Data:
    """The columns of a dict or a DataFrame have the headings of a file, so the reader of files takes them."""
    cells = [np.asarray(table[heading]).tolist() for heading in table.keys()]  # noqa: SIM118
    if not all(isinstance(column, list) and len(column) == len(cells[0]) for column in cells):
        raise Error("the columns of data must be lists of one length")
    with tempfile.TemporaryDirectory() as folder:
        path = os.path.join(folder, "table")
        with open(path, "w", newline="", encoding="utf-8") as file:
            writer = csv.writer(file)
            writer.writerow(table.keys())
            writer.writerows(["" if cell != cell else cell for cell in row] for row in zip(*cells, strict=True))
        try:
            rows, notices = _core.read_data(fluid._core, os.fsencode(path), ".", [], "", [], for_fit, "", "")
        except Error as error:
            raise Error(str(error).replace(path, "the table"), error.code) from None
    warn((code, text.replace(path, "the table")) for code, text in notices)
    return Data.of(rows)


def as_data(data: AnyData, fluid: Fluid, for_fit: bool) -> Data:
    """From `Data`, a file, a dict or a DataFrame with the headings of a file, or a list of any of these."""
    if isinstance(data, Data):
        return data
    if isinstance(data, Datum):
        return Data.of([data])
    if isinstance(data, str | os.PathLike):
        return read_data(data, fluid, for_fit=for_fit)
    if hasattr(data, "keys"):
        return _read_table(data, fluid, for_fit)
    if not isinstance(data, Iterable):
        raise Error(f"data are a `Data`, a file, a table with headings or a list of these, and not {data!r:.60}")
    return Data.of(point for part in data for point in as_data(part, fluid, for_fit))
