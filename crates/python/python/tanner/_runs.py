"""Counting error rates, and estimating those too low to count."""

import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any, TypeAlias, Unpack

from . import _native
from ._callbacks import (
    ChannelFunction,
    DecoderFunction,
    adapt_channel,
    adapt_decoder,
    is_known_by_name,
    name_of,
)
from ._code import Code, CodeLike, as_code
from ._decoder import Decoder
from ._flags import FloorFlags, RunFlags, SimulateFlags, spell_all
from ._report import Report
from ._rows import Rows, parse_rows

DecoderLike: TypeAlias = str | Decoder | DecoderFunction | Mapping[str, DecoderFunction]
_Named: TypeAlias = tuple[str, Callable[..., object] | None]
_Outcome: TypeAlias = tuple[str, BaseException | None]


class Interrupted(KeyboardInterrupt):
    """Ctrl-C ended a run. `rows` has what was counted, and so has the run's `output`."""

    def __init__(self, rows: Rows) -> None:
        super().__init__(rows)
        self.rows = rows

    def __str__(self) -> str:
        return "what was counted is in this exception's .rows, and so in sys.last_value.rows"


def simulate(
    code: "CodeLike | Sequence[Code | str]",
    decoders: DecoderLike | Iterable[DecoderLike],
    *,
    channel: ChannelFunction | Mapping[str, ChannelFunction] | None = None,
    logicals: "CodeLike | None" = None,
    quiet: bool = False,
    **flags: Unpack[SimulateFlags],
) -> Rows:
    """Counts errors, as `tanner simulate` does. Every decoder meets the same noise.

    >>> def hard(llrs):
    ...     return llrs < 0
    >>> rows = tanner.simulate("hamming:n=7", ["none", hard], ebn0=3, min_errors=0, max_frames=1000)
    >>> rows[0]["bit_errors"] == rows[1]["bit_errors"] > 0
    True

    Args:
        code: A code, or a list of them.
        decoders: Each is a name, a `Decoder`, a function, or `{name: function}`. A function gets
            float32 LLRs of all n positions, a frame to a row. It returns the words, or the words
            and their iterations, or a `Decoded`.
        channel: A function, or `{name: function}`, from the bits sent and a `Noise` to LLRs.
        logicals: A quantum code's logical operators, one to a row of a matrix or of its file. A
            frame then fails only if the error plus the guess has a syndrome or flips one of them.
        quiet: Shows no progress.
        ebn0, esn0, p, erasure: The points, as a number, a list, or a text such as `"1:0.5:3"`.
        modulation, rings, demapper, fading, fading_block: How bits cross Gaussian noise.
        min_errors: Ends a point at this many frame errors, 100 by default; 0 is no such rule.
        max_frames: Ends a point at this many frames, 1e7 by default.
        min_frames, max_seconds, min_fer, errors_on: The command's other limits.
        output: A result file, which is saved as the run goes; the same call goes on from it. It
            knows a function by its name alone, so rename one that you change.
        ml_errors: Also counts the errors that maximum likelihood would have made too.
        histograms: Also keeps histograms of the iterations and of the wrong bits in a frame, which
            `plot(rows, histogram="iterations")` draws.
        seed, source, shard, threads, simd, save_failures, max_failures: As for the command.

    Raises:
        Interrupted: After Ctrl-C, with the rows so far.
    """
    given, own_channel = _listed(decoders), None
    if channel is not None:
        named = list(channel.items()) if isinstance(channel, Mapping) else [(None, channel)]
        if len(named) != 1 or not callable(named[0][1]):
            raise TypeError(
                "channel is a function; for the library's, give ebn0, esn0, p or erasure"
            )
        name = _name(named[0][0], named[0][1], flags)
        own_channel = name, adapt_channel(name, named[0][1])
    operators = None if logicals is None else as_code(logicals)._native

    def run(code: Code, spelt: dict[str, str], report: Report) -> _Outcome:
        named = _named(given, code, flags)
        for name, function in named:
            if function is not None and flags.get("source") == "zero":
                report.warning(f"{name}: the zero word flatters a decoder whose ties give 0")
        return _native.simulate(code._native, named, own_channel, operators, spelt, report)

    return _run_each(code, flags, quiet, run)


def floor(
    code: "CodeLike | Sequence[Code | str]",
    decoders: DecoderLike | Iterable[DecoderLike],
    *,
    quiet: bool = False,
    **flags: Unpack[FloorFlags],
) -> Rows:
    """Estimates frame error rates far below what counting reaches, as `tanner floor` does.

    The arguments are those of `simulate`, with `precision` and `max_runs` as the limits. Heed each
    row's `trusted` and `reason`.

    >>> row, = tanner.floor("hamming:n=7", "ml", p=1e-6)
    >>> f"{row['fer']:.2e}", row["trusted"]
    ('2.10e-11', True)
    """
    given = _listed(decoders)

    def run(code: Code, spelt: dict[str, str], report: Report) -> _Outcome:
        return _native.floor(code._native, _named(given, code, flags), spelt, report)

    rows = _run_each(code, flags, quiet, run)
    for row in rows:
        if not row["trusted"]:
            point = ", ".join(
                f"{key} = {row[key]}" for key in ("ebn0_db", "p", "erasure") if row[key] is not None
            )
            Report().warning(f"{row['decoder']} at {point} is not trusted: {row['reason']}")
    return rows


def _run_each(
    code: Any, flags: RunFlags, quiet: bool, run: Callable[[Code, dict[str, str], Report], _Outcome]
) -> Rows:
    is_list = isinstance(code, list | tuple) and all(
        isinstance(it, Code | str | os.PathLike) for it in code
    )
    codes = [
        as_code(it)._sent_with(flags.get("modulation"))
        for it in (code if is_list and code else [code])
    ]
    spelt, rows = spell_all(flags), Rows()
    files = [Path(spelt[key]).resolve() for key in ("output", "save_failures") if key in spelt]
    if len(set(files)) < len(files):
        raise ValueError(f"{spelt['output']} is given for two outputs")
    with Report(quiet) as report:
        for each in codes:
            text, exception = run(each, spelt | {"origin": each._origin}, report)
            rows += parse_rows(text)
            if isinstance(exception, KeyboardInterrupt):
                raise Interrupted(rows) from None
            if exception is not None:
                raise exception
    return rows


def _listed(decoders: Any) -> list[Any]:
    is_one = isinstance(decoders, str | Mapping) or not isinstance(decoders, Iterable)
    return [decoders] if is_one or callable(decoders) else list(decoders)


def _named(decoders: list[Any], code: Code, flags: RunFlags) -> list[_Named]:
    named: list[_Named] = []
    for decoder in decoders:
        if isinstance(decoder, str | Decoder):
            named.append((decoder if isinstance(decoder, str) else decoder.name, None))
            continue
        for given, function in (
            decoder.items() if isinstance(decoder, Mapping) else [(None, decoder)]
        ):
            if not callable(function):
                raise TypeError(
                    "a decoder is a name, a Decoder, a function or {name: function}, "
                    f"and not {decoder!r}"
                )
            name = _name(given, function, flags)
            # Its rows must never be added to those of the catalogue's decoder.
            name = f"python-{name}" if _native.is_decoder(name) else name
            named.append((name, adapt_decoder(name, function, code.n)))
    return named


def _name(given: str | None, function: Callable[..., object], flags: RunFlags) -> str:
    name = name_of(function) if given is None else str(given)
    if given is not None or (output := flags.get("output")) is None:
        return name
    if name.startswith("<lambda>"):
        raise ValueError("a result file knows a function by its name, so give {name: lambda ...}")
    if not is_known_by_name(function) and Path(output).exists():
        Report().warning(
            f"any rows of {name} in {output} are taken for this function's, though that name does "
            "not say all that it depends on; to be sure, give {name: function}"
        )
    return name
