"""The folder that a run is drawn into. It may hold the user's files too, so ours are on a list."""

from collections.abc import Collection
from pathlib import Path

from coverbench.errors import BenchError
from coverbench.text_files import write_text

LIST = ".coverbench-files"
# Releases before 0.5 kept no list. Their report has one of these titles.
TITLES = (b"<title>Does Lin and Ren&#39;s paper reproduce?", b"<title>Path cover benchmark</title>")


def own_folder(results: Path) -> Path | None:
    """figures/<run> for results/<run>. A run that is kept anywhere else has none."""
    for path in (results, results.resolve()):
        if path.parent.name == "results":
            return path.parent.parent / "figures" / path.name
    return None


def prepare(files: Collection[str], out: Path, results: Path) -> None:
    """Make sure that these files may be written, list them, and remove our other files."""
    listed = _listed(out)
    own = own_folder(results)
    if not ((own and own.resolve() == out.resolve()) or _is_drawn_without_a_list(out)):
        _spare_foreign_files([name for name in files if name not in listed], out, results)
    out.mkdir(parents=True, exist_ok=True)
    _remove(listed - set(files), out)
    _save_list(files, out)


def _listed(out: Path) -> set[str]:
    path = out / LIST
    return set(path.read_text("utf-8").splitlines()) if path.exists() else set()


def _save_list(files: Collection[str], out: Path) -> None:
    write_text(out / LIST, "".join(f"{name}\n" for name in sorted(files)))


def _is_drawn_without_a_list(out: Path) -> bool:
    report = out / "report.html"
    if (out / LIST).exists() or not report.is_file():
        return False
    return any(title in report.read_bytes() for title in TITLES)


def _spare_foreign_files(files: list[str], out: Path, results: Path) -> None:
    if taken := sorted(name for name in files if (out / name).exists()):
        more = f" and {len(taken) - 1} more files" if len(taken) > 1 else ""
        raise BenchError(
            f"drawing would overwrite {out / taken[0]}{more}, which coverbench did not write. "
            f"Draw elsewhere, as with: coverbench figures {results} --out NEW-FOLDER"
        )


def _remove(files: set[str], out: Path) -> None:
    for path in out.iterdir():  # So no line of the list can name a file outside the folder.
        if path.name in files and path.is_file():
            path.unlink()
