"""States at the speed of a look-up."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from numpy.typing import ArrayLike

from . import _core
from ._arrays import as_number, broadcast, given, names_of, thread_count
from ._properties import place_of, short_names
from .columns import Columns, columns_of
from .errors import Notice, warn
from .fluid import Fluid, as_fluid

_USUAL_KEYS = ("T", "p", "quality", "rho", "h", "s", "u")


class Table:
    """The states of a pure fluid or a blend from (p, h) and from (rho, u), to a relative `tolerance`.

    It is built for `T_range` in K and `p_range` in Pa. Outside them the fluid itself answers. With `transport` it also
    has the viscosity, the thermal conductivity and the Prandtl number. A pickle holds only these arguments.
    """

    def __init__(
        self,
        fluid: Fluid | str,
        T_range: tuple[float, float],
        p_range: tuple[float, float],
        *,
        tolerance: float = 1e-6,
        transport: bool = False,
        max_bytes: int = 64 << 20,
    ) -> None:
        (T_min, T_max), (p_min, p_max) = T_range, p_range
        limits = [as_number("a limit", limit) for limit in (T_min, T_max, p_min, p_max)]
        self.__setstate__((as_fluid(fluid), limits, as_number("tolerance", tolerance), int(max_bytes), bool(transport)))
        warn(self._core.notices)

    def __getstate__(self) -> tuple[Any, ...]:
        return self._arguments

    def __setstate__(self, arguments: tuple[Any, ...]) -> None:
        self._arguments: tuple[Any, ...] = arguments
        self.fluid: Fluid = arguments[0]
        self._core = _core.table(self.fluid._core, *arguments[1:])
        self.notices = tuple(Notice(text, code) for code, text in self._core.notices)

    def __repr__(self) -> str:
        T_min, T_max, p_min, p_max = self._arguments[1]
        limits = f"{T_min:g} to {T_max:g} K, {p_min:g} to {p_max:g} Pa"
        return f"Table({self.fluid.label}, {limits}, tolerance {self._arguments[2]:g}, {self.bytes / 1e6:.2g} MB)"

    @property
    def bytes(self) -> int:
        """The memory that it takes."""
        return self._core.bytes

    @property
    def max_error(self) -> float:
        """The largest error that its checks found, in the sense of the tolerance."""
        return self._core.max_error

    def state(
        self,
        *,
        p: ArrayLike | None = None,
        h: ArrayLike | None = None,
        rho: ArrayLike | None = None,
        u: ArrayLike | None = None,
        keys: Sequence[str] = _USUAL_KEYS,
        basis: str = "molar",
        threads: int = 1,
    ) -> Columns:
        """These `keys` at `p` with `h`, or at `rho` with `u`, in SI. Short names such as "h" are on the `basis`."""
        inputs = given(2, p=p, h=h, rho=rho, u=u)
        shape, arrays = broadcast(inputs, keep_single=True)
        first, second = zip(inputs, arrays, strict=True)
        places = [place_of(key, basis) for key in names_of(keys)]
        answer = self._core.flash_each(first, second, places, basis, thread_count(threads))
        columns = columns_of(answer, shape=shape)
        columns.short_names = short_names(basis)
        return columns
