"""A pure fluid or a mixture with its model, and a model that is written in Python or as text."""

from __future__ import annotations

import contextlib
import os
import warnings
from collections.abc import Callable, Iterable, Mapping, Sequence, Sized
from dataclasses import replace
from typing import Any, TypeVar, overload

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._arrays import VARIABLES, Array, Arrays, as_array, as_number, broadcast, given, shaped, thread_count
from ._curves import Curves
from ._recipe import Kij, Measure, Path, Recipe, kij_texts, text_of
from ._recording import components_of, has_equation, is_model, record, record_excess
from .errors import Error, Notice, warn
from .records import Finding, ModelReport, Parameter, TransportMethod, Uncertain, ValidRange
from .state import State, States, flash_again, one_of_all

_Kind = TypeVar("_Kind", bound="Fluid")


class Fluid(Curves):
    """A pure fluid or a mixture with its model. It is immutable, and threads may share it.

    A constant is a number in SI, or a text with its unit, as in "30.4bar".

    Args:
        fluid: A name such as "water", "R454B" or "methane:0.9,ethane:0.1"; a dict of names and fractions; a list of
            names; or a model.
        model: One of `model_names()` or `mixture_model_names()`, or a model: a `Model` or what that takes.
        model_file: A saved model or a CoolProp fluid file, in place of `model`.
        formula: An equation as text, in place of `model`, with its `max_density` as text. It may use the Tc, pc, rho_c
            and acentric of the `fluid`.
        parameters: Values for the model's parameters, by their names.
        Tc, pc, rho_c, acentric, molar_mass: The constants of a fluid of your own, in K, Pa, mol/m3 and kg/mol.
        cp: Its ideal-gas heat capacity in J/(mol K): one value, or the coefficients of c0 + c1 T/K + ...
        kij: A mixture's k12, k13, ..., k23, ...; their matrix; a dict by pairs of names; or "published".
        mixing: A cubic's rule, "huron-vidal" or "wong-sandler". NRTL's b12, b21, a12, a21 and alpha are `parameters`.
        excess_gibbs: In place of NRTL, gE/(RT) as a function of T, x and its `parameters`, or as text.
        parameter_files: One or several files of FeOs, with PC-SAFT's substances or pairs, or with ideal gases.
        composition: The fractions of components that come without any.
        fractions: Whether fractions are "molar" or by "mass".
        normalize: Scales fractions of any sum to 1.
        reference: Where enthalpy and entropy count from, as `with_reference_state` takes it.
        basis: Whether bare numbers in `cp` and `reference` are "molar" or per "mass".
        start_of_fit: Takes starting values for the parameters that a built-in model lacks for this fluid.
    """

    _recipe: Recipe
    #: What should be known of the choice of the model.
    notices: tuple[Notice, ...]

    def __init__(
        self,
        fluid: str | Mapping[str, float] | Sequence[str] | object = None,
        model: str | object = None,
        *,
        model_file: Path | None = None,
        formula: str | None = None,
        max_density: str | None = None,
        parameters: Mapping[str, ArrayLike | str] | None = None,
        Tc: Measure | None = None,
        pc: Measure | None = None,
        rho_c: Measure | None = None,
        acentric: Measure | None = None,
        molar_mass: Measure | None = None,
        cp: ArrayLike | str | None = None,
        kij: Kij | None = None,
        mixing: str | None = None,
        excess_gibbs: str | Callable[..., Any] | None = None,
        parameter_files: Path | Iterable[Path] = (),
        composition: ArrayLike | None = None,
        fractions: str | None = None,
        normalize: bool = False,
        reference: str | None = None,
        basis: str | None = None,
        start_of_fit: bool = False,
    ) -> None:
        recipe = _recipe_of(fluid, model, max_density)
        files = [parameter_files] if isinstance(parameter_files, str | os.PathLike) else parameter_files
        recipe = recipe.with_options(("parameters", os.fsencode(path)) for path in files)
        if callable(excess_gibbs):
            recipe = recipe.with_options(record_excess(excess_gibbs, len(recipe.build().components), parameters or {}))
        elif excess_gibbs is not None:
            recipe = recipe.with_options([("excess_gibbs", excess_gibbs)])
        constants = {"Tc": Tc, "pc": pc, "rho_c": rho_c, "acentric": acentric, "molar_mass": molar_mass, "cp": cp}
        texts = {
            "formula": formula,
            "max_density": max_density,
            "fractions": fractions,
            "basis": basis,
            "mixing": mixing,
        }
        recipe = recipe.with_options(
            (name, text_of(name, value)) for name, value in (constants | texts).items() if value is not None
        )
        recipe = recipe.with_options(
            ("set", f"{name}={text_of(name, value)}") for name, value in (parameters or {}).items()
        )
        if model_file is not None:
            recipe = recipe.with_options([("model_file", os.fsencode(model_file))])
        if kij is not None:
            recipe = recipe.with_options(("kij", text) for text in kij_texts(kij))
        if normalize:
            recipe = recipe.with_options([("normalize", "true")])
        if composition is not None:
            recipe = replace(recipe, composition=tuple(as_array("composition", composition).ravel().tolist()))
        if reference is not None:
            recipe = replace(recipe, references=(*recipe.references, (reference, basis or "molar")))
        self._build(replace(recipe, is_start_of_fit=start_of_fit or recipe.is_start_of_fit))

    def _build(self, recipe: Recipe) -> None:
        self._core = recipe.build()
        self._recipe = recipe.with_file_read()
        self.notices = warn(self._core.notices)

    def __reduce__(self) -> tuple[Any, ...]:
        return restore, (type(self), self._recipe)

    def __repr__(self) -> str:
        parts = [self.label]
        if self.is_mixture and len(self._core.mole_fractions) > 0:
            parts.append(f"x=[{', '.join(f'{x:.6g}' for x in self._core.mole_fractions)}]")
        if self.formula is not None or type(self) is not Fluid:
            parts += [f"{name}={parameter.value:.7g}" for name, parameter in self.parameters.items()]
        return f"{type(self).__name__}({', '.join(parts)})"

    @property
    def label(self) -> str:
        """The model and the fluid, as in peng_robinson/methane+ethane."""
        return self._core.label

    @property
    def model_name(self) -> str:
        """That of the built-in model, or "formula"."""
        return self._core.model_name

    @property
    def is_mixture(self) -> bool:
        """Whether it has a mixture's model."""
        return self._core.is_mixture

    @property
    def components(self) -> list[str]:
        """Their names. A pure fluid has one."""
        return self._core.components

    @property
    def mole_fractions(self) -> Array:
        """In the order of `components`. It is empty for a mixture that was given none."""
        return np.array(self._core.mole_fractions)

    @property
    def molar_mass(self) -> float:
        """In kg/mol, or NaN if it is not known."""
        return self._core.molar_mass or float("nan")

    @property
    def valid_range(self) -> ValidRange:
        """A state outside it gets a notice."""
        return ValidRange(*self._core.valid_range)

    @property
    def parameters(self) -> dict[str, Parameter]:
        """Those of the model, by their names."""
        return {row[0]: Parameter(*row) for row in self._core.parameters()}

    @property
    def transport_parameters(self) -> dict[str, Parameter]:
        """The coefficients of a pure fluid's entropy scaling and surface tension."""
        return {row[0]: Parameter(*row) for row in self._core.transport_parameters()}

    @property
    def citations(self) -> list[tuple[str, str]]:
        """The sources of the model and of its constants, each after its subject."""
        return self._core.citations()

    @property
    def formula(self) -> str | None:
        """The text of a model that was recorded or given as text."""
        return self._core.formula()

    def has(self, key: str) -> bool:
        """Whether it has the ideal-gas part, the molar mass and the transport method that this key needs."""
        return self._core.has(key)

    def transport_method(self, key: str) -> TransportMethod:
        """How the transport property with this key is computed, with its source, its range and its uncertainty."""
        name, citation, limits, uncertainty, check, is_estimate = self._core.transport_method(key)
        return TransportMethod(name, citation, ValidRange(*limits), uncertainty or float("nan"), check, is_estimate)

    def check(self) -> ModelReport:
        """Tests the model for the mistakes that solvers cannot tell from physics."""
        return ModelReport([Finding(*row) for row in self._core.check()])

    def with_reference_state(self: _Kind, reference: str, basis: str = "molar") -> _Kind:
        """The same fluid, with its enthalpy and entropy counted from "IIR", "ASHRAE", "NBP" or "T=25C,p=1bar,h=0,s=0".

        With "components", each component of a mixture counts from its own default.
        """
        recipe = replace(self._recipe, references=(*self._recipe.references, (reference, basis)))
        return restore(type(self), recipe, self._core.with_reference_state(reference, basis))

    @property
    def has_standard_errors(self) -> bool:
        """Whether its parameters are those of a fit, or of the model file of one."""
        return self._core.has_standard_errors

    def with_standard_errors(self: _Kind) -> _Kind:
        """The same fitted fluid, whose curves and diagrams have `errors`, and whose plots have bands."""
        return restore(type(self), replace(self._recipe, with_errors=True), self._core.with_standard_errors())

    def with_error(self: _Kind, question: Callable[[_Kind], ArrayLike], confidence: float = 0.95) -> Uncertain:
        """Any result of a fitted fluid with its standard error: the number or the array that `question(fluid)` gives.

        The question is also put to two nearby fluids for each fitted parameter. An error is NaN if they have no answer.
        """
        shapes: list[tuple[int, ...]] = []

        def ask(core: _core.Fluid) -> list[float]:
            # The question may make a further fluid from this one, which must have its parameters too.
            recipe = self._recipe.with_model_text(core.model_file_text(""))
            fluid = restore(type(self), replace(recipe, references=self._recipe.references), core)
            if not shapes:
                result = as_array("the answer to the question", question(fluid))
                shapes.append(result.shape)
                return list(result.flat)
            with warnings.catch_warnings(), contextlib.suppress(Error):
                warnings.simplefilter("ignore", Notice)
                return list(np.asarray(question(fluid), dtype=float).flat)
            return []

        rows = np.array(self._core.with_errors(ask, confidence)).reshape(-1, 4)
        return Uncertain(*(shaped(np.ascontiguousarray(column), shapes[0]) for column in rows.T))

    def save(self, path: Path, source: str = "") -> None:
        """Writes the model file, which `model_file`, the command and C read. `source` is that of its values."""
        write_model_file(self, path, self._core.model_file_text(source))

    @overload
    def state(
        self,
        *,
        T: float | None = ...,
        p: float | None = ...,
        rho: float | None = ...,
        h: float | None = ...,
        s: float | None = ...,
        u: float | None = ...,
        quality: float | None = ...,
        basis: str = ...,
        phase: str = ...,
        threads: int = ...,
    ) -> State: ...

    @overload
    def state(
        self,
        *,
        T: float | Arrays | None = ...,
        p: float | Arrays | None = ...,
        rho: float | Arrays | None = ...,
        h: float | Arrays | None = ...,
        s: float | Arrays | None = ...,
        u: float | Arrays | None = ...,
        quality: float | Arrays | None = ...,
        basis: str = ...,
        phase: str = ...,
        threads: int = ...,
    ) -> States: ...

    def state(
        self,
        *,
        T: Any = None,
        p: Any = None,
        rho: Any = None,
        h: Any = None,
        s: Any = None,
        u: Any = None,
        quality: Any = None,
        basis: str = "molar",
        phase: str = "stable",
        threads: int = 1,
    ) -> State | States:
        """The state with any two inputs but h with u, in SI. Lists and arrays broadcast, and give `States`.

        Args:
            basis: Whether the inputs, and short names such as `state.h`, are "molar" or per "mass".
            phase: "liquid", "vapor", "two_phase" or "supercritical" picks one of several states. For a pure fluid at T
                with p or rho, "liquid" or "vapor" picks the branch, which may be metastable.
            threads: For arrays; 0 takes all cores. The results are the same for any number.
        """
        inputs = (T, p, rho, h, s, u, quality)
        flashed = _core.single_state(self._core, inputs, basis, phase)
        if flashed is not None:
            state = State(self, flashed[0], basis, (flash_again, self, inputs, basis, phase))
            if flashed[1]:
                state._note(flashed[1])
            return state
        present = given(2, **dict(zip(VARIABLES, inputs, strict=True)))
        shape, arrays = broadcast(present, keep_single=True)
        if shape == ():
            T, p, rho, h, s, u, quality = (None if value is None else float(value) for value in inputs)
            single: State = self.state(T=T, p=p, rho=rho, h=h, s=s, u=u, quality=quality, basis=basis, phase=phase)
            return single
        # They are copied, since they are kept for a pickle and the caller may change them.
        first, second = ((name, array.copy()) for name, array in zip(present, arrays, strict=True))
        states = States(self, shape, (first, second, basis, phase, thread_count(threads)))
        states._note(states._flash_notices)
        return states

    def all_states(
        self,
        *,
        T: float | None = None,
        p: float | None = None,
        rho: float | None = None,
        h: float | None = None,
        s: float | None = None,
        u: float | None = None,
        quality: float | None = None,
        basis: str = "molar",
    ) -> list[State]:
        """Every stable state with two of these inputs, by rising T and then p."""
        (first, a), (second, b) = given(2, T=T, p=p, rho=rho, h=h, s=s, u=u, quality=quality).items()
        question = (first, as_number(first, a), second, as_number(second, b), basis)
        found = _core.all_states(self._core, *question)
        notices = warn([notice for _, own in found for notice in own or ()])
        states = [State(self, core, basis, (one_of_all, self, question, k)) for k, (core, _) in enumerate(found)]
        for state, (_, own) in zip(states, found, strict=True):
            state.notices = tuple(notice for notice in notices if (notice.code, str(notice)) in (own or ()))
        return states


class Model(Fluid):
    """An equation of your own, at compiled speed. It is recorded once, and is then a `Fluid` like any other.

    Args:
        equation: An object with `residual_helmholtz(T, rho)` or `compressibility(T, rho)`, whose numeric attributes
            become the parameters; a function of T, rho and its parameters that gives A_res/(nRT); or that as text.
            For a mixture, the mole fractions x follow rho.
        max_density: The density in mol/m3 that all states lie below, unless the object has `max_density(T)`: a number,
            a text such as "1/b", or a function of T.
        parameters: The values of the parameters, by their names.
        components: The names of a mixture's components, or their number, unless the object has `components`.
        options: Further arguments of `Fluid`, such as `molar_mass`, `cp` and `composition`.
    """

    def __init__(
        self,
        equation: object,
        *,
        max_density: Any = None,
        parameters: Mapping[str, ArrayLike | str] | None = None,
        components: int | Sequence[str] | None = None,
        **options: Any,
    ) -> None:
        if isinstance(equation, Fluid):
            if max_density is not None or components is not None:
                raise Error("this model is recorded already, with its `max_density` and its `components`")
            recipe = equation._recipe
        elif isinstance(equation, str):
            if callable(max_density):
                raise Error('the `max_density` of a text is a number, or a text such as "1/b"')
            recipe = _with_components(Recipe().with_options([("formula", equation)]), components_of(None, components))
            options["max_density"] = max_density
        else:
            listed = components_of(equation, components)
            recipe = _with_components(record(equation, listed, max_density, parameters or {}), listed)
            if not has_equation(equation):
                # The numbers were the function's arguments.
                parameters = {name: value for name, value in (parameters or {}).items() if isinstance(value, str)}
        super().__init__(recipe, parameters=parameters, **options)


def _with_components(recipe: Recipe, components: int | Sequence[str]) -> Recipe:
    if not isinstance(components, int | np.integer):
        return recipe.with_fluid(components)
    if components == 0:
        return recipe
    return replace(recipe.with_fluid([f"component_{k + 1}" for k in range(components)]), is_unnamed=True)


def _recipe_of(fluid: Any, model: Any, max_density: str | None) -> Recipe:
    """Joins the substance and the model, either of which may be left out."""
    if isinstance(fluid, Fluid | Recipe) or is_model(fluid):
        if model is not None:
            raise Error("the first argument is a model already, so leave out `model`")
        fluid, model = None, fluid
    if fluid is not None and (not isinstance(fluid, Iterable) or isinstance(fluid, bytes)):
        raise Error(f"a fluid is a name, a dict of fractions, a list of names or a model, and not {fluid!r:.60}")
    if model is None or isinstance(model, str):
        recipe = Recipe().with_options([] if model is None else [("model", model)])
    elif isinstance(model, Fluid | Recipe):
        recipe = model._recipe if isinstance(model, Fluid) else model
    else:
        count = len(fluid) if isinstance(fluid, Sized) and not isinstance(fluid, str) else 0
        components = components_of(model, None) or count
        recipe = _with_components(record(model, components, max_density, {}), components)
    if fluid is None:
        return recipe
    named = recipe.with_fluid(fluid)
    if recipe.ingredients and recipe.option("formula") is not None:
        _require_same_components(recipe, named)
    if isinstance(model, Fluid) and recipe.option("formula") is None and (recipe.name or recipe.ingredients):
        raise Error(f"{model.label} has its fluid already; give it alone, or name the model")
    return replace(named, is_unnamed=False)


def _require_same_components(model: Recipe, named: Recipe) -> None:
    own = [name for name, _ in model.ingredients]
    given_names = [name for name, _ in named.ingredients]
    if len(own) != len(given_names) or not (model.is_unnamed or own == given_names):
        raise Error(f"the model has the components {', '.join(own)}; give a dict or a list of them, in this order")


def restore(kind: type[_Kind], recipe: Recipe, core: _core.Fluid | None = None) -> _Kind:
    """A fluid whose notices have been issued before."""
    fluid = object.__new__(kind)
    fluid._recipe = recipe
    fluid._core = core or recipe.build()
    fluid.notices = tuple(Notice(text, code) for code, text in fluid._core.notices)
    return fluid


def as_fluid(model: object) -> Fluid:
    """A fluid stays itself. A name becomes its fluid, and an equation is recorded."""
    return model if isinstance(model, Fluid) else Fluid(model)


def write_model_file(fluid: Fluid, path: Path, text: str) -> None:
    """Leaves any old file whole if it fails."""
    _core.replace_file(os.fsencode(path), text)
    if fluid._recipe.option("cp") is not None:
        warn([("ignored_option", "a model file does not keep `cp`, so give that again when you open it")])
