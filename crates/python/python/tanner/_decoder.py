"""The decoders of the catalogue."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _native
from ._arrays import as_bits, as_llrs, frames_of, real_numbers, wrong_width
from ._catalogue import with_keys
from ._code import Code, CodeLike, as_code
from ._decoded import Decoded
from ._flags import spell_all
from ._report import Report


class Decoder:
    """A decoder of the catalogue, for one code. Threads may share it, and run side by side.

    `name` is as for the command, and keywords add keys to it, or to the last decoder of a
    cascade such as `min-sum:scale=0.8+osd`. A key that takes a file of weights also takes an array,
    with a row for each iteration.

    >>> code = tanner.Code("hamming:n=7")
    >>> tanner.Decoder(code, "min-sum", scale=0.8, iterations=10).name
    'min-sum:iterations=10:schedule=layered:scale=0.8:...'
    >>> tanner.Decoder(code, "weighted-min-sum", scales=[0.9, 0.8, 0.7]).name
    'weighted-min-sum:...:scales=array#...'
    """

    def __init__(self, code: CodeLike, name: str = "sum-product", **keys: object) -> None:
        if not isinstance(name, str):
            raise TypeError(f"a decoder's name is a text such as 'min-sum', and not {name!r}")
        self._code = as_code(code)
        self._build(*with_keys(name, keys))

    def _build(self, text: str, tables: list[_native.Table]) -> None:
        self._native, self._tables = _native.Decoder(self._code._native, text), tables
        self._counters = self._native.counters
        # The options of the last call, and what the library made of them.
        self._last: tuple[tuple[object, ...], _native.Input] | None = None
        self._last_of_syndromes: tuple[tuple[object, ...], _native.SyndromeDecoder] | None = None

    @property
    def code(self) -> Code:
        """The code that it decodes."""
        return self._code

    @property
    def name(self) -> str:
        """The name with its keys spelt out, as in result rows."""
        return self._native.name

    def decode(
        self,
        llrs: ArrayLike,
        *,
        posteriors: bool = False,
        positive_is_one: bool = False,
        whole: bool = False,
        sigma: float | None = None,
        samples: bool = False,
        llr_step: float | None = None,
        seed: int = 1,
        simd: str | None = None,
    ) -> Decoded:
        """Decodes one frame of LLRs, ln P(0)/P(1), or a frame to a row, which is far faster.

        A frame has a value for each bit sent. Contiguous float32 is read where it lies.

        >>> decoder = tanner.Decoder("hamming:n=7", "ml")
        >>> decoder.decode([-2, -2, 0.5, -2, -2, -2, -2]).words
        array([1, 1, 1, 1, 1, 1, 1], dtype=int8)

        Args:
            posteriors: Gives each bit's posterior LLR too.
            positive_is_one: The values are ln P(1)/P(0), as Sionna's are.
            whole: A frame has all n positions of each code block, and not only those sent.
            sigma: The frames come from BPSK in Gaussian noise of this deviation, which some
                decoders need to know.
            samples: With `sigma`, the values are the samples themselves, +1 for a 0 plus noise.
            llr_step: A value of 1 is an LLR of this size, as from a fixed-point receiver.
            seed: The seed of a decoder that draws random numbers.
            simd: The vector instructions to use. No result depends on it.
        """
        options = posteriors, positive_is_one, whole, sigma, samples, llr_step, seed, simd
        last = self._last
        if last is None or last[0] != options:
            if samples and (sigma is None or llr_step is not None):
                raise ValueError("samples need sigma, and take no llr_step")
            if llr_step is not None and not 0 < llr_step < np.inf:
                raise ValueError(f"llr_step must be finite and above 0, but is {llr_step}")
            factor = (llr_step or 1) * (-1 if positive_is_one else 1)
            flags = {"sigma": sigma, "samples": bool(samples), "factor": factor}
            last = self._last = options, self._input(posteriors, whole, seed, simd, flags)
        return self._decode(last[1], as_llrs(llrs), whole, -1 if positive_is_one else 1, "LLRs")

    def decode_bits(
        self,
        bits: ArrayLike,
        *,
        p: float | None = None,
        erasure: float | None = None,
        erased: ArrayLike | None = None,
        posteriors: bool = False,
        whole: bool = False,
        seed: int = 1,
        simd: str | None = None,
    ) -> Decoded:
        """Decodes hard bits, each inverted with probability `p` or erased with `erasure`.

        `erased` is true for the bits that were erased. The other keywords are those of `decode`.

        >>> tanner.Decoder("hamming:n=7", "ml").decode_bits([1, 1, 0, 1, 1, 1, 1], p=0.05).words
        array([1, 1, 1, 1, 1, 1, 1], dtype=int8)
        """
        if p is None and erasure is None:
            raise ValueError("hard bits need the channel's p or erasure")
        signs = 1 - 2 * as_bits(bits, "hard bits").view(np.int8)
        if erased is not None:
            signs = np.where(as_bits(erased, "the marks of erasures"), 0, signs)
        options = posteriors, whole, p, erasure, seed, simd
        last = self._last
        if last is None or last[0] != options:
            flags = {"p": p, "erasure": erasure}
            last = self._last = options, self._input(posteriors, whole, seed, simd, flags)
        return self._decode(last[1], as_llrs(signs), whole, 1, "bits")

    def decode_syndromes(
        self,
        syndromes: ArrayLike,
        *,
        p: ArrayLike,
        posteriors: bool = False,
        seed: int = 1,
        simd: str | None = None,
    ) -> Decoded:
        """Finds a likely error for one syndrome of m bits, or for a syndrome to a row.

        `p` is the chance that a bit is in error: one number, or one for each of the n bits. In the
        result `words` are the errors, and `is_codeword` says whether each has its syndrome. Other
        priors than those of the last call take time to set up.

        >>> decoder = tanner.Decoder([[1, 1, 0], [0, 1, 1]], "min-sum+osd")
        >>> decoder.decode_syndromes([1, 0], p=0.1).words
        array([1, 0, 0], dtype=int8)
        >>> decoder.decode_syndromes([1, 0], p=[0.001, 0.2, 0.2]).words
        array([0, 1, 1], dtype=int8)
        """
        code, priors = self._code, real_numbers(p, "p").astype(np.float64)
        options = priors.shape, priors.tobytes(), seed, simd
        last = self._last_of_syndromes
        if last is None or last[0] != options:
            if not code._native.is_plain:
                raise ValueError(f"{code.name} is a link; for syndromes, give its .matrix")
            if priors.ndim > 1:
                raise ValueError(f"p is a number or one for each bit, not of shape {priors.shape}")
            each = priors if priors.ndim else np.full(code.n, priors)
            flags = spell_all({"seed": seed, "simd": simd})
            built = _native.SyndromeDecoder(code._native, self.name, each, flags, Report())
            last = self._last_of_syndromes = options, built
        bits = as_bits(syndromes, "the bits of a syndrome")
        frames = frames_of(bits, code.m, "syndrome bits")
        native = last[1].decode(bits, bool(posteriors))
        return Decoded(native, code, frames, code._all, self._counters, 1)

    def _input(
        self, posteriors: bool, whole: bool, seed: int, simd: str | None, more: dict[str, Any]
    ) -> _native.Input:
        flags = {"posteriors": bool(posteriors), "whole": bool(whole), "seed": seed, "simd": simd}
        return self._native.input(spell_all(flags | more), Report())

    def _decode(
        self, how: _native.Input, values: Any, whole: bool, sign: int, what: str
    ) -> Decoded:
        code = self._code
        positions = code._all if whole else code._sent
        shape = values.shape
        if not shape or shape[-1] != len(positions):
            is_whole = shape[-1:] == code._all.shape
            advice = "; give whole=True if they include the positions not sent" if is_whole else ""
            raise wrong_width(shape, len(positions), what, advice)
        native = self._native.decode(how, values)
        return Decoded(native, code, shape[:-1], positions, self._counters, sign)

    def __repr__(self) -> str:
        return f"<Decoder {self.name} for {self._code.name}>"

    def __getstate__(self) -> dict[str, Any]:
        tables = [np.array(table.rows(), np.float32) for table in self._tables]
        return {"code": self._code, "name": self.name, "tables": tables}

    def __setstate__(self, state: dict[str, Any]) -> None:
        self._code = state["code"]
        self._build(state["name"], [_native.Table(rows) for rows in state["tables"]])
