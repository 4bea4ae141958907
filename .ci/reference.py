#!/usr/bin/python3
"""Writes docs/reference.md from the public declarations and their comments, and the table in docs/keys.md from
runtime/keys.hpp. It fails if a name has no comment, and with --check also if a page is out of date."""

import difflib
import functools
import re
import sys
from pathlib import Path

from clang.cindex import AccessSpecifier, CursorKind, Diagnostic, Index, TranslationUnit

ROOT = Path(__file__).resolve().parent.parent
INCLUDE = ROOT / "include"
PAGE = ROOT / "docs" / "reference.md"
RECORDS = {
    CursorKind.STRUCT_DECL,
    CursorKind.CLASS_DECL,
    CursorKind.CLASS_TEMPLATE,
    CursorKind.ENUM_DECL,
    CursorKind.CLASS_TEMPLATE_PARTIAL_SPECIALIZATION,
}
KEYS = ROOT / "docs" / "keys.md"
KEYS_MARK = "<!-- .ci/reference.py writes the rest of this page. -->\n"
OPENING = """# Reference

This page has every public name of the namespace `binodal`, by header, with its signature and its meaning. Units are SI and
molar unless an entry says otherwise: `T` is in K, `p` in Pa, `rho` in mol/m³, and energies are in J/mol.

`<binodal/binodal.hpp>` includes the solvers, batch calls, tables and models. `dynamic_fluid.hpp`, `dynamic.hpp`,
`reference.hpp`, `mixture.hpp`, `catalog.hpp`, `transport.hpp`, `fluid_transport.hpp`, `pade.hpp`, `fit.hpp` and `io.hpp` include the rest.
`.ci/reference.py` writes this page from the headers.
"""
# A member that only does what its concept asks has the concept's sentence, unless it has a comment of its own.
USUAL = {
    r"\w+::Parameters": "The numbers that define it.",
    r".*::parameters": "The parameters that it was made from.",
    r".*::residual_helmholtz": "A_res / (n R T) at `T` in K and `rho` in mol/m3.",
    r".*::compressibility": "The compressibility factor Z.",
    r".*::ideal_helmholtz": "A / (n R T) of the ideal gas at `T` in K and 1 mol/m3.",
    r".*::isotherm": "The model's function of the density alone, at one temperature.",
    r".*::max_density": "The density in mol/m3 that all states lie below.",
    r".*::min_density": "The density in mol/m3 below which states are refused.",
    r".*::singular_density": "The density in mol/m3 at which the function is not analytic, or zero.",
    r".*::temperature_scale": "A temperature in K near the critical one, or zero.",
    r".*::gas_constant": "The model's own R, in J/(mol K).",
    r".*::valid_range": "The range that the model is vouched for.",
    r".*::phase_lines": "The melting line, and a blend's dew and bubble lines.",
    r".*::densest_branch_is_liquid": "Whether no isotherm has a loop beyond the liquid.",
    r".*::Pure": "The model of one component.",
    r".*::validate": "Throws if a parameter is not physical.",
    r".*::covolume": "The covolume b in m3/mol at `T` in K.",
    r"potentials::.*::energy": "u / epsilon at the distance `r`, in units of sigma.",
    r"potentials::.*::hard_core": "The distance in units of sigma below which the energy is infinite.",
    r"potentials::.*::steps": "The distances in units of sigma at which the energy or its slope jumps.",
    r"Recipe::build": "The model for this substance.",
    r"(Taylor::)?operator[-+*/]=?": "Arithmetic on series, and between series and plain numbers.",
    r"operator([<>]=?|[=!]=)": "Compares the values of series.",
    r"\w+::operator==": "Compares all members.",
}
NOISE = re.compile(r"\[\[.*?\]\]|\b(BINODAL_(INLINE|FLATTEN|LAZY)|inline|friend)\b|//[^\n]*|/\*.*?\*/")
FUNCTIONS = {
    CursorKind.FUNCTION_DECL,
    CursorKind.FUNCTION_TEMPLATE,
    CursorKind.CXX_METHOD,
    CursorKind.CONSTRUCTOR,
    CursorKind.CONVERSION_FUNCTION,
}


@functools.cache
def bytes_of(name):
    return Path(name).read_bytes()


@functools.cache
def declaration_at(file, offset, has_body):
    """The comment, the text and the first line of the declaration whose name is at `offset`. It is read from the source,
    since libclang has no extent for a function with `auto` parameters."""
    before, after = bytes_of(file)[:offset].decode().split("\n"), bytes_of(file)[offset:].decode()
    head = before.pop()
    while not re.search(r"^\s*(//.*|#.*)?$|[;{}:]\s*(//.*)?$", before[-1]) or re.match(r"\s*requires", before[-1]):
        head = before.pop() + "\n" + head
    line, above = len(before) + 1, []
    while re.match(r"\s*//", before[-1]):
        above[:0] = re.findall(r"^\s*/// ?(.*)", before.pop())
    depth = 0
    for end, letter in enumerate(after):
        if depth == 0 and (
            letter == ";"
            or (has_body and (letter == "{" or (letter == ":" and after[end - 1] == " " and ")" in after[:end])))
        ):
            break
        depth += (letter in "({") - (letter in ")}")
    beside = after[end:].partition("\n")[0].partition("///<")[2]
    return " ".join(" ".join(above or [beside]).split()), " ".join(NOISE.sub("", head + after[:end]).split()), line


def declaration_of(cursor):
    return declaration_at(cursor.location.file.name, cursor.location.offset, cursor.kind in FUNCTIONS | RECORDS)


def comment_of(cursor):
    if cursor.kind != CursorKind.ENUM_CONSTANT_DECL:
        return declaration_of(cursor)[0]
    return " ".join(re.sub(r"///<?", "", cursor.raw_comment or "").split())


def signature_of(cursor):
    """Without the body, and without a value that is long."""
    if cursor.kind == CursorKind.ENUM_CONSTANT_DECL:
        return cursor.spelling
    text = declaration_of(cursor)[1]
    if cursor.kind == CursorKind.CONCEPT_DECL or (cursor.kind not in FUNCTIONS | RECORDS and len(text) > 120):
        text = re.sub(rf"(\b{cursor.spelling}) ?[={{].*", r"\1", text)
    return re.sub(r"(?<=\() | (?=[),])", "", text)


def is_listed(cursor):
    named = re.fullmatch(r"\w+|operator.*", cursor.spelling) and not cursor.is_anonymous()
    hidden = cursor.access_specifier in (AccessSpecifier.PRIVATE, AccessSpecifier.PROTECTED)
    parameter = cursor.kind.name.startswith("TEMPLATE_")
    return (
        cursor.kind.is_declaration()
        and named
        and not hidden
        and not parameter
        and "\\internal" not in comment_of(cursor)
    )


def rows_of(cursor):
    """The signature and the comment of a name, and then those of its members."""
    if cursor.spelling == "Key":
        return [(signature_of(cursor), comment_of(cursor) + " [keys.md](keys.md) lists them.", cursor)]
    if cursor.kind == CursorKind.ENUM_DECL and not all(map(comment_of, cursor.get_children())):
        # Values whose names say what they mean stand in the signature.
        values = ", ".join(value.spelling for value in cursor.get_children())
        return [
            (f"{signature_of(cursor)} {{{values}}}", comment_of(cursor), cursor),
            *((value.spelling, comment_of(value), value) for value in cursor.get_children() if comment_of(value)),
        ]
    rows = [(signature_of(cursor), comment_of(cursor), cursor)]
    if cursor.kind in RECORDS:
        for member in filter(is_listed, cursor.get_children()):
            rows += rows_of(member)
    return rows


def collect(namespace, prefix, headers):
    for cursor in namespace.get_children():
        if cursor.kind == CursorKind.NAMESPACE:
            if cursor.spelling != "detail":
                collect(cursor, f"{prefix}{cursor.spelling}::", headers)
        elif is_listed(cursor) and cursor.semantic_parent.kind == CursorKind.NAMESPACE:
            if cursor.kind in RECORDS and not cursor.is_definition() and cursor.get_definition():
                continue
            entries = headers.setdefault(Path(cursor.location.file.name).relative_to(INCLUDE).as_posix(), {})
            rows = rows_of(cursor)
            if cursor.location.file.name.endswith("taylor_functions.hpp") and cursor.spelling != "pow":
                # A macro declares these.
                signature = f"template <class S, int N> Taylor<S, N> {cursor.spelling}(const Taylor<S, N>& x)"
                rows = [(signature, "This elementary function of a series.", cursor)]
            entries.setdefault(prefix + cursor.spelling, []).extend(rows)


def page():
    public = (path for path in sorted(INCLUDE.rglob("*.hpp")) if "detail" not in path.parts and path.name != "src.hpp")
    source = "".join(f'#include "{path}"\n' for path in public)
    unit = Index.create().parse(
        "all.cpp",
        ["-std=c++20", f"-I{INCLUDE}", "-isystem/usr/include/eigen3"],
        [("all.cpp", source)],
        TranslationUnit.PARSE_SKIP_FUNCTION_BODIES,
    )
    errors = [str(d) for d in unit.diagnostics if d.severity >= Diagnostic.Fatal]
    if errors:
        sys.exit("\n".join(errors))
    headers = {}
    for cursor in unit.cursor.get_children():
        if cursor.kind == CursorKind.NAMESPACE and cursor.spelling == "binodal":
            collect(cursor, "", headers)
    text = OPENING
    # A header under detail/ may add overloads and definitions to a public name, but brings none of its own.
    for header in [header for header in headers if "/detail/" in header]:
        for name in headers.pop(header):
            if not any(name in entries for other, entries in headers.items() if "/detail/" not in other):
                sys.exit(f"{header} declares the public name {name}")
    silent = []
    for header, entries in sorted(headers.items()):
        text += f"\n## `<{header}>`\n\n| Name | Signature | Meaning and units |\n|---|---|---|\n"
        for name, rows in entries.items():
            # An overload, or a second declaration, without a comment of its own has that of the first.
            comments = {}
            for signature, comment, cursor in rows:
                full = full_name(cursor)
                if signature in comments.get(full, {}):
                    continue
                known = comments.setdefault(full, {})
                usual = (text for pattern, text in USUAL.items() if re.fullmatch(pattern, full))
                known[signature] = comment or next(iter(known.values()), "") or next(usual, "")
                if not known[signature]:
                    silent.append(f"{cursor.location.file.name}:{declaration_of(cursor)[2]}: {full} has no comment")
                text += (
                    "| "
                    + " | ".join(cell.replace("|", "\\|") for cell in (f"`{full}`", f"`{signature}`", known[signature]))
                    + " |\n"
                )
    if silent:
        sys.exit("\n".join(silent))
    return text


def full_name(cursor):
    parent = cursor.semantic_parent
    name = (
        cursor.spelling.partition("<")[0]
        if cursor.kind != CursorKind.CONVERSION_FUNCTION and not cursor.spelling.startswith("operator")
        else cursor.spelling
    )
    return name if parent.spelling == "binodal" else f"{full_name(parent)}::{name}"


def keys_page():
    row = re.compile(r'^  (KEY|PAIR)\((\w+), (?:-?\d, )?"(.*?)", "(.*?)", ".*?", (\w+), (\w+), .*, "(.*)"\)', re.M)
    needs = {
        "nothing": "",
        "ideal_gas": "ideal gas",
        "molar_mass": "molar mass",
        "both": "ideal gas and molar mass",
        "viscosity": "transport",
        "conductivity": "transport and ideal gas",
        "tension": "transport",
        "diffusion": "transport",
    }
    text = (
        KEYS.read_text().partition(KEYS_MARK)[0]
        + KEYS_MARK
        + "\n| Key | Unit | Column | Meaning | Needs | Only of one phase |\n|---|---|---|---|---|---|\n"
    )
    for kind, name, unit, column, need, owner, meaning in row.findall(
        (INCLUDE / "binodal/runtime/keys.hpp").read_text()
    ):
        if kind == "PAIR":
            name = f"molar_{name}`, `mass_{name}"
            unit = f"{unit}, {unit.replace('mol', 'kg')}"
            column = f"{column}`, `{column.replace('mol', 'kg')}"
        text += (
            f"| `{name}` | {unit} | `{column}` | {meaning} | {needs[need]} | {'' if owner == 'whole' else 'yes'} |\n"
        )
    return text


if __name__ == "__main__":
    for path, wanted in ((KEYS, keys_page()), (PAGE, page())):
        if "--check" not in sys.argv:
            path.write_text(wanted)
        elif path.read_text() != wanted:
            sys.stdout.writelines(difflib.unified_diff(path.read_text().splitlines(True), wanted.splitlines(True), n=0))
            sys.exit(f"docs/{path.name} is out of date; run .ci/reference.py")
