"""The library's channels, for words of your own."""

import threading
from typing import Any, Unpack

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native
from ._arrays import as_bits, frames_of
from ._code import CodeLike, as_code
from ._flags import ChannelFlags, spell_all


class Channel:
    """A channel at one level of noise, for the words of a code, whose rate fixes Eb/N0.

    Give `ebn0` or `esn0` in dB, with any of `modulation`, `rings`, `demapper`, `fading` and
    `fading_block`; or `p`, `erasure` or both. Each call draws new noise, and `seed` fixes the whole
    series. So give each process's channel a seed of its own.

    >>> channel = tanner.Channel([[1, 1, 0], [0, 1, 1]], erasure=1.0)
    >>> channel.transmit([1, 1, 1])
    array([0., 0., 0.], dtype=float32)
    >>> round(tanner.Channel("5g:k=100:n=200", ebn0=0).sigma, 4)
    1.0
    """

    def __init__(self, code: CodeLike, *, seed: int = 1, **flags: Unpack[ChannelFlags]) -> None:
        self._code, self._flags, self._calls = as_code(code), spell_all(flags), 0
        self._seed = spell_all({"seed": seed})
        self._build()

    def _build(self) -> None:
        code = self._code._sent_with(self._flags.get("modulation"))
        if code != self._code:
            raise ValueError("this modulation brings an interleaver, so give it to Code instead")
        self._native = _native.Channel(code._native, self._flags | self._seed)
        self._lock = threading.Lock()

    @property
    def sigma(self) -> float | None:
        """The deviation of the noise on a sample of +1 or -1, for BPSK without fading."""
        return self._native.levels()[4]

    def transmit(self, words: ArrayLike) -> NDArray[np.float32]:
        """The LLR, ln P(0)/P(1), that the receiver has for each bit. It is 0 for an erasure.

        A word is a frame as `encode` gives it, or one of its transmissions.
        """
        bits, sent = as_bits(words, "the bits sent"), self._code.sent
        if bits.shape[-1:] != (sent,):
            frames_of(bits, sent * self._code.transmissions, "bits sent")
        with self._lock:
            call, self._calls = self._calls, self._calls + 1
        return self._native.transmit(bits, sent, call).reshape(bits.shape)

    def __repr__(self) -> str:
        return f"<Channel {self._native}>"

    def __getstate__(self) -> dict[str, Any]:
        return {key: value for key, value in vars(self).items() if key not in ("_native", "_lock")}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        self._build()
