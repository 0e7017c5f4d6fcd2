"""Keywords, and their spelling as on the command line, which is how the library reads them."""

import numbers
import os
from collections.abc import Iterable, Mapping
from typing import TypeAlias, TypedDict

import numpy as np

FilePath: TypeAlias = str | os.PathLike[str]
Sweep: TypeAlias = float | str | Iterable[float]
Positions: TypeAlias = int | str | Iterable[int]


class ChannelFlags(TypedDict, total=False):
    ebn0: Sweep | None
    esn0: Sweep | None
    p: Sweep | None
    erasure: Sweep | None
    modulation: str | None
    rings: Iterable[float] | None
    demapper: str | None
    fading: str | None
    fading_block: int | None


class RunFlags(ChannelFlags, total=False):
    seed: int
    max_seconds: float | None
    output: FilePath | None
    save_failures: FilePath | None
    max_failures: float | None
    shard: str | None
    threads: int | None
    simd: str | None


class SimulateFlags(RunFlags, total=False):
    min_errors: float | None
    max_frames: float | None
    min_frames: float | None
    min_fer: float | None
    errors_on: str | None
    source: str | None
    ml_errors: bool | None
    histograms: bool | None


class FloorFlags(RunFlags, total=False):
    precision: float | None
    max_runs: int | None


def spell(value: object) -> str:
    """One value, or a list of them with commas."""
    if isinstance(value, bool | np.bool_):
        return "true" if value else "false"
    if isinstance(value, str | numbers.Real):
        return str(value)
    if isinstance(value, os.PathLike):
        return os.fsdecode(value)
    if isinstance(value, Mapping):
        return ",".join(f"{spell(key)}:{spell(item)}" for key, item in value.items())
    if isinstance(value, np.ndarray) or hasattr(value, "__array__"):
        return ",".join(map(spell, np.asarray(value).ravel()))
    if isinstance(value, Iterable) and not isinstance(value, bytes):
        return ",".join(map(spell, value))
    raise TypeError(f"expected a number, a text or a list of them, but found {value!r}")


def spell_all(keywords: Mapping[str, object]) -> dict[str, str]:
    """Those keywords that are not None. A last `_` is dropped, as from `lambda_`."""
    for key in ("output", "save_failures"):
        if not isinstance(keywords.get(key), str | os.PathLike | None):
            raise TypeError(f"{key} is the path of a file, and not {keywords[key]!r}")
    if keywords.get("seed", 1) is None:
        raise TypeError("seed is a whole number; for other noise, give another")
    return {key.rstrip("_"): spell(value) for key, value in keywords.items() if value is not None}


def spell_positions(positions: Positions | None) -> str | None:
    """Positions, with each rising run as `start..end`."""
    if positions is None or isinstance(positions, str):
        return positions and ",".join(positions.split())
    array = np.ravel(list(positions) if isinstance(positions, Iterable) else positions)
    if array.size == 0:
        return None
    if array.dtype.kind not in "iu":
        raise TypeError(f"positions are whole numbers, but these are {array.dtype}")
    runs = np.split(array, np.flatnonzero(np.diff(array) != 1) + 1)
    return ",".join(
        f"{run[0]}..{int(run[-1]) + 1}" if len(run) > 1 else str(run[0]) for run in runs
    )
