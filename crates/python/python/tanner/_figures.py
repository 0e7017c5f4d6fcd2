"""Error-rate curves, as the command draws them or on Matplotlib's axes."""

import csv
import tempfile
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from ._flags import FilePath, spell
from ._rows import Results, as_files, call

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_LABELS = {
    "ebn0_db": "Eb/N0 (dB)",
    "esn0_db": "Es/N0 (dB)",
    "p": "Crossover probability",
    "erasure": "Erasure probability",
    "fer": "Frame error rate",
    "ber": "Bit error rate",
    "info_fer": "Frame error rate of the message",
    "info_ber": "Bit error rate of the message",
}


def _arguments(flags: Mapping[str, object]) -> list[str]:
    """A pair is the ends of a range, and any other list stands for a flag that is repeated."""
    arguments = []
    for key, given in flags.items():
        flag = "--" + key.replace("_", "-")
        values = list(given) if isinstance(given, list | tuple | np.ndarray) else [given]
        if key.endswith("range") and len(values) > 1:
            values = [":".join(map(spell, values))]
        for value in values:
            if value is not None and value is not False:
                arguments.append(flag if value is True else f"{flag}={spell(value)}")
    return arguments


class Figure:
    """A plot, which a notebook shows.

    Attributes:
        svg: The figure as SVG.
    """

    def __init__(self, tables: list[tuple[str, bytes]], arguments: list[str]) -> None:
        # The name and content of each file, which may be gone by the time that this is saved.
        self._tables, self._arguments = tables, arguments
        self.svg = self._render("figure.svg", quiet=False).decode()

    def save(self, path: FilePath) -> None:
        """Writes the figure as .svg or .pdf."""
        Path(path).write_bytes(self._render(Path(path).name, quiet=True))

    def _render(self, name: str, quiet: bool) -> bytes:
        with tempfile.TemporaryDirectory() as scratch:
            files = []
            for index, (table, content) in enumerate(self._tables):
                files.append(Path(scratch, str(index), table))
                files[-1].parent.mkdir()
                files[-1].write_bytes(content)
            figure = Path(scratch, name)
            arguments = "plot", f"--output={figure}", *self._arguments, *map(str, files)
            call(*arguments, folders=[*(file.parent for file in files), figure.parent], quiet=quiet)
            return figure.read_bytes()

    def _repr_svg_(self) -> str:
        return self.svg


def plot(*results: Results, output: FilePath | None = None, **flags: object) -> Figure:
    """Draws rows, pandas frames and files, as `tanner plot` does.

    Beside results, it takes other people's curves, with columns such as `ebn0_db` and `fer`.
    Keywords are the command's flags, such as `metric`, `axis`, `style`, `label` and `y_range`.

    >>> rows = tanner.simulate("hamming:n=7", "ml", ebn0=[1, 2, 3])
    >>> "Hamming" in tanner.plot(rows, metric="ber", uncoded=True, title="Hamming").svg
    True
    """
    with as_files(results) as (_, files):
        tables = [(file.name, file.read_bytes()) for file in map(Path, files)]
    figure = Figure(tables, _arguments(flags))
    if output is not None:
        figure.save(output)
    return figure


def _table(
    scratch: Path, files: list[str], metric: str | None, axis: str | None, quiet: bool
) -> list[list[str]]:
    """The lines that `tanner pivot` writes."""
    table, flags = scratch / "pivot.csv", _arguments({"metric": metric, "axis": axis})
    call("pivot", f"--output={table}", *flags, *files, folders=[scratch], quiet=quiet)
    with table.open(encoding="utf-8", newline="") as file:
        return list(csv.reader(file))


def _usual_metric(scratch: Path, files: list[str], axis: str | None) -> str:
    """The error rate that the command picks when it is given none."""
    usual, fer = (_table(scratch, files, metric, axis, quiet=True) for metric in (None, "fer"))
    return "fer" if usual == fer else "info_fer"


def _pivot(
    scratch: Path, files: list[str], metric: str, axis: str | None, quiet: bool
) -> dict[str, NDArray[Any]]:
    """The axis and then each curve, with NaN where a curve has no value."""
    lines = _table(scratch, files, metric, axis, quiet)
    return {name: _column(cells) for name, *cells in zip(*lines, strict=True)}


def _column(cells: list[str]) -> NDArray[Any]:
    try:
        return np.array([float(cell or "nan") for cell in cells])
    except ValueError:
        # The axis is a key whose values are words.
        return np.array(cells)


def draw(
    *results: Results,
    ax: "Axes | None" = None,
    metric: str | None = None,
    axis: str | None = None,
    label: str | Sequence[str] | None = None,
    **style: Any,
) -> "Axes":
    """Draws curves on Matplotlib's axes, by default the current ones, and returns those.

    An error rate has its 95% intervals, and a triangle at its upper bound where no error was seen.
    `metric` and `axis` are as for `tanner pivot`, `label` has a text for each curve, and other
    keywords go to `Axes.errorbar`.

    >>> from matplotlib.figure import Figure
    >>> rows = tanner.simulate("hamming:n=7", ["ml", "none"], ebn0=[1, 2, 3])
    >>> ax = tanner.draw(rows, ax=Figure().subplots(), linewidth=2)
    >>> ax.get_legend_handles_labels()[1], ax.get_yscale()
    (['ml', 'none'], 'log')
    """
    if ax is None:
        from matplotlib import pyplot

        ax = pyplot.gca()
    with as_files(results) as (scratch, files):
        metric = metric or _usual_metric(scratch, files, axis)
        is_rate = metric in ("fer", "ber", "info_fer", "info_ber")
        curves = _pivot(scratch, files, metric, axis, quiet=False)
        lows, highs = (
            _pivot(scratch, files, metric + end, axis, quiet=True) if is_rate else {}
            for end in ("_low", "_high")
        )
    axis, x = next(iter(curves.items()))
    names = list(curves)[1:]
    labels = [name.replace("$", r"\$") for name in names] if label is None else np.ravel(label)
    if len(labels) != len(names):
        raise ValueError(f"each curve needs a label, and the curves are {names}")
    for name, text in zip(names, labels, strict=True):
        y = curves[name]
        low, high = (ends.get(name, y * np.nan) for ends in (lows, highs))
        seen, has_interval = ~np.isnan(y), not np.isnan(high).all()
        bars = np.maximum([(y - low)[seen], (high - y)[seen]], 0) if has_interval else None
        look: dict[str, Any] = {
            "marker": "o" if has_interval or not is_rate else "",
            "markersize": 4,
            "capsize": 2,
            "label": text,
        }
        line = ax.errorbar(x[seen], y[seen], bars, **(look | style))[0]
        if (unseen := ~seen & ~np.isnan(high)).any():
            ax.plot(x[unseen], high[unseen], "v", color=line.get_color(), fillstyle="none")
    ax.set(xlabel=_LABELS.get(axis, axis), ylabel=_LABELS.get(metric, metric))
    if is_rate:
        ax.set_yscale("log")
    ax.grid(True, alpha=0.3)
    ax.legend()
    return ax
