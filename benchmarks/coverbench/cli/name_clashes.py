"""A config's name is that of its results file, so a user's file can clash with a shipped one."""

from pathlib import Path

from coverbench import config, names
from coverbench.errors import BenchError
from coverbench.results.folder import RunFolder
from pathcover.toolkit.text import tell


def holds_own_skew(folder: RunFolder) -> bool:
    """Whether the folder has a user's study of the name that we began to ship later."""
    is_ours = folder.plans().get(names.SKEW, {}).get("shipped", False)
    return folder.samples(names.SKEW).exists() and not is_ours


def check(path: Path, folder: RunFolder) -> None:
    """Say what running this config does to the rows of another of the same name."""
    shipped = config.shipped().get(path.stem)
    if shipped is None:
        return
    if config.is_shipped(path):
        if path.stem == names.SKEW and holds_own_skew(folder):
            raise BenchError(
                f"{folder.samples(names.SKEW)} holds a study of your own. Name its config file, or "
                "pass another --results to run the shipped one"
            )
    elif path.stem != names.SKEW or folder.plans().get(names.SKEW, {}).get("shipped"):
        tell(
            f"note: {path} has the name of a shipped config, and takes its place in {folder.path}. "
            f"The rows that it no longer asks for retire{_tables_that_leave(path.stem)}. Give the "
            "file another name to keep both."
        )


def _tables_that_leave(name: str) -> str:
    from coverbench.analysis import paper  # It is slow to import, and seldom needed here.

    tables = [table for table in paper.TABLES if table.config == name]
    if not tables:
        return ""
    return f", and without the paper's graphs the report loses {paper.numbers_of(tables)}"
