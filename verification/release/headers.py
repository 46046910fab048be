"""Lists what installed headers declare, and writes C++ that uses all of such a list."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

FUNCTION = re.compile(
    r"(?:inline |constexpr |explicit )*(?:([^(=]*) )?(operator\(\)|operator[^\w(]+|\w+)\((.*?)\)( const)?$"
)


def statements(code: str) -> Iterator[tuple[str, str]]:
    """Of one scope: what stands before any body, and the body."""
    depth = start = 0
    for place, character in enumerate(code):
        depth += (character in "({") - (character in ")}")
        ends_function = character == "}" and not code[place + 1 :].startswith(";")
        if depth == 0 and (character == ";" or ends_function):
            text, start = " ".join(code[start : place + 1].split()).rstrip(";"), place + 1
            head, _, body = text.partition(" { ")
            yield head, body.removesuffix("}")


def declarations(header: Path) -> dict[str, Any]:
    """Leaves out the class template Array and the errors' constructors, which program/main.cpp uses itself."""
    code = re.sub(r"//.*|^#.*", "", header.read_text(encoding="utf-8"), flags=re.MULTILINE)
    namespace, inside = next(statements(code))
    found: dict[str, Any] = {"namespace": namespace.split()[1], "names": [], "types": {}}
    for head, body in statements(inside):
        kind = re.fullmatch(r"(template <class T> )?(struct|class|enum class) (\w+)", head)
        if kind and kind[2] == "enum class":
            found["types"][f"enum {kind[3]}"] = re.findall(r"\w+", body)
        elif kind and body:
            members = statements(body.split("private:")[0].replace("public:", ""))
            found["types"][kind[3] + ("<T>" if kind[1] else "")] = [member.split(" : ")[0] for member, _ in members]
        elif not head.startswith(("template", "class")):
            found["names"].append(head)
    return found


def calls(declaration: str, owner: str = "") -> Iterator[str]:
    """Functions that call it with all arguments, and with the fewest. They link only if the library has it."""
    function = FUNCTION.match(declaration.removesuffix(" = default"))
    assert function, declaration
    result, name, listed, const = function.groups()
    parameters = re.split(r", (?![^<]*>)", listed) if listed else []
    for count in sorted({len(parameters), sum(" = " not in parameter for parameter in parameters)}):
        types = [re.sub(r" \w+( = .*)?$", "", parameter) for parameter in parameters[:count]]
        given = [f"{kind} p{place}" for place, kind in enumerate(types)]
        arguments = ", ".join(f"p{place}" for place in range(count))
        if owner and result:
            given.append(f"{const or ''} {owner}& self")
        call = f"{'self.' if owner and result else ''}{name}({arguments})"
        yield f"keep(+[]({', '.join(given)}) -> {result or owner} {{ return {call}; }});"


def type_uses(name: str, members: list[str]) -> Iterator[str]:
    if name.startswith("enum "):
        yield from (f"HOLDS(static_cast<int>({name[5:]}::{item}) == {place});" for place, item in enumerate(members))
        return
    fields: list[str] = []
    for member in members:
        if FUNCTION.match(member.removesuffix(" = default")):
            yield from calls(member, name)
            continue
        field = re.fullmatch(r"(.*?) (\w+)(?: = (.*)|\{(.*)\})?", member)
        assert field, member
        yield f"HOLDS(std::is_same_v<decltype({name}::{field[2]}), {field[1]}>);"
        yield f"HOLDS(offsetof({name}, {field[2]}) == {f'AFTER({name}, {fields[-1]}, {field[2]})' if fields else 0});"
        if default := field[3] or field[4]:
            yield f"HOLDS({name}{{}}.{field[2]} == decltype({name}::{field[2]}){{{default}}});"
        fields.append(field[2])
    for form in (".{0} = from.{0}", "from.{0}") if fields else ():
        yield f"keep(+[](const {name}& from) {{ return {name}{{{', '.join(map(form.format, fields))}}}; }});"


def name_uses(declaration: str) -> Iterator[str]:
    if alias := re.fullmatch(r"using (\w+) = (.*)", declaration):
        yield f"HOLDS(std::is_same_v<{alias[1]}, {alias[2]}>);"
    elif FUNCTION.match(declaration):
        yield from calls(declaration)
    else:
        constant = re.fullmatch(r"inline constexpr (.*?) (\w+)(?: = (.*)|\{(.*)\})", declaration)
        assert constant, declaration
        yield f"HOLDS({constant[2]} == {constant[1]}{{{constant[3] or constant[4]}}});"


def uses_of(held: dict[str, Any]) -> str:
    """A header for program/main.cpp. Each released header is used straight after it is included."""
    lines = []
    for number, (header, found) in enumerate(held.items()):
        lines += [f"#include <{header}>", f"namespace {found['namespace']} {{", f"const bool used{number} = [] {{"]
        lines.append("using T [[maybe_unused]] = double;")
        lines += [use for name, members in found["types"].items() for use in type_uses(name, members)]
        lines += [use for declaration in found["names"] for use in name_uses(declaration)]
        lines += ["return true;", "}();", "}"]
    return "\n".join(lines) + "\n"
