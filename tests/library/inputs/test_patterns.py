"""Before Python 3.11.5, `(?:...)*+` keeps what its last, failed round has read (CPython gh-106052).

Debian 12 has 3.11.2. An atomic group, `(?>...)*+`, means the same and is right there too.
"""

import re
from pathlib import Path

import pathcover


def possessive_groups(line):
    """How each group opens that is repeated possessively."""
    opened = []
    for token in re.finditer(r"\\.|\[\^?\]?(?:\\.|[^\]])*\]|\((?:\?.)?|\)(?:[*+?]\+)?", line):
        if token[0].startswith("("):
            opened.append(token[0])
        elif token[0].startswith(")") and opened and (start := opened.pop()) and token[0] != ")":
            yield start


def test_every_group_that_is_repeated_possessively_is_atomic():
    found = {
        (path.name, start)
        for path in Path(pathcover.__path__[0]).rglob("*.py")
        for line in path.read_text("utf-8").splitlines()
        for start in possessive_groups(line)
    }
    assert ("layout.py", "(?>") in found
    assert sorted(name for name, start in found if start != "(?>") == []
