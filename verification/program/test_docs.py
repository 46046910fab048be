"""The docs against the tree that they describe."""

import re
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def test_the_code_map_shows_the_real_includes():
    library = ROOT / "src" / "havelock"
    real = {}
    for file in library.rglob("*.[ch]pp"):
        folder = file.parent.relative_to(library).as_posix()
        used = set(re.findall(r'#include "havelock/(.*)/[^/"]*"', file.read_text(encoding="utf-8")))
        real.setdefault(folder, set()).update(used - {folder, "core"})

    section = (ROOT / "docs" / "code-map.md").read_text(encoding="utf-8").split("## ")[1]
    rows = re.findall(r"^\| `(.*?)` \|.*\|(.*)\|$", section, flags=re.MULTILINE)
    mapped = {folder: set(re.findall(r"`(.*?)`", used)) for folder, used in rows}
    assert mapped == real
    order = list(mapped)
    assert all(order.index(used) < order.index(folder) for folder in order for used in mapped[folder])


def test_links_lead_somewhere():
    broken = []
    for page in PAGES:
        for target, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
            file = page.parent / target if target else page
            if not file.exists():
                broken.append((page.name, target))
            elif anchor:
                titles = re.findall(r"^#+ (.*)", file.read_text(encoding="utf-8"), flags=re.MULTILINE)
                if anchor not in [re.sub(r"[^\w\- ]", "", title.lower()).replace(" ", "-") for title in titles]:
                    broken.append((page.name, f"{target}#{anchor}"))
    assert broken == []


def test_the_readme_lists_every_page():
    readme = PAGES[0].read_text(encoding="utf-8")
    assert [page.name for page in PAGES[1:] if f"docs/{page.name}" not in readme] == []
