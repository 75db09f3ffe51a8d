"""GML, parsed by networkx."""

import re

from pathcover.inputs.formats.networkx_formats import parse, reading_of, with_names
from pathcover.inputs.request import Reading, Request

START = re.compile(rb"(?:\s*+(?:#|Creator\b|Version\b).*+\n)*+\s*graph\s*\[")


def read(request: Request) -> Reading:
    import networkx

    # networkx takes only ASCII, and refuses a repeated edge unless the file says it may have some.
    text = request.text.decode().encode("ascii", "xmlcharrefreplace").decode()
    text = re.sub(r"(?m)^[ \t]*multigraph[ \t]+\d[ \t]*$", "", text)
    text = re.sub(r"(?m)^(\s*graph\s*\[)", r"\1 multigraph 1 ", text, count=1)
    # It would also read 1e5 as 1 and an attribute e5. Strings are matched only to be left alone.
    text = re.sub(r'"[^"]*"|(?<=[\s+-])(\d+)([eE][+-]?\d)', _with_point, text)
    return reading_of(with_names(parse(networkx.parse_gml, text, label=None)), request, "GML")


def _with_point(match: re.Match[str]) -> str:
    return f"{match[1]}.0{match[2]}" if match[1] else match[0]
