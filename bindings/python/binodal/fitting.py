"""A model against data: its deviations, and the fit of its parameters."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from . import _core
from ._arrays import Array, names_of
from ._recipe import Measure, Path, text_of
from .columns import Columns, Sketch
from .data import AnyData, Data, as_data
from .errors import Error, Notice, error_of, warn
from .fluid import Fluid, as_fluid, restore, write_model_file

if TYPE_CHECKING:
    from matplotlib.axes import Axes


class Deviation(NamedTuple):
    """Of one property, over the points that the model answers. `mean_absolute` is in SI."""

    property: str
    points: int
    unanswered: int
    aad_percent: float
    bias_percent: float
    max_percent: float
    mean_absolute: float
    r_squared: float


@dataclass(frozen=True, repr=False)
class Comparison:
    """The deviations of a model from data.

    Attributes:
        properties: The figures of each property, by its name.
        points: Each point with the `model`'s value and its `deviation_percent`, and with `failures` where it has none.
    """

    properties: dict[str, Deviation]
    points: Columns

    def plot(self, *, ax: Axes | None = None, **style: Any) -> Axes:
        """Draws the deviation of each point in percent against its temperature, or in a mixture its fraction."""
        return self.points.plot(ax=ax, **style)

    def __repr__(self) -> str:
        return "\n".join(
            f"{d.property}: mean deviation {d.aad_percent:.3g}%, bias {d.bias_percent:.3g}%, "
            f"largest {d.max_percent:.3g}%, {d.points} points"
            + (f", {d.unanswered} unanswered" if d.unanswered else "")
            for d in self.properties.values()
        )


class Estimate(NamedTuple):
    """One parameter after a fit, with its confidence interval from `low` to `high`."""

    name: str
    value: float
    unit: str
    standard_error: float
    low: float
    high: float
    is_fixed: bool
    is_at_bound: bool


@dataclass(frozen=True, repr=False)
class Fit:
    """What a fit found.

    Attributes:
        fluid: The fitted fluid, which is also its `model`. Its valid range is that of the data.
        estimates: Each parameter, by its name.
        correlations: In the order of the estimates.
        undetermined: The parameters whose standard error is more than their size.
        reduced_chi_square: Near 1 if the stated uncertainties account for the scatter.
        failure: Why it has not converged.
    """

    fluid: Fluid
    estimates: dict[str, Estimate]
    correlations: Array
    undetermined: list[str]
    has_converged: bool
    reduced_chi_square: float
    failure: str
    comparison: Comparison
    notices: tuple[Notice, ...]
    _file: str | Error = field(compare=False)

    @property
    def model(self) -> Fluid:
        """The fitted `fluid`."""
        return self.fluid

    @property
    def values(self) -> dict[str, float]:
        """The value of each parameter."""
        return {name: estimate.value for name, estimate in self.estimates.items()}

    def save(self, path: Path) -> None:
        """Writes the model file, with the errors, the correlations and the data. It refuses a fit that failed."""
        if isinstance(self._file, Error):
            raise self._file
        write_model_file(self.fluid, path, self._file)

    def __repr__(self) -> str:
        lines = [] if self.has_converged else [f"the fit did not converge: {self.failure}"]
        for e in self.estimates.values():
            error = "fixed" if e.is_fixed else f"standard error {e.standard_error:.2g}"
            lines.append(
                f"{e.name} = {e.value:.7g} {e.unit}".rstrip() + f", {error}" + (", at a bound" if e.is_at_bound else "")
            )
        return "\n".join([*lines, repr(self.comparison)])


def _comparison_of(rows: _core.ComparisonRows, fluid: Fluid) -> tuple[Comparison, list[tuple[str, str]]]:
    """With a notice if points have no answer."""
    listed, properties = rows
    points = Data.of(datum for datum, *_ in listed).columns()
    points["model"] = np.array([row[1] for row in listed])
    points["deviation_percent"] = np.array([row[2] for row in listed])
    points.failures = {k: error_of("no_such_state", row[3]) for k, row in enumerate(listed) if np.isnan(row[1])}
    is_binary = fluid.is_mixture and len(fluid.mole_fractions) == 0
    points.sketch = Sketch([("x" if is_binary else "T", "deviation_percent")], has_points=True)
    comparison = Comparison({row[0]: Deviation(*row) for row in properties}, points)
    if not points.failures:
        return comparison, []
    count = f"{len(points.failures)} of {len(listed)} points have no answer and are left out"
    return comparison, [("data_account", f"{count}; the first: {next(iter(points.failures.values()))}")]


def compare(model: object, data: AnyData) -> Comparison:
    """The deviations of a model from `Data`, a file, a table with a file's headings, or a list of them."""
    fluid = as_fluid(model)
    points = as_data(data, fluid, False).points
    if not points:
        raise Error("there are no data to compare with")
    rows, notices = _core.compare(fluid._core, points)
    comparison, unanswered = _comparison_of(rows, fluid)
    comparison.points.notices = warn(notices + unanswered)
    return comparison


def fit(
    model: object,
    data: AnyData,
    *,
    fixed: Sequence[str] = (),
    freed: Sequence[str] = (),
    bounds: Mapping[str, tuple[Measure | None, Measure | None]] | None = None,
    loss: str = "automatic",
    confidence: float = 0.95,
    max_iterations: int = 1000,
    source: str = "fitted to data",
) -> Fit:
    """Fits a model's parameters to the data that `compare` takes, starting from their present values.

    A fit that does not converge comes with a notice, and cannot be saved.

    Args:
        fixed: The parameters to leave alone.
        freed: Those to fit that are usually left alone, such as the entries of a list.
        bounds: The lower and the upper limit of some parameters, of which one may be None.
        loss: "squared"; "soft", for a model's own errors; "robust", for outliers; or "automatic".
        confidence: That of the intervals.
        source: What a model file says of the data.
    """
    start = as_fluid(model)
    limits = [
        [name, *("" if limit is None or limit in (-np.inf, np.inf) else text_of(name, limit) for limit in pair)]
        for name, pair in (bounds or {}).items()
    ]
    points = as_data(data, start, True).points
    held = start._recipe.held
    if held:
        cause = "a parameter needs a plain name, and NumPy's functions in place of those of math"
        warn([("ignored_option", f"the fit leaves {', '.join(held)} alone: {cause}")])
    result = _core.fit(start._core, points, names_of(fixed), names_of(freed), limits, loss, confidence, max_iterations)
    estimates, correlations, undetermined, has_converged, chi_square, failure, rows = result.report()
    comparison, notices = _comparison_of(rows, start)
    if not has_converged:
        notices.append(
            ("unfit_model", f"the fit did not converge: {failure}; try another start, or fix or bound some parameters")
        )
    elif undetermined:
        notices.append(
            ("doubtful_data", f"these data cannot fix {', '.join(undetermined)}; add data of another kind, or fix them")
        )
    file: str | Error
    try:
        file = result.model_file_text(source)
    except Error as error:
        file = error
    core = result.fluid()
    recipe = replace(
        start._recipe.with_model_text(file if isinstance(file, str) else core.model_file_text(source)), held=held
    )
    return Fit(
        restore(type(start), recipe, core),
        {row[0]: Estimate(*row) for row in estimates},
        np.array(correlations),
        undetermined,
        has_converged,
        chi_square,
        failure,
        comparison,
        warn(result.notices() + notices),
        file,
    )
