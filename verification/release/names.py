"""The program's flags and the Python package's names."""

import inspect
import re
from pathlib import Path
from types import ModuleType
from typing import Any

from commands import FOLDER, printed_by


def flags_of(program: Path, command: str = "") -> dict[str, list[str]]:
    """For the command and those under it: every spelling of every option, and each choice as OPTION=CHOICE."""
    text = printed_by(program, [*command.split(), "--help"], FOLDER)
    flags = []
    for spellings, kind in re.findall(r"^  (-\S+) ?(\S*)", text, re.MULTILINE):
        for flag in spellings.split(","):
            flags += [flag, *(f"{flag}={choice}" for choice in kind.split("|") if "|" in kind)]
    found = {f"havelock {command}".strip(): flags}
    for name in re.findall(r"^  (\w+)", text.partition("Subcommands:\n")[2].split("\n\n")[0], re.MULTILINE):
        found |= flags_of(program, f"{command} {name}".strip())
    return found


def parameters_of(function: Any) -> list[str]:
    """As in a definition, but without types, and with a star before each one that must be given by its name."""
    try:
        parameters = list(inspect.signature(function).parameters.values())
    except (TypeError, ValueError):  # Compiled functions have their signatures in their docstrings.
        signature = re.match(r"\w+\((.*)\) ->", getattr(function, "__doc__", None) or "")
        return re.findall(r"(\w+): ", signature[1]) if signature else []
    marks: dict[Any, str] = {inspect.Parameter.KEYWORD_ONLY: "*", inspect.Parameter.VAR_KEYWORD: "**"}
    return [
        marks.get(parameter.kind, "")
        + parameter.name
        + ("" if parameter.default is parameter.empty else f"={parameter.default!r}")
        for parameter in parameters
    ]


def python_names(owner: Any, path: str = "havelock") -> dict[str, list[str]]:
    """Each public name of a module or class, with its parameters if it is called."""
    public = getattr(owner, "__all__", None) or [
        name for name in [*dir(owner), *getattr(owner, "__dataclass_fields__", ())] if not name.startswith("_")
    ]
    found: dict[str, list[str]] = {}
    for name in public:
        member = getattr(owner, name, None)
        home = member.__name__ if isinstance(member, ModuleType) else getattr(member, "__module__", None)
        if not (home or "havelock").startswith("havelock") or hasattr(BaseException, name):
            continue
        found[f"{path}.{name}"] = parameters_of(member) if callable(member) else []
        if inspect.isclass(member) or isinstance(member, ModuleType):
            found |= python_names(member, f"{path}.{name}")
    return found


def takes_released_calls(parameters: list[str], released: list[str]) -> bool:
    """Those by position keep their places, all keep their names and defaults, and new ones may be left out."""
    by_position = [parameter for parameter in released if not parameter.startswith("*")]
    new = [parameter for parameter in parameters if parameter not in released]
    return (
        parameters[: len(by_position)] == by_position
        and set(released) <= set(parameters)
        and all("=" in parameter or parameter.startswith("**") for parameter in new)
    )
