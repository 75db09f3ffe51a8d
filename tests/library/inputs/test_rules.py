"""Each named rule of the guess has a table that is read right with it, and wrongly without."""

import io
from pathlib import Path

import pytest

from pathcover import read_graph
from pathcover.inputs.tables import ends, names

pytestmark = pytest.mark.filterwarnings("ignore::pathcover.GuessWarning")

TASKS = [("ann", "x"), ("ann", "y"), ("bo", "y"), ("cy", "z"), ("cy", "x"), ("di", "z")]
RING = [(31, 47), (47, 58), (58, 62), (62, 75), (75, 31), (31, 58)]
STAR = [(31, 47), (31, 58), (47, 62), (31, 75), (58, 86), (31, 99)]
WORDS = [("ann", "bo"), ("bo", "cy"), ("cy", "di"), ("di", "ed"), ("ed", "ann"), ("ann", "cy")]
# In a row, n counts from 0, w is a small number that repeats, and k is a large one that does not.
EXAMPLES = {
    "named weight": ("cost,bid,buyer", "{w},{u},{v}", TASKS),
    "measure": ("r,who,what", "0.{k},{u},{v}", TASKS),
    "named time": ("year,who,what", "{w},{u},{v}", TASKS),
    "date": ("who,when,what", "{u},2020-01-1{n},{v}", TASKS),
    "named quantity": ("km,who,what", "{w},{u},{v}", TASKS),
    "index": ("id,who,what", "e{k},{u},{v}", TASKS),
    "row number": ("n,a,b,km", "{n},{u},{v},{k}", RING),
    "lone time": ("born,who,what", "199{w},{u},{v}", TASKS),
    "relation": ("", "{u} cites {v}", STAR),
    "edge id": ("osmid,a,b", "{k},{u},{v}", STAR),
    "description": ("type,who,group", "t{w},{u},{v}", TASKS),
    "category": ("line,who,what", "t{w},{u},{v}", TASKS),
    "dates": ("", "199{w},{u},{v}", RING),
    "serial numbers": ("", "10{n},{u},{v},{k}", STAR),
    "names of edges": ("", "e{k},{u},{v},{k}", STAR),
    "categories": ("", "road,{u},{v}", RING),
    "shared names": ("mode,via,a,b", "t{w},q{w},{u},{v}", WORDS),
    "id and name": ("no,name,via,a,b", "{k},e{k},q{w},{u},{v}", RING),
    "simple twins": ("p,q,gene1,gene2", "{w},2,{u},{v}", RING),
}
RULES = {name: rules for rules in (ends.NOT_AN_END, ends.LABELS, ends.BETTER) for name in rules}


def pairs(text, header):
    graph = read_graph(io.StringIO(text), weight=None, header=bool(header))
    return [(graph.labels[u], graph.labels[v]) for u, v in zip(graph.u, graph.v, strict=True)]


@pytest.mark.parametrize("name", RULES)
def test_a_rule_is_needed(name, monkeypatch):
    header, row, edges = EXAMPLES[name]
    rows = [
        row.format(u=u, v=v, n=n, w=n % 3 + 1, k=7001 + 131 * (5 * n % 7))
        for n, (u, v) in enumerate(edges)
    ]
    text = "\n".join([header, *rows]).lstrip() + "\n"
    assert pairs(text, header) == edges
    # The order of the others must survive, so the rule is switched off rather than removed.
    monkeypatch.setitem(RULES[name], name, lambda *_: False)
    assert pairs(text, header) != edges


def test_the_docs_list_every_name_that_declares_a_column():
    page = (Path(__file__).parents[3] / "docs/inputs.md").read_text("utf-8")
    spelt = [f"`{a}`/`{b}`" for a, b in (*names.END_NAMES, *names.SIDES)]
    spelt += [f"`{name}`" for name in (*names.WEIGHT_NAMES, *names.ID_WORDS)]
    assert [name for name in spelt if name not in page] == []
