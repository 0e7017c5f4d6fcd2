"""Result rows, to and from the CSV of a result file."""

import csv
import functools
import html
import io
import os
import re
import tempfile
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TypeAlias

from . import _native
from ._flags import FilePath
from ._report import Report

_TEXT = re.compile(
    "code|code_id|decoder|channel|modulation|source|method|reason|evidence|.*_ranges"
)
_REAL = re.compile("rate|.*_db|p|erasure|seconds|throughput|mean_.*|(.*_)?[fb]er(_low|_high)?")
_OF_MESSAGE = re.compile("frame_errors|[fb]er(_low|_high)?")
# Those that tell rows apart, and those that people look at first.
_SETUP = ("code", "decoder", "channel", "modulation", "ebn0_db", "p", "erasure", "method", "seed")
_SHOWN = (
    "frames",
    "frame_errors",
    "fer",
    "fer_low",
    "fer_high",
    "ber",
    "mean_iterations",
    "trusted",
)

# Rows, a pandas frame of them, or a result file.
Results: TypeAlias = FilePath | Iterable[Any]


class Rows(list[dict[str, Any]]):
    """A list of rows, each a dictionary with the columns of a result file and None for a blank.

    `pandas.DataFrame(rows)` makes a frame of them.
    """

    def save(self, path: FilePath) -> None:
        """Adds the rows to a result file, which the command can plot, merge and resume."""
        with as_files([self]) as (scratch, files):
            call("merge", f"--output={Path(path).absolute()}", *files, folders=[scratch])

    def __str__(self) -> str:
        table = self._table()
        widths = [max(map(len, column)) for column in zip(*table, strict=True)]
        return "\n".join("  ".join(map(str.rjust, line, widths)) for line in table)

    def _repr_html_(self) -> str:
        lines = (
            "".join(f"<{tag}>{html.escape(cell)}</{tag}>" for cell in line)
            for tag, line in zip(["th"] + ["td"] * len(self), self._table(), strict=True)
        )
        return "<table>" + "".join(f"<tr>{line}</tr>" for line in lines) + "</table>"

    def _table(self) -> list[list[str]]:
        def values(column: str) -> set[object]:
            return {row.get(column) for row in self}

        def cell(value: object) -> str:
            return (
                "" if value is None else f"{value:.3g}" if isinstance(value, float) else str(value)
            )

        setup = [column for column in _SETUP if len(values(column)) > 1]
        shown = [column for column in _SHOWN if values(column) - {None}]
        if len(values("code_id")) > len(values("code")):
            setup.insert(0, "code_id")
        if any(str(it).startswith("link-") for it in values("code_id")):
            # A link is judged by its payload, against Es/N0.
            setup = ["esn0_db" if column == "ebn0_db" else column for column in setup]
            shown = [f"info_{it}" if _OF_MESSAGE.fullmatch(it) else it for it in shown]
        lines = (
            ["" if row.get(key) is None else str(row[key]) for key in setup]
            + [cell(row.get(key)) for key in shown]
            for row in self
        )
        return [setup + shown, *lines]


def _value(column: str, cell: str) -> object:
    if not cell:
        return None
    if _TEXT.fullmatch(column):
        return cell
    if column == "trusted":
        return cell == "true"
    if re.fullmatch(r"-?[0-9]+", cell) and not _REAL.fullmatch(column):
        return int(cell)
    try:
        return float(cell)
    except ValueError:
        return cell


def parse_rows(text: str) -> Rows:
    # The evidence for an estimate can be longer than the reader allows by default.
    csv.field_size_limit(max(csv.field_size_limit(), min(len(text), 2**31 - 1)))
    lines = csv.DictReader(io.StringIO(text, newline=""))
    return Rows({column: _value(column, cell) for column, cell in line.items()} for line in lines)


def _write(path: Path, rows: list[Mapping[str, Any]]) -> None:
    with path.open("w", encoding="utf-8", newline="") as file:
        # A decoder's counters are known by where they stand, so the widest row sets the order.
        widest_first = sorted(rows, key=len, reverse=True)
        writer = csv.DictWriter(
            file, list(dict.fromkeys(key for row in widest_first for key in row))
        )
        writer.writeheader()
        # pandas has NaN for a blank.
        writer.writerows({key: None if v != v else v for key, v in row.items()} for row in rows)


@contextmanager
def as_files(sources: Iterable[Results]) -> Iterator[tuple[Path, list[str]]]:
    """A scratch folder, and result files that hold all of these."""
    with tempfile.TemporaryDirectory() as scratch:
        files: list[Path] = []
        for source in sources:
            if isinstance(source, str | os.PathLike):
                Path(source).stat()
                files.append(Path(source).absolute())
                continue
            given: Any = source
            rows = given.to_dict("records") if hasattr(given, "to_dict") else list(given)
            if not all(isinstance(row, Mapping) for row in rows):
                raise TypeError("expected rows with the columns of a result file, or its path")
            # Estimates are kept in a file of their own.
            kinds: dict[bool, list[Mapping[str, Any]]] = {}
            for row in rows:
                kinds.setdefault(isinstance(row.get("method"), str), []).append(row)
            for is_estimate, kind in kinds.items():
                # A frame of both kinds gives each the other's columns, by which a file is known.
                other = "frame_errors" if is_estimate else "method"
                files.append(Path(scratch, f"rows-{len(files) + 1}.csv"))
                _write(files[-1], [{k: v for k, v in row.items() if k != other} for row in kind])
        if not files:
            raise ValueError("there are no rows")
        yield Path(scratch), list(map(str, files))


def call(*arguments: str, folders: Sequence[Path], quiet: bool = False) -> None:
    """Runs a command that writes to a file, and passes on what it says without these folders."""

    def plain(text: str) -> str:
        return functools.reduce(
            lambda it, folder: it.replace(f"{folder}{os.sep}", ""), folders, text
        )

    try:
        lines, report = _native.call(["tanner", *arguments]), Report()
    except ValueError as error:
        raise ValueError(plain(str(error))) from None
    for line in [] if quiet else lines:
        kind, _, text = plain(line).partition(": ")
        (report.warning if kind == "warning" else report.note)(text)


def merge(*results: Results) -> Rows:
    """Adds up rows and result files, such as the shards of a run. A repeated row counts once.

    >>> run = dict(code="hamming:n=7", decoders="ml", p=0.1, max_frames=1000)
    >>> shards = [tanner.simulate(**run, shard=f"{index}/2") for index in (1, 2)]
    >>> [row["frames"] for row in tanner.merge(*shards)]
    [1000]
    """
    with as_files(results) as (scratch, files):
        call("merge", f"--output={scratch / 'merged.csv'}", *files, folders=[scratch])
        return parse_rows((scratch / "merged.csv").read_text(encoding="utf-8"))


def read(*paths: FilePath) -> Rows:
    """The rows of result files or of files of estimates, merged."""
    return merge(*paths)
