"""What a run lacks because an earlier release saved it. Nothing else knows of those releases."""

import re
from functools import cache
from typing import Any

from coverbench import built_ins, names
from coverbench.names import Status, Terms
from coverbench.results.columns import ARGUMENT, OPTION, SCALED_DOWN, Row
from coverbench.results.folder import Description

OF_THE_PAPER = (
    "ws-degree4", "ws-degree6", "ws-degree8", "er-c2", "er-c2.5", "er-c3", "er-spread",
    "gemsec-facebook", "gemsec-deezer", "road-networks",
)  # fmt: skip


def upgrade(
    config: str, rows: list[Row], saved: dict[str, Any], machines: list[dict[str, Any]]
) -> Description:
    """Fill in the rows of a config, and return all that run.json would say of it today."""
    commits = {each.get("id"): each.get("commit") for each in machines}
    for row in rows:
        row["commit"] = row["commit"] or commits.get(row["machine"])
        if row["status"] == Status.OK:
            row["pairing"] = row["pairing"] or names.ALTERNATING
            row["terms"] = row["terms"] or _terms(row)
        if not row["kind"]:
            row["kind"], arguments = _kind_and_arguments(row)
            row |= {ARGUMENT + key: text for key, text in arguments.items()}
        if row["algorithm"] and not row["method"]:
            row["method"], options = _name_and_values(row["algorithm"])
            row |= {OPTION + key: text for key, text in options.items()}
    asked = [str(name).strip() for name in saved.get("graphs", [])]
    return Description(
        title=saved.get("title", config),
        graphs=list(dict.fromkeys([*asked, *(row["graph"] for row in rows)])),
        scaled_down=saved.get("scaled_down") or any(row["scale"] == SCALED_DOWN for row in rows),
        baseline=saved.get("baseline"),
        swept_keys=saved.get("swept_keys", []),
        group=saved.get("group", "paper" if config in OF_THE_PAPER else None),
        labels=saved.get("labels", {}),
    )


def _terms(row: Row) -> Terms | None:
    """They went by the kind of algorithm alone."""
    if built_ins.method_of(row["algorithm"]):
        return Terms.PAPER
    name = row["algorithm"].partition(" ")[0]
    if ":" in name or name.lower().endswith(".py"):
        return Terms.WHOLE_CALL
    return Terms.PROCESS if row["fingerprint"] else None


def _kind_and_arguments(row: Row) -> tuple[str, dict[str, str]]:
    name = row["graph"].removesuffix(f" w={row['weights']}")
    if row["family"] in ("file", "snap") or row["dataset"]:
        return name, {}
    kind, written = _name_and_values(re.sub(r" #\d+$", "", name))
    if row["family"] == "networkx":
        return kind, written
    return kind, {"mean_degree": written["mean"]} if "mean" in written else {}


@cache
def _name_and_values(name: str) -> tuple[str, dict[str, str]]:
    """Of a name such as "improved effort=2 threads=1"."""
    first, *rest = re.split(r" ([^\s=]+)=", name)
    return first, dict(zip(rest[::2], rest[1::2], strict=True))
