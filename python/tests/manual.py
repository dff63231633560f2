"""The Python examples in the manual."""

import re
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


def blocks(page="docs/python.md"):
    """The language and the text of each fenced block of Python."""
    text = (ROOT / page).read_text(encoding="utf-8")
    return re.findall(r"^```(python|pycon)\n(.*?)^```", text, re.MULTILINE | re.DOTALL)
