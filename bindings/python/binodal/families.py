"""The five families as classes. Any other built-in model is `Fluid(name, model=...)`."""

from __future__ import annotations

import inspect
from typing import Any, ClassVar

from .fluid import Fluid, Model

_OPTIONS = frozenset(inspect.signature(Fluid.__init__).parameters)


class Family(Model):
    """A built-in model for a substance, as in `Yukawa("argon")`, or from its parameters in SI.

    With `refitted`, it takes this library's parameters in place of the paper's. Any further argument is one of `Fluid`,
    such as Tc and pc, or one of the model's parameters.
    """

    name: ClassVar[str]

    def __init__(self, fluid: str | None = None, *, refitted: bool = False, **arguments: Any) -> None:
        options = {name: value for name, value in arguments.items() if name in _OPTIONS}
        own = {name.removesuffix("_"): value for name, value in arguments.items() if name not in _OPTIONS}
        options["parameters"] = {**(options.get("parameters") or {}), **own}
        Fluid.__init__(self, fluid, self.name + (":refitted" if refitted else ""), **options)


class ShokouhiParsafar(Family):
    """The perturbation equation of Shokouhi and Parsafar, with alpha1, alpha2, alpha3, A1, B1, b0, theta and n0."""

    name = "shokouhi-parsafar"


class Guevara(Family):
    """The general cubic with an exact critical point, with Tc, pc, rho_c, alpha and epsilon_over_kTc."""

    name = "guevara"


class Yukawa(Family):
    """The hard-core Yukawa fluid in the MSA, to fifth order, with epsilon_over_k, sigma and z."""

    name = "yukawa"


class YukawaExact(Family):
    """The same with the exact root of the MSA."""

    name = "yukawa-exact"


class DietericiCarnahanStarling(Family):
    """Hard spheres with Dieterici's attraction, with a, b and T_b."""

    name = "dieterici-carnahan-starling"


class ModifiedSutherland(Family):
    """Sutherland's potential with a soft core: epsilon_over_k, exponent, b_soft, b_hard and alpha."""

    name = "modified-sutherland"


class ModifiedSquareWell(Family):
    """The square well with a soft core: epsilon_over_k, lambda (or lambda_), b_soft, b_hard and alpha."""

    name = "modified-square-well"
