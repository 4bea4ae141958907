#!/usr/bin/python3
"""Writes docs/reference.md from the public declarations and their comments. With --check, fails if it is out of date."""
import difflib
import functools
import re
import sys
from pathlib import Path

from clang.cindex import AccessSpecifier, CursorKind, Diagnostic, Index, TranslationUnit

ROOT = Path(__file__).resolve().parent.parent
INCLUDE = ROOT / "include"
PAGE = ROOT / "docs" / "reference.md"
RECORDS = {CursorKind.STRUCT_DECL, CursorKind.CLASS_DECL, CursorKind.CLASS_TEMPLATE, CursorKind.ENUM_DECL}
OPENING = """# Reference

Every public name, by header, in namespace `binodal`. Units are SI and molar unless an entry says otherwise: `T` in K, `p`
in Pa, `rho` in mol/m³, energies in J/mol. `<binodal/binodal.hpp>` has the solvers, batch calls, tables and models; `dynamic.hpp`,
`reference.hpp`, `mixture.hpp`, `catalog.hpp`, `transport.hpp`, `pade.hpp`, `fit.hpp` and `io.hpp` have the rest. `.ci/reference.py`
writes this page from the headers, and `./build.sh lint` fails if a name is missing.
"""


@functools.cache
def lines_of(name):
    return Path(name).read_text().splitlines()


def comment_of(cursor):
    line = lines_of(cursor.location.file.name)[cursor.extent.end.line - 1]
    comment = cursor.raw_comment or line.partition("///<")[2]
    lines = (re.sub(r"^\s*///<? ?", "", line) for line in comment.splitlines())
    return " ".join(" ".join(lines).split()).replace("|", "\\|")


def is_listed(cursor):
    named = re.fullmatch(r"\w+|operator.*", cursor.spelling) and not cursor.is_anonymous()
    hidden = cursor.access_specifier in (AccessSpecifier.PRIVATE, AccessSpecifier.PROTECTED)
    parameter = cursor.kind.name.startswith("TEMPLATE_")
    return cursor.kind.is_declaration() and named and not hidden and not parameter and "\\internal" not in comment_of(cursor)


def add(entries, name, cursor):
    comments = entries.setdefault(name, [])
    if comment_of(cursor) and comment_of(cursor) not in comments:
        comments.append(comment_of(cursor))


def members_of(record, prefix=""):
    entries = {}
    for member in filter(is_listed, record.get_children()):
        add(entries, prefix + member.spelling, member)
        if member.kind in RECORDS:
            entries.update(members_of(member, f"{prefix}{member.spelling}::"))
    return entries


def collect(namespace, prefix, headers):
    for cursor in namespace.get_children():
        if cursor.kind == CursorKind.NAMESPACE:
            if cursor.spelling != "detail":
                collect(cursor, f"{prefix}{cursor.spelling}::", headers)
        elif is_listed(cursor) and cursor.semantic_parent.kind == CursorKind.NAMESPACE:
            if cursor.kind in RECORDS and not cursor.is_definition() and cursor.get_definition():
                continue
            entries = headers.setdefault(Path(cursor.location.file.name).relative_to(INCLUDE).as_posix(), {})
            name = prefix + cursor.spelling
            add(entries, name, cursor)
            members = members_of(cursor) if cursor.kind in RECORDS else {}
            if members:
                described = (f"`{m}` ({' '.join(c).rstrip('.')})" if c else f"`{m}`" for m, c in members.items())
                entries[name].append("Members: " + ", ".join(described) + ".")


def page():
    public = (path for path in sorted(INCLUDE.rglob("*.hpp")) if "detail" not in path.parts and path.name != "src.hpp")
    source = "".join(f'#include "{path}"\n' for path in public)
    unit = Index.create().parse("all.cpp", ["-std=c++20", f"-I{INCLUDE}", "-isystem/usr/include/eigen3"], [("all.cpp", source)],
                                TranslationUnit.PARSE_SKIP_FUNCTION_BODIES)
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
    for header, entries in sorted(headers.items()):
        text += f"\n## `<{header}>`\n\n| Name | Meaning and units |\n|---|---|\n"
        text += "".join(f"| `{name.replace('|', chr(92) + '|')}` | {' '.join(comments)} |\n" for name, comments in entries.items())
    return text


if __name__ == "__main__":
    wanted = page()
    if "--check" not in sys.argv:
        PAGE.write_text(wanted)
    elif PAGE.read_text() != wanted:
        sys.stdout.writelines(difflib.unified_diff(PAGE.read_text().splitlines(True), wanted.splitlines(True), n=0))
        sys.exit("docs/reference.md is out of date; run .ci/reference.py")
