"""Decoders for LDPC and other binary linear codes, and a simulator that measures them.

>>> import tanner
>>> code = tanner.Code("5g:k=100:n=200")
>>> words = code.encode([[0, 1] * 50, [1, 1] * 50])
>>> llrs = tanner.Channel(code, ebn0=4).transmit(words)
>>> out = tanner.Decoder(code, "min-sum", scale=0.8).decode(llrs)
>>> out.is_codeword.tolist(), bool((out.words == words).all())
([True, True], True)

An LLR is ln P(0)/P(1), a frame is a row, and positions count from 0. Keywords are the flags of the
`tanner` command, with `_` for `-`. A mistake raises ValueError, TypeError or OSError.
"""

from . import _native
from ._callbacks import Noise
from ._catalogue import Entry, Key, codes, decoders
from ._channel import Channel
from ._code import Code
from ._decoded import Decoded
from ._decoder import Decoder
from ._design import bound, lift, optimise, threshold, trapping_sets
from ._figures import Figure, draw, plot
from ._report import TannerWarning
from ._rows import Rows, merge, read
from ._runs import Interrupted, floor, simulate

__version__: str = _native.VERSION
optimize = optimise

__all__ = [
    "Channel",
    "Code",
    "Decoded",
    "Decoder",
    "Entry",
    "Figure",
    "Interrupted",
    "Key",
    "Noise",
    "Rows",
    "TannerWarning",
    "bound",
    "codes",
    "decoders",
    "draw",
    "floor",
    "lift",
    "merge",
    "optimise",
    "optimize",
    "plot",
    "read",
    "simulate",
    "threshold",
    "trapping_sets",
]
