"""Rewrites the marked parts of performance.md, and its charts: report RESULTS DOCS."""

import sys
from pathlib import Path

import charts
import results
import tables


def replace(page: str, name: str, body: str) -> str:
    opening, closing = f"<!-- measured: {name} -->", "<!-- end -->"
    before, found, rest = page.partition(opening)
    _, closed, after = rest.partition(closing)
    if not (found and closed):
        sys.exit(f"performance.md lacks {opening} or its {closing}")
    return f"{before}{opening}\n\n{body.strip()}\n\n{closing}{after}"


def main(folder: Path, docs: Path) -> None:
    measured = results.load(folder)
    sections = tables.sections(measured)
    for name in ["machine", "command", "records", "python"]:
        sections[name] = (folder / f"{name}.md").read_text()
    path = docs / "performance.md"
    page = path.read_text()
    for name, body in sections.items():
        page = replace(page, name, body)
    path.write_text(page)
    charts.draw(measured, docs / "charts")


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
