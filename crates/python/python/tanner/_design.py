"""Thresholds, degrees, liftings, bounds and trapping sets."""

import os
from collections.abc import Mapping
from typing import Any, TypeAlias, Unpack

from numpy.typing import ArrayLike

from . import _native
from ._arrays import real_numbers
from ._code import Code, CodeLike, as_code, as_matrix_code
from ._facts import parse_facts
from ._flags import ChannelFlags, FilePath, Positions, spell_all, spell_positions
from ._report import Report
from ._rows import Rows, parse_rows

BaseLike: TypeAlias = Code | FilePath | ArrayLike
Degrees: TypeAlias = Mapping[int, float] | str


def _base(
    base: BaseLike, puncture: Positions | None, couple: int | None, report: Report
) -> _native.Base:
    if isinstance(base, Code):
        native = _native.Base.of_code(as_matrix_code(base)._native)
    elif isinstance(base, str | os.PathLike):
        native = _native.Base.load(base, report)
    else:
        edges = real_numbers(base, "the entries of a base")
        if (
            edges.ndim != 2
            or not ((edges >= 0) & (edges < 2**31)).all()
            or (edges != edges.astype(int)).any()
        ):
            raise ValueError(
                "a base is a matrix of numbers of edges, which are whole and from 0 up"
            )
        native = _native.Base(edges.astype(int).tolist())
    return native.changed(spell_all({"puncture": spell_positions(puncture), "couple": couple}))


def threshold(
    decoder: str,
    channel: str,
    *,
    dv: int | None = None,
    dc: int | None = None,
    lambda_: Degrees | None = None,
    rho: Degrees | None = None,
    code: "CodeLike | None" = None,
    protograph: BaseLike | None = None,
    puncture: Positions | None = None,
    couple: int | None = None,
    erasure: float | None = None,
) -> dict[str, Any]:
    """The worst channel on which ever longer codes decode, as from `tanner threshold --json`.

    `channel` is `awgn`, `bsc`, `bec`, or `bsec` with its `erasure`. The ensemble has `dv` or
    `lambda_` and `dc` or `rho`, or is that of a `code`, or of a `protograph` with any `puncture`
    and `couple`.

    >>> tanner.threshold("peeling", "bec", dv=3, dc=6)["threshold"]
    0.42944
    >>> round(tanner.threshold("peeling", "bec", protograph=[[3, 3]], couple=20)["threshold"], 3)
    0.488
    """
    if protograph is None and (puncture is not None or couple is not None):
        raise TypeError("puncture and couple are for a protograph")
    degrees = {"dv": dv, "dc": dc, "lambda": lambda_, "rho": rho}
    flags = spell_all(degrees | {"channel": channel, "erasure": erasure})
    with Report() as report:
        base = None if protograph is None else _base(protograph, puncture, couple, report)
        native = None if code is None else as_matrix_code(code)._native
        facts = parse_facts(_native.threshold(decoder, base, native, flags, report))
        for warning in facts["warnings"]:
            report.warning(warning)
    return facts


def optimise(rate: float, max_dv: int, channel: str) -> dict[str, Any]:
    """The degrees with the best threshold on `awgn` or `bec`, as from `tanner optimise --json`.

    >>> best = tanner.optimise(0.5, 6, "bec")
    >>> best["threshold"] > 0.47
    True
    >>> tanner.Code("peg", n=200, m=100, lambda_=best["lambda"]).n
    200
    """
    flags = spell_all({"max_dv": max_dv, "channel": channel})
    with Report() as report:
        return parse_facts(_native.optimise(rate, flags, report))


def lift(
    base: BaseLike,
    lifting: int,
    *,
    girth: int | None = None,
    puncture: Positions | None = None,
    couple: int | None = None,
    seed: int = 1,
) -> Code:
    """Lifts a protograph to a quasi-cyclic code of at least this girth, as `tanner lift` does.

    >>> code = tanner.lift([[1, 1, 1, 1], [1, 1, 1, 1]], 30, girth=8)
    >>> code.n, code.info()["girth"] >= 8
    (120, True)
    """
    flags = spell_all({"lifting": lifting, "girth": girth, "seed": seed})
    with Report() as report:
        return Code._of(_base(base, puncture, couple, report).lift(flags, report))


def bound(
    kind: str,
    n: int | None = None,
    k: int | None = None,
    *,
    code: "CodeLike | None" = None,
    output: FilePath | None = None,
    **flags: Unpack[ChannelFlags],
) -> Rows:
    """How low the frame error rate of the best code of a length can be, as from `tanner bound`.

    `kind` is `normal`, `rcu`, `converse` or `sphere-packing`, for n and k or those of a `code`;
    or it is `union`, from a small code's weights. The points are given as to `simulate`.

    >>> round(tanner.bound("converse", 128, 64, ebn0=1)[0]["fer"], 3)
    0.078
    """
    spelt, native = spell_all({**flags, "n": n, "k": k, "output": output}), None
    if code is not None:
        ready = as_code(code)._sent_with(None)
        if not ready._native.is_plain:
            raise ValueError(f"{ready.name} is a link; give the n and k that you mean")
        if ready.modulation is not None:
            spelt.setdefault("modulation", ready.modulation)
        native, spelt["origin"] = ready._native, ready._origin
    with Report() as report:
        return parse_rows(_native.bound(kind, native, spelt, report))


def trapping_sets(
    code: CodeLike, max_a: int, max_b: int, *, threads: int = 0
) -> list[dict[str, Any]]:
    """Counts a code's small trapping sets exhaustively, as `tanner trapping-sets` does.

    >>> sets = tanner.trapping_sets("tanner:n=155", 5, 3)
    >>> [(each["a"], each["b"], each["absorbing"]) for each in sets if each["absorbing"]]
    [(5, 3, 155)]
    """
    flags = spell_all({"max_a": max_a, "max_b": max_b, "threads": threads})
    with Report() as report:
        found = _native.trapping_sets(as_matrix_code(code)._native, flags, report)
    return [
        dict(zip(("a", "b", "connected", "absorbing", "example"), sets, strict=True))
        for sets in found
    ]
