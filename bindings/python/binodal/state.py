"""One state of a fluid, and an array of them."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from typing import TYPE_CHECKING, Any

import numpy as np

from . import _core
from ._arrays import VARIABLES, Array, Failures, Shape, failures_of, shaped
from ._properties import KEY_NAMES, Properties, add_properties, place_of, short_names
from .columns import Columns, Heading
from .errors import Error, Notice, warn

if TYPE_CHECKING:
    from .fluid import Fluid

_REGION = KEY_NAMES.index("region")
_REGIONS = ("liquid", "vapor", "two_phase", "supercritical")
_USUAL_KEYS = ("T", "p", "region", "quality", "rho", "h", "s")


def usual_keys(has: Callable[[str], bool], basis: str) -> list[str]:
    """The keys that are shown unasked, if the fluid `has` them."""
    return [key for key in (KEY_NAMES[place_of(name, basis)] for name in _USUAL_KEYS) if has(key)]


class _Noticing:
    """Issues each notice once in the life of a state, however many properties are asked of it."""

    __slots__ = ("notices",)

    notices: tuple[Notice, ...]

    def _note(self, notices: Iterable[tuple[str, str]]) -> None:
        known = {str(notice) for notice in self.notices}
        self.notices += warn([(code, text) for code, text in notices if text not in known])


class State(_Noticing, Properties[float]):
    """A state of a fluid, or one of its phases. Each key of `binodal.keys()` is an attribute, in SI.

    A property is computed when it is asked for. One that the state lacks raises `Error`, as cp does for two phases.

    Attributes:
        fluid: The fluid that it is a state of.
        notices: What should be known of the state and of the properties that were asked for so far.
    """

    __slots__ = ("_basis", "_core", "_origin", "fluid")

    def __init__(self, fluid: Fluid, core: _core.State, basis: str, origin: tuple[Any, ...]) -> None:
        """`Fluid.state` makes a state. The `origin` is a function that makes its `core` again, with its arguments."""
        self.fluid = fluid
        self._core = core
        self._basis = basis if basis in ("molar", "mass") else _core.basis_named(basis)
        self._origin = origin
        self.notices = ()

    def _value(self, place: int) -> Any:
        value, notices = self._core.get(place)
        if notices:
            self._note(notices)
        return _REGIONS[int(value)] if place == _REGION else value

    def get(self, key: str) -> Any:
        """The property with this key, short name or name of a column."""
        return self._value(place_of(key, self._basis))

    def partial(self, of: str, by: str, constant: str) -> float:
        """The derivative of one of T, p, rho, h, s and u by a second at a constant third, on the basis of the call.

        Several phases stay in equilibrium.
        """
        return self._core.partial(of, by, constant, self._basis)

    @property
    def phases(self) -> list[State]:
        """Its phases, by rising molar density. At quality 0 or 1 they include the one that has no amount yet."""
        phases = [
            State(self.fluid, core, self._basis, (_phase_of, self, k)) for k, core in enumerate(self._core.phases())
        ]
        for phase in phases:
            phase.notices = self.notices
        return phases

    @property
    def phase(self) -> str:
        """Either "liquid" or "vapor" for one of `phases`, and "stable" for a whole state."""
        return self._core.phase()

    @property
    def mole_fractions(self) -> Array:
        """In the order of `Fluid.components`."""
        return np.array(self._core.fractions("molar"))

    @property
    def mass_fractions(self) -> Array:
        """In the order of `Fluid.components`."""
        return np.array(self._core.fractions("mass"))

    def __repr__(self) -> str:
        rows = _core.key_table()
        parts = [self.fluid.label] + ([] if self.phase == "stable" else [f"{self.phase} phase"])
        for name in _USUAL_KEYS:
            place = place_of(name, self._basis)
            try:
                value = self._core.get(place)[0]
            except Error:
                continue
            if place == _REGION:
                parts.append(_REGIONS[int(value)])
            elif name != "quality" or parts[-1] == "two_phase":
                parts.append(f"{name}={value:.7g} {rows[place][1]}".rstrip())
        return f"State({', '.join(parts)})"

    def __reduce__(self) -> tuple[Any, ...]:
        return _restore_state, (self.fluid, self._basis, self._origin, self.notices)


class States(_Noticing, Properties[Array]):
    """An array of states. Each key of `binodal.keys()` is an attribute, an array in SI that is computed when asked for.

    It has NaN where an element has no state, or lacks the property. `states[i]` is one `State`, or raises the cause.

    Attributes:
        fluid: The fluid that they are states of.
        shape: That of the inputs, once they are broadcast.
        failures: The error of each element that has no state, by its index.
        notices: What should be known of the states and of the properties that were asked for so far.
    """

    __slots__ = ("_basis", "_core", "_flash_notices", "_question", "_values", "failures", "fluid", "shape")

    def __init__(self, fluid: Fluid, shape: Shape, question: _core.ArrayQuestion) -> None:
        """`Fluid.state` makes an array of states."""
        self.fluid = fluid
        self.shape = shape
        self._question = question
        self._basis = _core.basis_named(question[2])
        self._core = _core.flash_all(fluid._core, *question)
        self._values: dict[int, tuple[Heading, Any]] = {}
        self.notices = ()
        _, self._flash_notices, failures = self._core.outcome()
        self.failures: Failures = failures_of(failures, shape)

    def _compute(self, places: list[int]) -> None:
        missing = [place for place in dict.fromkeys(places) if place not in self._values]
        if not missing:
            return
        listed, notices, failures = self._core.get(missing, self._question[4])
        # A sentence about the range may quote another state than it did for the flashes.
        known = {notice.code for notice in self.notices if "transport" not in notice.code}
        self._note([(code, text) for code, text in notices if code not in known])
        if len(failures) > len(self.failures):
            self.failures = failures_of(failures, self.shape) | self.failures
        for place, column in zip(missing, listed, strict=True):
            one = Columns()
            one.add(column)
            self._values[place] = (one.headings[column[0]], shaped(one[column[0]], self.shape))

    def _value(self, place: int) -> Any:
        self._compute([place])
        return self._values[place][1].copy()

    def get(self, key: str) -> Any:
        """The property with this key, short name or name of a column."""
        return self._value(place_of(key, self._basis))

    def columns(self, *keys: str) -> Columns:
        """These properties, which share their work; or the usual ones. They are flat, as pandas wants them."""
        places = [place_of(key, self._basis) for key in keys or usual_keys(self.fluid.has, self._basis)]
        self._compute(places)
        columns = Columns()
        for place in places:
            heading, values = self._values[place]
            columns[KEY_NAMES[place]] = values.flatten()
            columns.headings[KEY_NAMES[place]] = heading
        columns.short_names = short_names(self._basis)
        columns.notices = self.notices
        columns.failures = self.failures
        return columns

    def partial(self, of: str, by: str, constant: str) -> Array:
        """As `State.partial`, for each element."""
        return self.each(lambda state: state.partial(of, by, constant))

    def each(self, value_of: Callable[[State], float]) -> Array:
        """A number for each state, or NaN where there is no such state or property."""
        values = np.full(self.shape, np.nan)
        for index in np.ndindex(self.shape):
            if (index[0] if len(index) == 1 else index) in self.failures:
                continue
            try:
                values[index] = value_of(self[index])
            except Error as error:
                if error.code == "invalid_input":
                    raise
        return values

    def __len__(self) -> int:
        return self.shape[0]

    def __getitem__(self, index: int | Shape) -> State:
        indices = index if isinstance(index, tuple) else (index,)
        if len(indices) != len(self.shape) or not all(isinstance(k, int | np.integer) for k in indices):
            raise IndexError(f"one of these states takes {len(self.shape)} integers; slice a property instead")
        element = 0
        for k, length in zip(indices, self.shape, strict=True):
            element = element * length + range(length)[k]
        first, second, basis, phase, _ = self._question
        inputs = {name: float(values[element % len(values)]) for name, values in (first, second)}
        origin = (flash_again, self.fluid, tuple(inputs.get(name) for name in VARIABLES), basis, phase)
        state = State(self.fluid, self._core.at(element), basis, origin)
        state.notices = self.notices
        return state

    def __iter__(self) -> Iterator[State]:
        return (self[index] for index in np.ndindex(self.shape))

    def __repr__(self) -> str:
        failed = f", {len(self.failures)} without an answer" if self.failures else ""
        first, second = self._question[:2]
        return f"States({self.fluid.label}, from {first[0]} and {second[0]}, shape {self.shape}{failed})"

    def __reduce__(self) -> tuple[Any, ...]:
        return States, (self.fluid, self.shape, self._question), (None, {"notices": self.notices})


add_properties(State)
add_properties(States)


def flash_again(fluid: Fluid, inputs: tuple[float | None, ...], basis: str, phase: str) -> _core.State:
    """The origin of a state from two of the `inputs`."""
    flashed = _core.single_state(fluid._core, inputs, basis, phase)
    assert flashed is not None
    return flashed[0]


def one_of_all(fluid: Fluid, question: tuple[str, float, str, float, str], place: int) -> _core.State:
    """The origin of one of `Fluid.all_states`."""
    return _core.all_states(fluid._core, *question)[place][0]


def _phase_of(whole: State, place: int) -> _core.State:
    return whole._core.phases()[place]


def _restore_state(fluid: Fluid, basis: str, origin: tuple[Any, ...], notices: tuple[Notice, ...]) -> State:
    state = State(fluid, origin[0](*origin[1:]), basis, origin)
    state.notices = notices
    return state
