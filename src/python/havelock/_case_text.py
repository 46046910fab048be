"""Turns Python values into the text of a case file, so that one reader checks every case."""

import json
import os
from collections.abc import Iterable, Mapping

import numpy as np

from havelock._mesh import Mesh
from havelock.errors import InputError


class CaseText:
    """Each `Mesh` that is met is set aside in `meshes`, under the name that stands for it in the text."""

    def __init__(self) -> None:
        self.meshes: dict[str, Mesh] = {}

    def document(self, case: Mapping[str, object]) -> str:
        return "\n".join(self._entries({"format": 1, **case}, ""))

    def value(self, value: object, place: str) -> str:
        """`place` is the value's dotted key."""
        if isinstance(value, Mesh):
            # Made anew, in case its arrays were changed after they were checked.
            self.meshes[place] = Mesh(value.vertices, value.faces, mirror_x=value.mirror_x, mirror_y=value.mirror_y)
            return _quoted(place)
        if hasattr(value, "__array__"):
            value = np.asarray(value).tolist()
        if isinstance(value, bool):
            return "true" if value else "false"
        if isinstance(value, int | float):
            return str(value)
        if isinstance(value, str | os.PathLike):
            return _quoted(os.fspath(value))
        if isinstance(value, Mapping):
            return "{" + ", ".join(self._entries(value, place + ".")) + "}"
        if isinstance(value, Iterable) and not isinstance(value, bytes | set | frozenset):
            return "[" + ", ".join(self.value(item, f"{place}.{k}") for k, item in enumerate(value)) + "]"
        raise InputError(f"{place} is {value!r}; a case holds only real numbers, text, paths, lists, dicts and meshes")

    def _entries(self, table: Mapping[str, object], prefix: str) -> list[str]:
        return [
            f"{_quoted(str(key))} = {self.value(value, f'{prefix}{key}')}"
            for key, value in table.items()
            if value is not None
        ]


def _quoted(text: str) -> str:
    """TOML's strings are JSON's, except that DEL must be escaped too."""
    return json.dumps(text, ensure_ascii=False).replace("\x7f", "\\u007f")
