"""Decoders and channels that are written in Python."""

import functools
import numbers
import threading
from collections.abc import Callable
from dataclasses import dataclass
from types import FunctionType
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arrays import Bits, Bytes, as_bits, as_llrs, real_numbers
from ._decoded import Decoded

# The byte that tells the library of an undecided bit.
_UNDECIDED = 2


@dataclass(frozen=True)
class Noise:
    """What a channel written in Python is given beside the words.

    Attributes:
        llrs: What the library's channel delivers for these words, at this point and seed.
        rng: For any further randomness. The run's seed fixes it, on any number of threads.
        ebn0_db, esn0_db, p, erasure: The point, with None for what it lacks.
        sigma: The deviation of the noise, for BPSK without fading.
    """

    llrs: NDArray[np.float32]
    rng: np.random.Generator
    ebn0_db: float | None
    esn0_db: float | None
    p: float | None
    erasure: float | None
    sigma: float | None


DecoderFunction: TypeAlias = Callable[
    [NDArray[np.float32]], ArrayLike | tuple[ArrayLike, ArrayLike] | Decoded
]
ChannelFunction: TypeAlias = Callable[[Bits, Noise], ArrayLike]


def _is_plain(value: object) -> bool:
    return isinstance(value, str | numbers.Real | np.bool_ | None)


def name_of(function: Callable[..., object]) -> str:
    """What result rows call a function. A partial one has its plain keywords as keys."""
    if isinstance(function, functools.partial):
        plain = (f":{key}={value}" for key, value in function.keywords.items() if _is_plain(value))
        return name_of(function.func) + "".join(plain)
    return getattr(function, "__name__", type(function).__name__)


def is_known_by_name(function: Callable[..., object]) -> bool:
    """Whether its name leaves out no argument, object or enclosing variable that it depends on."""
    if isinstance(function, functools.partial):
        is_spelt = not function.args and all(map(_is_plain, function.keywords.values()))
        return is_spelt and is_known_by_name(function.func)
    return isinstance(function, FunctionType) and function.__closure__ is None


def _check_shape(name: str, what: str, array: NDArray[Any], shape: tuple[int, ...]) -> None:
    if array.shape != shape:
        raise ValueError(f"{name} must return {what} of shape {shape}, but gave {array.shape}")


def adapt_decoder(name: str, function: DecoderFunction, n: int) -> Callable[..., object]:
    """What the library calls, from any thread. The function is in one call at a time."""
    lock = threading.Lock()

    def call(values: NDArray[np.float32]) -> tuple[Bytes, NDArray[np.uint32]]:
        llrs = values.reshape(-1, n)
        # The function may keep one buffer for its words, so they are copied under the lock.
        with lock:
            words, iterations = _outcome(name, function(llrs), llrs.shape)
            return words.flatten(), iterations.astype(np.uint32)

    return call


def _outcome(name: str, result: object, shape: tuple[int, ...]) -> tuple[Bytes, NDArray[Any]]:
    if isinstance(result, Decoded):
        _check_shape(name, "words", result.words, shape)
        marks = result.undecided * np.uint8(_UNDECIDED)
        return result.words.view(np.uint8) + marks, result.iterations
    words, counts = result if isinstance(result, tuple) and len(result) == 2 else (result, 0)
    bits = as_bits(words, f"the bits that {name} returns")
    _check_shape(name, "words", bits, shape)
    iterations = real_numbers(counts, f"the iterations that {name} returns")
    if iterations.ndim > 0:
        _check_shape(name, "iterations", iterations, shape[:1])
    if not ((iterations >= 0) & (iterations < 2**32) & (iterations == iterations // 1)).all():
        raise ValueError(f"the iterations that {name} returns must be whole numbers from 0 up")
    return bits, np.broadcast_to(iterations, shape[:1])


def adapt_channel(name: str, function: ChannelFunction) -> Callable[..., object]:
    """As `adapt_decoder`, for a channel."""
    lock = threading.Lock()

    def call(
        bits: Bytes,
        values: NDArray[np.float32],
        frames: int,
        levels: tuple[float | None, ...],
        seed: int,
    ) -> NDArray[np.float32]:
        words = bits.view(np.int8).reshape(frames, -1)
        noise = Noise(values.reshape(words.shape), np.random.default_rng(seed), *levels)
        with lock:
            llrs = as_llrs(function(words, noise), f"the LLRs that {name} returns")
            _check_shape(name, "LLRs", llrs, words.shape)
            return llrs.flatten()

    return call
