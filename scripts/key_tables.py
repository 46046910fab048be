#!/usr/bin/env python3
"""Rewrites the tables of keys in docs/case-file.md from their declarations.

Usage: build/havelock schema | scripts/key_tables.py

A table follows a line such as `<!-- keys: body.part -->`; that of the top level is `<!-- keys: top -->`.
"""

import json
import re
import sys
from pathlib import Path
from typing import Any

PAGE = Path(__file__).resolve().parents[1] / "docs" / "case-file.md"
TABLE = re.compile(r"^<!-- keys: (\S+) -->\n\n(?:\|.*\n)*", re.MULTILINE)

Schema = dict[str, Any]


def shown(value: object) -> str:
    """As in a case file."""
    if isinstance(value, list):
        return "[" + ", ".join(map(shown, value)) + "]"
    return f"{value:g}" if isinstance(value, float) else json.dumps(value)


def forms(schema: Schema) -> list[Schema]:
    return [schema, *schema.get("anyOf", [])]


def default(name: str, table: Schema) -> str:
    key = table["properties"][name]
    if name in table.get("required", []):
        return "required"
    for group in table.get("allOf", []):
        if {"required": [name]} in group["oneOf"] and "not" not in group["oneOf"][-1]:
            first = key["x-alternatives"][0]
            return "required, or an alternative" if name == first else f"in place of `{first}`"
    return f"`{shown(key['default'])}`" if "default" in key else str(key.get("x-default", ""))


def values(key: Schema) -> str:
    words = [f'`"{word}"`' for form in forms(key) for word in [*form.get("enum", []), *form.get("examples", [])]]
    return ", ".join(filter(None, [key.get("x-unit"), key.get("x-limits"), *words]))


def markdown(table: Schema) -> str:
    rows = [
        f"| `{name}` | {default(name, table)} | {values(key)} | {key['description']} |\n"
        for name, key in table["properties"].items()
    ]
    return "| Key | Default | Unit and values | Meaning |\n|---|---|---|---|\n" + "".join(rows)


def with_tables(page: str, schema: Schema) -> str:
    tables = {"top": schema, **schema["definitions"]}
    return TABLE.sub(lambda found: f"<!-- keys: {found[1]} -->\n\n{markdown(tables[found[1]])}", page)


if __name__ == "__main__":
    PAGE.write_text(with_tables(PAGE.read_text(encoding="utf-8"), json.load(sys.stdin)), encoding="utf-8")
