"""Edges as Python prints them: `(1, 2)`, or networkx's `a b {'weight': 3}`."""

import re
from dataclasses import replace

from pathcover.inputs.attributes import Attributes, choose_attribute, fill_in
from pathcover.inputs.request import Choices, Request

DICTIONARY_ROW = re.compile(rb"(?:#.*\n)*+[^{\n]+([ \t,;|])\{(?:'.*)?\}\n")
DICTIONARY = re.compile(rb"(?m)(?<=[ \t,;|])\{.*\}$")
ATTRIBUTE = re.compile(rb"[{ ]'([^']*)': (?:np\.\w+\()?('[^']*'|[^,})]*)")
TUPLE_ROW = re.compile(rb"\s*\[?[(\[][^()\[\]\n]+,[^()\[\]\n]+[)\]][,\]]?\s")
BETWEEN_TUPLES = re.compile(rb"[)\]],? *[(\[]")
BRACKETS = re.compile(rb"(?m)^[ \t]*[(\[]+|[)\]]+,?[ \t]*$")


def as_plain_table(request: Request) -> Request:
    if DICTIONARY_ROW.match(request.text):
        return _without_dictionaries(request)
    if TUPLE_ROW.match(request.text):
        text = BRACKETS.sub(b"", BETWEEN_TUPLES.sub(b"\n", request.text))
        text = re.sub(rb"(?m)(^| )'([^'\"\n]*)'(?=,|$)", rb'\1"\2"', text)
        return replace(
            request, text=bytearray(text), choices=replace(request.choices, header=False)
        )
    return request


def _without_dictionaries(request: Request) -> Request:
    """Put the weight alone in each dictionary's place."""
    found = [dict(ATTRIBUTE.findall(each)) for each in DICTIONARY.findall(request.text)]
    attributes: Attributes = {
        name.decode(): [each[name].decode().strip("'") if name in each else None for each in found]
        for name in dict.fromkeys(name for each in found for name in each)
    }
    name = choose_attribute(attributes, request.choices)
    weights = iter([1] * len(found) if name is None else fill_in(attributes[str(name)]))
    text = DICTIONARY.sub(lambda _: str(next(weights)).encode(), request.text)
    weight = None if name is None else 3
    choices = Choices(1, 2, weight, bool(weight), False, bipartite=request.choices.bipartite)
    return replace(
        request, text=bytearray(text), choices=choices, weight_name=str(name) if name else None
    )
