"""A run's folder, read into DataFrames."""

from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import Any

from pandas import DataFrame, Series

from coverbench import names
from coverbench.errors import BenchError
from coverbench.names import Status
from coverbench.results.columns import DEGREES, SAMPLES, FileFormat, Row, good
from coverbench.results.csv_file import ForeignFileError
from coverbench.results.folder import Description, RunFolder
from coverbench.results.journal import read_saved
from coverbench.results.upgrade import upgrade
from pathcover.toolkit.text import tell


@dataclass(frozen=True, eq=False)
class SavedRun:
    configs: dict[str, Description]
    # In these two, every number is a float, and an empty cell is missing.
    samples: DataFrame
    degrees: DataFrame
    machines: list[dict[str, Any]]  # those that measured it
    is_reference: bool  # a published run, which is a record of its commit


def load_samples(folder: str | PathLike[str]) -> DataFrame:
    samples = read_run(Path(folder)).samples
    whole = [name for name, kind in SAMPLES.types.items() if kind is int]
    complete = [name for name in whole if samples[name].notna().all()]
    return samples.astype(dict.fromkeys(complete, int)).infer_objects()


def read_run(path: Path) -> SavedRun:
    if not path.is_dir():
        raise BenchError(f"{path}: expected a run's folder, such as results/reference")
    folder = RunFolder(path)
    described, machines = folder.descriptions(), folder.machines()
    configs, sample_rows, degree_rows = {}, [], []
    for name, (rows, degrees) in _read_configs(folder).items():
        _check_repeats(rows, folder.samples(name))
        configs[name] = upgrade(name, rows, described.get(name, {}), machines)
        sample_rows += [row | {"config": name} for row in rows]
        degree_rows += [row | {"config": name} for row in degrees]
    samples = _frame(sample_rows, SAMPLES)
    samples["calibrated_seconds"] = _calibrated_seconds(samples, configs)
    used = [each for each in machines if each.get("id") in set(samples.machine)]
    degrees = _frame(degree_rows, DEGREES)
    return SavedRun(configs, samples, degrees, used or machines[:1], folder.is_reference)


def _read_configs(folder: RunFolder) -> dict[str, tuple[list[Row], list[Row]]]:
    """A CSV of the user's own may lie among ours."""
    found, foreign = {}, []
    for name in sorted(file.stem for file in folder.path.glob("[!.]*.csv")):
        try:
            found[name] = read_saved(folder, name)
        except ForeignFileError as error:
            if name in folder.descriptions():
                raise
            foreign.append(error)
    if not found:
        raise (
            foreign[0] if foreign else BenchError(f"{folder.path}: the folder holds no results CSV")
        )
    for skipped in foreign:
        tell(f"warning: left out {skipped}")
    return found


def _check_repeats(rows: list[Row], path: Path) -> None:
    seen = set()
    for row in good(rows):
        key = row["graph"], row["algorithm"], row["timer"], row["repeat"]
        if key in seen:
            raise BenchError("{}: {}: {} has two {} samples with repeat {}".format(path, *key))
        seen.add(key)


def _frame(rows: list[Row], file_format: FileFormat) -> DataFrame:
    further = (name for row in rows for name in row)
    columns = list(dict.fromkeys(["config", *file_format.types, *further]))
    numbers = [name for name, kind in file_format.types.items() if kind is not str]
    return DataFrame(rows, columns=columns, dtype=object).astype(dict.fromkeys(numbers, float))


def calibrated_configs(samples: DataFrame) -> list[str]:
    """Those in which every sample of the paper's algorithms has a calibration."""
    of_pairs = samples.algorithm.isin([*names.LEAN_PAIR, *names.REPLICA_PAIR])
    timed = samples[of_pairs & (samples.status == Status.OK)]
    is_whole = timed.calibration_seconds.notna().groupby(timed.config).all()
    return list(is_whole.index[is_whole])


def _calibrated_seconds(samples: DataFrame, configs: dict[str, Description]) -> Series:
    """What each sample would have taken at its machine's usual speed, if that is known.

    The usual speed is that within its config's group, or else within its config.
    """
    group = samples.config.map({name: each.group for name, each in configs.items()})
    scale = [group, samples.config.where(group.isna()), samples.machine]
    usual = samples.calibration_seconds.groupby(scale, dropna=False).transform("median")
    calibrated = samples.seconds * usual / samples.calibration_seconds
    is_calibrated = samples.config.isin(calibrated_configs(samples))
    return calibrated.where(is_calibrated).fillna(samples.seconds)
