"""Pictures of columns, by Matplotlib."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from ._arrays import Array
from .columns import Columns, Sketch

try:
    import matplotlib.pyplot as plt
except ImportError as error:
    raise ImportError("plots need Matplotlib: pip install matplotlib") from error

if TYPE_CHECKING:
    from matplotlib.axes import Axes


_BAND_OPACITY = 0.25
_TIE_SPACING = 0.08  # A tie line is drawn once its ends have moved so far together, in sides of the triangle.
_CORNERS = np.array([[0.0, 0.0], [1.0, 0.0], [0.5, 0.75**0.5]])


def _with_breaks(columns: Columns, sketch: Sketch, values: Array, rows: Any) -> Any:
    """The `values` of a column, with NaN between its pieces, where Matplotlib lifts the pen."""
    values = np.ravel(values)[rows]
    is_break = np.zeros(max(len(values) - 1, 0), dtype=bool)
    for piece in sketch.pieces:
        labels = np.ravel(columns[piece])[rows]
        is_break |= labels[1:] != labels[:-1]
    return np.insert(values, np.flatnonzero(is_break) + 1, np.nan)


def _runs(is_kept: Any) -> list[Any]:
    """The places of each stretch of two or more that are kept."""
    places = np.flatnonzero(is_kept)
    return [run for run in np.split(places, np.flatnonzero(np.diff(places) > 1) + 1) if len(run) > 1]


def _draw_band(axes: Axes, points: Array, shifts: Array, color: Any) -> None:
    """It reaches out square to the line, since a shift along the line does not move it. Both arrays start with x, y."""
    for run in _runs(np.isfinite(points + shifts.sum(axis=1)).all(axis=0)):
        extents = np.ptp(points[:, run], axis=1, keepdims=True)
        extents[extents == 0] = 1.0
        tangent = np.gradient(points[:, run] / extents, axis=1)
        normal = np.array([-tangent[1], tangent[0]]) / np.maximum(np.hypot(*tangent), np.finfo(float).tiny)
        width = np.linalg.norm(np.einsum("ai,aki->ki", normal / extents, shifts[:, :, run]), axis=0)
        offset = width * normal * extents
        outline = np.hstack([points[:, run] + offset, (points[:, run] - offset)[:, ::-1]])
        axes.fill(*outline, color=color, alpha=_BAND_OPACITY, linewidth=0)


def _draw_line(
    axes: Axes, columns: Columns, sketch: Sketch, names: tuple[str, str], rows: Any, style: dict[str, Any]
) -> Any:
    """Returns its colour."""
    keys = [columns.name_of(name) for name in names]
    points = np.array([_with_breaks(columns, sketch, columns[key], rows) for key in keys])
    (line,) = axes.plot(*points, **style)
    if all(key in columns.shifts for key in keys):
        parts = [[_with_breaks(columns, sketch, part, rows) for part in columns.shifts[key]] for key in keys]
        shifts = columns.coverage_factor * np.array(parts)
        if line.get_linestyle() == "None":
            x_errors, y_errors = np.linalg.norm(shifts, axis=1)
            axes.errorbar(points[0], points[1], y_errors, x_errors, fmt="none", color=line.get_color())
        else:
            _draw_band(axes, points, shifts, line.get_color())
    return line.get_color()


def _draw_ternary(axes: Axes, columns: Columns, sketch: Sketch, style: dict[str, Any]) -> None:
    fractions = np.array([columns[key] for key in columns if key.startswith(("x_", "w_"))])
    places = np.einsum("pcr,ca->rpa", fractions.reshape(3, 3, -1), _CORNERS)  # By row, phase and axis
    axes.fill(*_CORNERS.T, fill=False, linewidth=0.8)
    for name, corner in zip(sketch.corners, _CORNERS, strict=True):
        axes.annotate(name, corner, (0, 6 if corner[1] > 0 else -14), textcoords="offset points", ha="center")
    for region in np.unique(columns["region"][columns["kind"] == "two_phase"]):
        ties = places[columns["region"] == region, :2]
        moved = np.cumsum(np.linalg.norm(np.diff(ties, axis=0), axis=2).sum(axis=1)) // _TIE_SPACING
        axes.plot(*ties[1:][np.diff(moved, prepend=0) > 0].T, color="C0", linewidth=0.5)
        axes.plot(ties[:, :, 0], ties[:, :, 1], "C0", **style)
    for triangle in places[columns["kind"] == "three_phase"]:
        axes.fill(*triangle.T, color="C1", alpha=_BAND_OPACITY)
    axes.plot(*places[columns["kind"] == "plait_point", 0].T, "ko")
    axes.set_aspect("equal")
    axes.set_axis_off()


def _top_of_map(columns: Columns) -> float:
    """It cuts off a critical line that only rises, which would dwarf the rest."""
    p, piece = np.where(columns["stability"] == "stable", columns["p"], np.nan), columns["piece"]
    arches = p[1:-1][(p[1:-1] > p[:-2]) & (p[1:-1] > p[2:]) & (piece[:-2] == piece[2:])]
    wanted = np.concatenate(
        [arches, (8 if columns["type"][0] in ("III", "none") else 2) * p[columns["kind"] != "critical"]]
    )
    return 1.05 * float(min(np.nanmax(p), wanted.max() if len(wanted) else np.inf))


def draw(columns: Columns, sketch: Sketch, ax: Axes | None, style: dict[str, Any]) -> Axes:
    """Each kind of line of a chart or a map, and each property of a comparison, gets a colour of its own."""
    axes = ax or plt.subplots()[1]
    if sketch.corners:
        _draw_ternary(axes, columns, sketch, style)
        return axes
    kinds = next((np.ravel(columns[name]) for name in (sketch.kinds, "line", "property") if name in columns), None)
    if "stability" in columns and kinds is not None:
        kinds = np.where(columns["stability"] == "unstable", "critical, unstable", kinds)
    for kind in [None] if kinds is None else dict.fromkeys(kinds):
        rows = slice(None) if kinds is None else kinds == kind
        has_points = sketch.has_points or ("stability" in columns and np.isnan(columns["piece"][rows]).all())
        own: dict[str, Any] = ({"marker": "o", "linestyle": "none"} if has_points else {}) | {"label": kind}
        own |= ({"linestyle": ":"} if kind == "critical, unstable" else {}) | style
        for names in sketch.lines:
            color = _draw_line(axes, columns, sketch, names, rows, own)
            own = own | {"label": None} | ({} if "c" in own else {"color": color})
    x, y = sketch.lines[0]
    x_label = columns.label_of(x)
    if len(sketch.lines) > 1:
        x_label = x_label.replace("_liquid", "").removesuffix("_1")  # The axis serves both phases.
    axes.set_xlabel(x_label.replace("_", " "))
    axes.set_ylabel(columns.label_of(y).replace("_", " "))
    if sketch.y_scale != "linear":
        axes.set_yscale(sketch.y_scale)
    if "stability" in columns and (x, y) == Sketch().lines[0]:
        axes.set_ylim(0, _top_of_map(columns))
    if kinds is not None and len(kinds) > 0:
        axes.legend()
    return axes
