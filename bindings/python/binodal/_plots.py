"""Pictures of columns, by Matplotlib."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from .columns import Columns, Sketch

try:
    import matplotlib.pyplot as plt
except ImportError as error:
    raise ImportError("plots need Matplotlib: pip install matplotlib") from error

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def _with_breaks(columns: Columns, sketch: Sketch, name: str, rows: Any) -> Any:
    """A column with NaN between its pieces, where Matplotlib lifts the pen."""
    values = np.ravel(columns[name])[rows]
    is_break = np.zeros(max(len(values) - 1, 0), dtype=bool)
    for piece in sketch.pieces:
        labels = np.ravel(columns[piece])[rows]
        is_break |= labels[1:] != labels[:-1]
    return np.insert(values, np.flatnonzero(is_break) + 1, np.nan)


def draw(columns: Columns, sketch: Sketch, ax: Axes | None, style: dict[str, Any]) -> Axes:
    """Each kind of line of a chart, and each property of a comparison, gets a colour of its own."""
    axes = ax or plt.subplots()[1]
    kinds = next((np.ravel(columns[name]) for name in ("line", "property") if name in columns), None)
    for kind in [None] if kinds is None else dict.fromkeys(kinds):
        rows = slice(None) if kinds is None else kinds == kind
        own: dict[str, Any] = (
            ({"marker": "o", "linestyle": "none"} if sketch.has_points else {}) | {"label": kind} | style
        )
        for x, y in sketch.lines:
            (line,) = axes.plot(_with_breaks(columns, sketch, x, rows), _with_breaks(columns, sketch, y, rows), **own)
            own = own | {"label": None} | ({} if "c" in own else {"color": line.get_color()})
    x, y = sketch.lines[0]
    x_label = columns.label_of(x)
    if len(sketch.lines) > 1:
        x_label = x_label.replace("_liquid", "").removesuffix("_1")  # The axis serves both phases.
    axes.set_xlabel(x_label.replace("_", " "))
    axes.set_ylabel(columns.label_of(y).replace("_", " "))
    if sketch.y_scale != "linear":
        axes.set_yscale(sketch.y_scale)
    if kinds is not None and len(kinds) > 0:
        axes.legend()
    return axes
