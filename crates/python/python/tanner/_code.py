"""Codes and links."""

import os
import tempfile
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native
from ._arrays import Bits, Indices, MatrixLike, as_bits, as_rows, frames_of, real_numbers
from ._catalogue import with_keys
from ._facts import parse_facts
from ._flags import FilePath, Positions, spell_all, spell_positions
from ._report import Report

if TYPE_CHECKING:
    from scipy.sparse import csr_matrix

CodeLike: TypeAlias = "Code | FilePath | MatrixLike"


class Code:
    """A binary linear code, or a link such as a 5G transport block.

    `source` is a name of the catalogue, the path of a matrix file, or H as a NumPy or SciPy matrix.
    Further keywords are the keys of a name.

    >>> code = tanner.Code("5g", k=1000, n=2000)
    >>> code.k, code.sent, code.rate
    (1000, 2000, 0.5)
    >>> tanner.Code([[1, 1, 0], [0, 1, 1]]).encode([1])
    array([1, 1, 1], dtype=int8)

    Args:
        puncture: Positions that are not sent, as numbers or as text such as `0..768,900`.
        shorten: Positions that are always 0, and not sent.
        lifting: The matrix or file is a table of shifts for blocks of this size, with -1 for none.
        from_generator: The matrix or file is G, from which H is worked out.
        format: A file's format, where its content leaves that in doubt.
        orientation: Which way round a file's matrix is taken.
        variable: Which matrix of a script, .mat or .npz file.
        modulation: How the bits are sent, which on DVB-S2 brings the interleaver.
        name: What result rows call the code.
    """

    def __init__(
        self,
        source: "FilePath | MatrixLike",
        *,
        puncture: Positions | None = None,
        shorten: Positions | None = None,
        lifting: int | None = None,
        from_generator: bool = False,
        format: str | None = None,
        orientation: str | None = None,
        variable: str | None = None,
        modulation: str | None = None,
        name: str | None = None,
        **keys: object,
    ) -> None:
        reading = spell_all(
            {
                "format": format,
                "lifting": lifting,
                "orientation": orientation,
                "variable": variable,
                "from_generator": from_generator or None,
            }
        )
        cut = spell_all(
            {"puncture": spell_positions(puncture), "shorten": spell_positions(shorten)}
        )
        sending = cut | spell_all({"modulation": modulation})
        if keys and not isinstance(source, str):
            raise TypeError(f"the keyword {next(iter(keys))} is unknown, or is only for a name")
        # What `tanner failures` needs beside the name, to make the code again.
        flags = [
            f"{key}={text}" for key, text in (reading | cut).items() if key != "from_generator"
        ]
        self._origin = "" if name else " ".join(flags + ["from-generator"] * bool(from_generator))
        # A name, with the flags that go with it.
        self._recipe: tuple[str, dict[str, str]] | None = None
        if isinstance(source, str | os.PathLike):
            text = with_keys(os.fsdecode(source), keys)[0]
            native = _load(text, reading | sending)
            if native.format is None:
                self._recipe = text, sending
        else:
            native = _from_matrix(source, reading).changed("matrix", sending)
        self._native = native.changed(name, {}) if name else native

    @property
    def name(self) -> str:
        """What result rows call the code."""
        return f"{self._native.name} {self._origin}".strip()

    @cached_property
    def id(self) -> str:
        """A hash of H and of what is sent, which is the `code_id` of result rows."""
        return self._native.id

    @property
    def n(self) -> int:
        """The width of H, which counts the positions that are not sent."""
        return self._native.shape[1]

    @property
    def m(self) -> int:
        """The rows of H."""
        return self._native.shape[0]

    @property
    def k(self) -> int:
        """The bits of a message, or of a link's payload."""
        return len(self._payload[0])

    @property
    def sent(self) -> int:
        """The bits of one transmission."""
        return self._native.sent

    @property
    def rate(self) -> float:
        """k over the bits that every frame sends, as in Eb/N0."""
        return self._payload[1]

    @property
    def blocks(self) -> int:
        """The code blocks of a frame, each a word of H. Only a link has several."""
        return self._native.blocks

    @property
    def transmissions(self) -> int:
        """The transmissions of a frame. Only a link has several."""
        return self._native.transmissions

    @property
    def modulation(self) -> str | None:
        """The modulation that the link was made for, if any."""
        return self._native.modulation

    @property
    def matrix(self) -> "csr_matrix[np.uint8]":
        """A copy of H. Its bytes wrap at 256, which leaves `matrix @ word % 2` right."""
        return _to_scipy(self._native)

    @property
    def generator(self) -> "csr_matrix[np.uint8]":
        """The systematic generator matrix G."""
        with Report() as report:
            return _to_scipy(self._native.dual(report))

    @property
    def message_positions(self) -> NDArray[np.intp]:
        """Where the message stands among the positions of the code blocks."""
        return self._payload[0].astype(np.intp)

    @property
    def sent_positions(self) -> NDArray[np.intp]:
        """The position in the code blocks of each bit that is sent."""
        return self._sent.astype(np.intp)

    def encode(self, messages: ArrayLike, *, whole: bool = False) -> Bits:
        """The bits that are sent for each message, or with `whole` all n of each code block.

        >>> tanner.Code("hamming:n=7", puncture=[6]).encode([[1, 1, 1, 1], [0, 0, 0, 0]])
        array([[1, 1, 1, 1, 1, 1],
               [0, 0, 0, 0, 0, 0]], dtype=int8)
        """
        bits = as_bits(messages, "message bits")
        positions = self._all if whole else self._sent
        words = np.empty((*frames_of(bits, self.k, "message bits"), len(positions)), np.uint8)
        self._native.encode(bits, positions, words)
        return words.view(np.int8)

    def syndrome(self, words: ArrayLike) -> Bits:
        """H times each word of n bits: a 1 for each check that it fails.

        >>> tanner.Code([[1, 1, 0], [0, 1, 1]]).syndrome([1, 0, 0])
        array([1, 0], dtype=int8)
        """
        bits = as_bits(words, "the bits of a word")
        syndromes = np.empty((*frames_of(bits, self.n, "bits"), self.m), np.uint8)
        self._native.syndromes(bits, syndromes)
        return syndromes.view(np.int8)

    def info(
        self, *, weights: bool = False, cycles: bool = False, distance: bool = False, seed: int = 1
    ) -> dict[str, Any]:
        """What `tanner info --json` gives: sizes, degrees, girth, and a small code's distance.

        `weights`, `cycles` and `distance` each add a search that can take some seconds.

        >>> facts = tanner.Code("tanner:n=155").info(cycles=True)
        >>> facts["girth"], facts["cycles"]
        (8, {8: 465, 10: 3720, 12: 22630})
        """
        asked = {"weights": weights, "cycles": cycles, "distance": distance}
        flags = spell_all({key: bool(value) for key, value in asked.items()} | {"seed": seed})
        with Report() as report:
            return parse_facts(self._native.info(flags, report))

    def save(self, path: FilePath, format: str | None = None) -> None:
        """Writes H, in the format of the extension: .alist, .mtx, .txt, .csv, .qc and others."""
        as_matrix_code(self)._native.write(path, spell_all({"format": format}), Report())

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Code) and self.id == other.id

    def __hash__(self) -> int:
        return hash(self.id)

    def __repr__(self) -> str:
        return f"<Code {self.name}: H is {self.m} by {self.n}, {self.sent} bits sent>"

    def __getstate__(self) -> dict[str, Any]:
        # A file's code is carried whole, as another machine may not have the file.
        native, content = self._native, None
        if (native.is_plain and native.modulation is None) or self._recipe is None:
            punctured, shortened = native.unsent()
            cut = {"puncture": spell_positions(punctured), "shorten": spell_positions(shortened)}
            flags = spell_all(cut | {"format": native.format, "modulation": native.modulation})
            shifts = native.shifts()
            content = native.shape, shifts, None if shifts else native.rows(), flags
        return {
            "name": native.name,
            "origin": self._origin,
            "recipe": self._recipe,
            "content": content,
        }

    def __setstate__(self, state: dict[str, Any]) -> None:
        self._origin, self._recipe = state["origin"], state["recipe"]
        if state["content"] is None:
            native, flags = _load(*state["recipe"]), {}
        else:
            (m, n), shifts, rows, flags = state["content"]
            native = (
                _native.Code.from_shifts(m, n, shifts)
                if shifts
                else _native.Code.from_rows(n, *rows)
            )
        self._native = native.changed(state["name"], flags)

    @classmethod
    def _of(cls, native: _native.Code, origin: str = "") -> "Code":
        code = cls.__new__(cls)
        code._native, code._origin, code._recipe = native, origin, None
        return code

    def _sent_with(self, modulation: str | None) -> "Code":
        """The code as the command's `--modulation` makes it, with its encoder set up."""
        code, flags = self, spell_all({"modulation": modulation})
        if modulation is not None and self._recipe and self.modulation is None:
            text, sending = self._recipe
            native = _load(text, sending | flags)
            # Only an interleaver makes it another code, which has a name of its own.
            if native.id == self.id:
                native = native.changed(self._native.name, {})
            code = self._of(native, self._origin)
        elif modulation is not None:
            code = self._of(self._native.changed(self._native.name, flags), self._origin)
        _ = code._payload
        return code

    @cached_property
    def _payload(self) -> tuple[Indices, float]:
        with Report() as report:
            return self._native.payload(report)

    @cached_property
    def _sent(self) -> Indices:
        return self._native.sent_positions()

    @cached_property
    def _all(self) -> Indices:
        return np.arange(self.blocks * self.n, dtype=np.uintp)


def as_code(code: CodeLike) -> Code:
    return code if isinstance(code, Code) else Code(code)


def as_matrix_code(code: CodeLike) -> Code:
    """As `as_code`, for work that needs only H."""
    code = as_code(code)
    if not code._native.is_plain:
        Report().warning(
            f"{code.name}: this takes the matrix of one code block, not the whole link"
        )
    return code


def _load(text: FilePath, flags: dict[str, str]) -> _native.Code:
    with Report() as report:
        return _native.Code.load(text, flags, report)


def _from_matrix(matrix: MatrixLike, reading: dict[str, str]) -> _native.Code:
    if not reading:
        return _native.Code.from_rows(*as_rows(matrix))
    if for_files := reading.keys() - {"lifting", "from_generator"}:
        raise TypeError(f"{for_files.pop()} is for a file, and not for a matrix")
    dense = matrix.toarray() if hasattr(matrix, "toarray") else matrix
    # The readers of files are what knows a table of shifts or a generator.
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "matrix.npy")
        np.save(path, real_numbers(dense, "the entries of a matrix"))
        try:
            return _load(path, reading | {"orientation": "as-written"})
        except ValueError as error:
            raise ValueError(str(error).replace(str(path), "the matrix")) from None


def _to_scipy(code: _native.Code) -> "csr_matrix[np.uint8]":
    from scipy.sparse import csr_matrix

    starts, columns = (indices.astype(np.int32) for indices in code.rows())
    return csr_matrix((np.ones(len(columns), np.uint8), columns, starts), shape=code.shape)
