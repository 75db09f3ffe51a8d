"""Edges as Python prints them: `(1, 2)`, or networkx's `a b {'weight': 3}`."""

import re
from collections.abc import Hashable
from dataclasses import replace
from typing import Any

from pathcover.inputs.attributes import choose_attribute, fill_in
from pathcover.inputs.request import Choices, Request

# A dictionary ends the first row or, below a header, the second.
DICTIONARY_ROW = re.compile(
    rb"(?>#.*\n)*+(?P<header>[^{\n]++\n)?[^{\n]++(?<=[ \t,;|\"])\{(?:'.*)?\}\"?[ \t,;|]*\n"
)
BARE_DICTIONARY = re.compile(rb"(?m)^([^{\n]++)(?<=[ \t,;|])(\{.*\})$")
ATTRIBUTE = re.compile(r"[{ ]'([^']*+)': (?:np\.\w+\()?('[^']*+'|[^,})]*)")
TUPLE_ROW = re.compile(rb"\s*+\[?[(\[][^()\[\]\n,]++,[^()\[\]\n]++[)\]][,\]]?\s")
BETWEEN_TUPLES = re.compile(rb"[)\]],? *+[(\[]")
BRACKETS = re.compile(rb"(?m)^[ \t]*+[(\[]+|(?<![)\]])[)\]]++,?[ \t]*+$")


def as_plain_table(request: Request) -> Request:
    """The text with each dictionary in quotes, as one field, or without its tuples' brackets."""
    text, header = request.text, request.choices.header
    if first := DICTIONARY_ROW.match(text):
        text = bytearray(BARE_DICTIONARY.sub(_in_quotes, text))
        header = header if first["header"] else False
    elif TUPLE_ROW.match(text):
        bare = BRACKETS.sub(b"", BETWEEN_TUPLES.sub(b"\n", text))
        text = bytearray(re.sub(rb"(?m)(^| )'([^'\"\n]*)'(?=,|$)", rb'\1"\2"', bare))
        header = False
    return replace(request, text=text, choices=replace(request.choices, header=header))


def _in_quotes(row: re.Match[bytes]) -> bytes:
    if row[1].count(b'"') % 2:  # It is part of a field in quotes already.
        return row[0]
    return b'%b"%b"' % (row[1], row[2].replace(b'"', b'""'))


def weights_in(dictionaries: list[str], choices: Choices) -> tuple[list[Any], Hashable]:
    """The weight in each, as text, and the name of that attribute; or nothing and None."""
    found = [dict(ATTRIBUTE.findall(each)) for each in dictionaries]
    attributes = {
        name: [each[name].strip("'") if name in each else None for each in found]
        for name in dict.fromkeys(name for each in found for name in each)
    }
    name = choose_attribute(attributes, choices)
    return [] if name is None else list(map(str, fill_in(attributes[name]))), name
