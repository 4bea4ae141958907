"""Writes recorded terms down as a formula, in the language of docs/formulas.md."""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from typing import NamedTuple

from ._terms import COMPARISONS, Source, Term, reachable
from .errors import Error

_OR, _AND, _NOT, _COMPARISON, _SUM, _PRODUCT, _SIGN, _POWER, _ATOM = range(9)
_BINDING = {"or": _OR, "and": _AND, "+": _SUM, "-": _SUM, "*": _PRODUCT, "/": _PRODUCT, "^": _POWER}
_BINDING |= dict.fromkeys(COMPARISONS, _COMPARISON)
# A longer expression gets a name, which keeps lines readable and their nesting within the reader's limit.
_LONGEST = 60


class _Text(NamedTuple):
    text: str
    binding: int = _ATOM

    def within(self, binding: int) -> str:
        return self.text if self.binding >= binding else f"({self.text})"


def _literal(value: float) -> _Text:
    if math.isnan(value):
        return _Text("nan")
    if math.isinf(value):
        return _Text("1/0" if value > 0 else "-1/0", _PRODUCT)
    return _Text(repr(value).removesuffix(".0"), _SIGN if math.copysign(1, value) < 0 else _ATOM)


class _Writer:
    def __init__(self, results: dict[str, Term]) -> None:
        self.terms = reachable(results.values())
        self.uses = Counter(term.serial for user in self.terms for term in user.arguments)
        self.uses.update(term.serial for term in results.values())
        self.sources = list(dict.fromkeys(term.source for term in self.terms if term.source is not None))
        self.texts: dict[int, _Text] = {}
        # The assignments within each root, and under -1 those outside any.
        self.lines: defaultdict[int, list[str]] = defaultdict(list)
        self.names = 0

    def new_name(self) -> str:
        self.names += 1
        name = f"v{self.names}"
        return self.new_name() if any(source.name == name for source in self.sources) else name

    def add(self, term: Term) -> None:
        text = self.expression(term)
        is_shared = self.uses[term.serial] > 1 and term.operation != "entry"
        if (
            term.arguments
            and not term.is_condition
            and (is_shared or len(text.text) > _LONGEST or term.operation == "system")
        ):
            name = self.new_name()
            self.lines[max(term.unknowns, default=-1)].append(f"{name} = {text.text}")
            text = _Text(name)
        self.texts[term.serial] = text

    def expression(self, term: Term) -> _Text:
        operation = term.operation
        parts = [self.texts[argument.serial] for argument in term.arguments]
        if term.value is not None and (operation == "constant" or (term.source is not None and term.source.is_held)):
            return _literal(term.value)
        if operation in ("variable", "parameter"):
            return _Text(term.name)
        if operation == "unknown":
            return _Text(self.new_name())
        if operation == "entry":
            return _Text(f"{parts[0].text}[{term.name}]")
        if operation in ("root", "system"):
            return self.root(term, [part.text for part in parts])
        if operation in ("integral", "derivative"):
            variable, *rest = (part.text for part in parts)
            return _Text(f"{operation}({variable}: {self.local_lines(term)}{', '.join(rest)})")
        if operation == "negative":
            return _Text(f"-{parts[0].within(_POWER)}", _SIGN)
        if operation == "not":
            return _Text(f"not {parts[0].within(_ATOM)}", _NOT)
        if operation not in _BINDING:
            return _Text(f"{operation}({', '.join(part.text for part in parts)})")
        binding = _BINDING[operation]
        sign = operation if binding > _SUM else f" {operation} "
        left = parts[0].within(_ATOM if operation == "^" else binding)
        return _Text(left + sign + parts[1].within(_ATOM if parts[1].binding == _SIGN else binding + 1), binding)

    def root(self, term: Term, parts: list[str]) -> _Text:
        """Its arguments are the unknowns, the residuals and the guesses."""
        count = len(parts) // 3
        lists = [", ".join(parts[k * count : (k + 1) * count]) for k in range(3)]
        unknowns, residuals, guesses = lists if term.operation == "root" else [f"[{items}]" for items in lists]
        return _Text(f"implicit_root({unknowns}: {self.local_lines(term)}{residuals}, {guesses})")

    def local_lines(self, term: Term) -> str:
        """The assignments that depend on the variable which is the first argument of `term`."""
        return "".join(f"{line}; " for line in self.lines.pop(term.arguments[0].serial, []))


def write(results: dict[str, Term]) -> tuple[str, list[Source]]:
    """The text that assigns the `results` to their names, and the attributes that it rests on."""
    if any(term.unknowns for term in results.values()):
        raise Error("the unknown of an implicit_root, an integral or a derivative is used outside its function")
    writer = _Writer(results)
    for term in writer.terms:
        writer.add(term)
    lines = writer.lines[-1] + [f"{name} = {writer.texts[term.serial].text}" for name, term in results.items()]
    return "\n".join(lines), writer.sources
