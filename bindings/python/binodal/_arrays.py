"""From what a caller passes to the flat arrays of the core, and back."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .errors import Error, error_of

Array: TypeAlias = NDArray[np.float64]
Arrays: TypeAlias = "Sequence[Any] | NDArray[Any]"
Shape: TypeAlias = tuple[int, ...]
Failures: TypeAlias = "dict[int | Shape, Error]"

VARIABLES = ("T", "p", "rho", "h", "s", "u", "quality")


def as_array(name: str, values: ArrayLike) -> Array:
    """Refuses what NumPy would convert with a loss: complex numbers, texts, dates, and values with a unit."""
    if hasattr(values, "units") or hasattr(values, "unit"):
        raise Error(f"{name} has a unit, which would be lost; give its value in SI")
    try:
        array = np.asarray(values)
        if array.dtype.kind == "O" and not any(item is None or isinstance(item, str | bytes) for item in array.flat):
            array = array.astype(np.float64)
    except (TypeError, ValueError, OverflowError) as error:
        raise Error(f"{name} must be a real number or an array of them: {error}") from None
    if array.dtype.kind not in "fiu":
        raise Error(f"{name} must be a real number or an array of them, in SI, and not {values!r:.60}")
    array = array.astype(np.float64, copy=False)
    return np.where(values.mask, np.nan, array) if isinstance(values, np.ndarray) and hasattr(values, "mask") else array


def as_number(name: str, value: ArrayLike) -> float:
    """For an argument that cannot be an array."""
    array = as_array(name, value)
    if array.ndim != 0:
        raise Error(f"{name} must be one number here")
    return float(array)


def flattened(array: Array) -> Array:
    """Contiguous and aligned, as the core takes it."""
    return np.require(array.ravel(), requirements=["C", "A"])


def broadcast(inputs: dict[str, ArrayLike], keep_single: bool = False) -> tuple[Shape, list[Array]]:
    """Their common shape, and each as a flat array. With `keep_single`, one value is not repeated."""
    arrays = [as_array(name, values) for name, values in inputs.items()]
    try:
        shape = np.broadcast_shapes(*(array.shape for array in arrays))
    except ValueError:
        shapes = " and ".join(f"{name} {array.shape}" for name, array in zip(inputs, arrays, strict=True))
        raise Error(f"the shapes of {shapes} do not broadcast") from None
    spread = [array if keep_single and array.size == 1 else np.broadcast_to(array, shape) for array in arrays]
    return shape, [flattened(array) for array in spread]


def given(count: int, **inputs: ArrayLike | None) -> dict[str, ArrayLike]:
    """Those of the `inputs` that are not None, of which there must be `count`."""
    present = {name: values for name, values in inputs.items() if values is not None}
    if len(present) != count:
        raise Error(f"give {('one', 'two')[count - 1]} of {', '.join(inputs)}, and not {len(present)}")
    return present


def names_of(names: Sequence[str]) -> list[str]:
    """One name stands for a list of it, and not of its letters."""
    return [names] if isinstance(names, str) else list(names)


def thread_count(threads: int) -> int:
    """Zero stands for all cores."""
    if threads < 0:
        raise Error(f"threads must be a count, or 0 for all cores, and not {threads}")
    return threads


def failures_of(rows: Iterable[tuple[int, str, str]], shape: Shape) -> Failures:
    """By the index of each element. A number without an answer raises its error."""
    failures: Failures = {}
    for element, code, text in rows:
        if shape == ():
            raise error_of(code, text)
        index = element if len(shape) == 1 else tuple(int(k) for k in np.unravel_index(element, shape))
        failures[index] = error_of(code, text)
    return failures


def shaped(values: NDArray[Any], shape: Shape) -> Any:
    """A number for the shape of a number."""
    return values.item() if shape == () else values.reshape(shape)
