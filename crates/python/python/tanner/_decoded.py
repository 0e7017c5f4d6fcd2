"""What a decoder made of some frames."""

from collections.abc import Callable
from typing import Any, Generic, TypeVar

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._arrays import Bits, Indices
from ._code import Code

_T = TypeVar("_T")
_BYTE, _BIT = np.dtype(np.uint8), np.dtype(np.int8)


class _field(Generic[_T]):
    """As `cached_property`, whose lock in Python 3.11 is slow and is shared by all instances."""

    def __init__(self, find: Callable[[Any], _T]) -> None:
        self._find, self._name, self.__doc__ = find, find.__name__, find.__doc__

    def __get__(self, instance: object, owner: object = None) -> _T:
        if instance is None:
            return self  # type: ignore[return-value]
        value = instance.__dict__[self._name] = self._find(instance)
        return value


class Decoded:
    """What a decoder made of some frames. Failing to decode is an outcome, not an error.

    Each field has the leading axes of the input, and is worked out when it is first read.
    """

    def __init__(
        self,
        native: _native.Decoded,
        code: Code,
        frames: tuple[int, ...],
        positions: Indices,
        counters: list[str],
        sign: int,
    ) -> None:
        self._native, self._code, self._frames = native, code, frames
        self._positions, self._counters, self._sign = positions, counters, sign

    @_field
    def words(self) -> Bits:
        """The bit for each value given, or the error for each syndrome. An undecided bit is 0."""
        return self._bits(self._positions)

    @_field
    def codewords(self) -> Bits:
        """All n bits of each code block, punctured and shortened ones included."""
        return self._bits(self._code._all)

    @_field
    def messages(self) -> Bits:
        """The k message bits, or a link's payload."""
        return self._bits(self._code._payload[0])

    @_field
    def undecided(self) -> NDArray[np.bool_]:
        """The bits of `words` that have no evidence either way. Count them as errors."""
        out = np.empty((*self._frames, len(self._positions)), np.uint8)
        self._native.undecided(self._positions, out)
        return out.view(np.bool_)

    @_field
    def is_codeword(self) -> NDArray[np.bool_]:
        """Whether every bit is decided and every check holds. It may not be the word sent."""
        return self._each(self._native.is_codeword())

    @_field
    def passed(self) -> NDArray[np.bool_]:
        """Whether a link's CRCs or outer code pass. For a plain code it is `is_codeword`."""
        return self._each(self._native.passed())

    @_field
    def iterations(self) -> NDArray[np.int64]:
        """The iterations run, added up over a link's code blocks."""
        return self._each(self._native.iterations())

    @_field
    def counters(self) -> dict[str, NDArray[np.int64]]:
        """The decoder's own counts, under the names of their columns in a result file."""
        named = enumerate(self._counters)
        return {name: self._each(self._native.counter(index)) for index, name in named}

    @_field
    def posteriors(self) -> NDArray[np.float64] | None:
        """The posterior LLR of each bit of `words`, with the input's sign, if it was asked for."""
        values = self._native.posteriors()
        if values is None:
            return None
        values = values.reshape(*self._frames, len(self._code._all))
        return self._sign * values[..., self._positions]

    def _bits(self, positions: Indices) -> Bits:
        out = np.empty((*self._frames, len(positions)), _BYTE)
        self._native.bits(positions, out)
        return out.view(_BIT)

    def _each(self, values: NDArray[Any]) -> NDArray[Any]:
        return values.reshape(self._frames) if self._frames else values[0]

    def __repr__(self) -> str:
        done = np.asarray(self.is_codeword)
        return f"<Decoded: {done.sum()} of {done.size} frames satisfy every check>"

    def __getstate__(self) -> dict[str, Any]:
        fields = (name for name, kind in vars(Decoded).items() if isinstance(kind, _field))
        return {name: getattr(self, name) for name in fields}
