"""What a fluid is made from. It is all that a pickle holds."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._arrays import as_array, as_number
from .errors import Error

Measure: TypeAlias = "float | str"
Path: TypeAlias = "str | os.PathLike[str]"
Kij: TypeAlias = "ArrayLike | str | Mapping[tuple[str, str] | str, float]"


def text_of(name: str, value: ArrayLike | str) -> str:
    """A text with a unit stays as it is. Numbers get all their digits, with commas between them."""
    if isinstance(value, str):
        return value
    return ",".join(repr(float(number)) for number in as_array(name, value).flat)


def kij_texts(kij: Kij) -> list[str]:
    """From a list, a symmetric matrix, a dict of pairs or the command's text."""
    if isinstance(kij, str):
        return [kij]
    if isinstance(kij, Mapping):
        return [f"{pair if isinstance(pair, str) else ':'.join(pair)}={text_of('kij', k)}" for pair, k in kij.items()]
    values = as_array("kij", kij)
    if values.ndim > 1:
        if values.ndim > 2 or not np.array_equal(values, values.T) or np.diag(values).any():
            raise Error("a matrix of kij must be square and symmetric, with zeros on its diagonal")
        values = values[np.triu_indices(len(values), 1)]
    return [text_of("kij", values)]


@dataclass(frozen=True)
class Recipe:
    """The arguments of the core's fluid."""

    name: str = ""
    ingredients: tuple[tuple[str, float | None], ...] = ()
    options: tuple[tuple[str, bytes], ...] = ()
    parameters: tuple[_core.ParameterRow, ...] = ()  # Those of a recorded formula
    composition: tuple[float, ...] = ()
    is_start_of_fit: bool = False
    references: tuple[tuple[str, str], ...] = ()  # Each with its basis
    # Of a Python model: the attributes that could not become parameters, and whether its components have no names.
    held: tuple[str, ...] = field(default=(), compare=False)
    is_unnamed: bool = False
    with_errors: bool = False

    def option(self, name: str) -> bytes | None:
        """The last value of an option."""
        return dict(self.options).get(name)

    def with_options(self, options: Iterable[tuple[str, str | bytes]]) -> Recipe:
        """These come after its own, and so replace them."""
        added = tuple((name, value.encode() if isinstance(value, str) else value) for name, value in options)
        return replace(self, options=self.options + added)

    def with_fluid(self, fluid: str | Mapping[str, float] | Iterable[str]) -> Recipe:
        """From a name, the fractions of components, or their names alone."""
        if isinstance(fluid, str):
            ingredients: tuple[tuple[str, float | None], ...] = ()
        elif isinstance(fluid, Mapping) or hasattr(fluid, "items"):
            ingredients = tuple((name, as_number(f"the fraction of {name}", share)) for name, share in fluid.items())
        else:
            ingredients = tuple((name, None) for name in fluid)
        if not isinstance(fluid, str) and not (ingredients and all(isinstance(name, str) for name, _ in ingredients)):
            raise Error("a mixture is a dict of names and fractions, or a list of names")
        return replace(self, name=fluid if isinstance(fluid, str) else "", ingredients=ingredients)

    def with_model_text(self, text: str) -> Recipe:
        """The same fluid, with the model of a file in place of its own."""
        replaced = {
            "model",
            "model_file",
            "model_text",
            "formula",
            "max_density",
            "set",
            "kij",
            "mixing",
            "excess_gibbs",
        }
        kept = tuple(option for option in self.options if option[0] not in replaced)
        return replace(
            self, options=kept, parameters=(), references=(), is_start_of_fit=False, with_errors=False
        ).with_options([("model_text", text)])

    def with_file_read(self) -> Recipe:
        """Holds the text of its model file, so that a pickle opens where the file is not."""
        path = self.option("model_file")
        if path is None or self.option("model_text") is not None or not os.path.isfile(path):
            return self
        with open(path, "rb") as file:
            return self.with_options([("model_text", file.read())])

    def build(self) -> _core.Fluid:
        """Raises `Error` if these do not make a fluid."""
        fluid = _core.fluid(
            self.name, self.ingredients, self.options, self.parameters, self.composition, self.is_start_of_fit
        )
        for reference, basis in self.references:
            fluid = fluid.with_reference_state(reference, basis)
        return fluid.with_standard_errors() if self.with_errors else fluid
