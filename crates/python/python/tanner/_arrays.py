"""Whatever NumPy can read, as the contiguous arrays that the library takes."""

from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native
from ._report import Report

if TYPE_CHECKING:
    from scipy.sparse import sparray, spmatrix

# Users get signed bits, so that 1 - 2 * words does not wrap. The library takes unsigned bytes.
Bits: TypeAlias = NDArray[np.int8]
Bytes: TypeAlias = NDArray[np.uint8]
Indices: TypeAlias = NDArray[np.uintp]
MatrixLike: TypeAlias = "ArrayLike | sparray[Any, Any] | spmatrix[Any]"

_FLOAT32 = np.dtype(np.float32)


def real_numbers(given: object, what: str) -> NDArray[Any]:
    """An array of booleans, whole numbers or floats."""
    if np.ma.is_masked(given):
        raise TypeError(f"{what} cannot be masked; say what stands in the gaps with .filled()")
    array = np.asarray(given)
    if array.dtype.kind == "O":
        array = np.array(array.tolist())
    # A float of another package, such as bfloat16, has no kind of NumPy's.
    if not np.can_cast(array.dtype, np.longdouble):
        found = type(given).__name__ if array.ndim == 0 else array.dtype
        raise TypeError(f"{what} must be real numbers, and not {found}")
    return array


def as_llrs(given: object, what: str = "LLRs") -> NDArray[np.float32]:
    """Contiguous float32, which is not copied if it is so already."""
    if type(given) is np.ndarray and given.dtype is _FLOAT32:
        flags = given.flags
        if flags.c_contiguous and flags.aligned:
            return given
    array = real_numbers(given, what)
    if array.dtype.kind == "b":
        raise TypeError(f"{what} cannot be booleans; decode_bits takes hard bits")
    if array.dtype.kind == "u" and what.endswith("LLRs"):
        Report().warning(f"unsigned {what} never favour a 1; decode_bits takes hard bits")
    # Past float32's range a bit is as good as certain.
    with np.errstate(over="ignore"):
        return np.require(array, _FLOAT32, ("C", "A", "E"))


def as_bits(given: object, what: str) -> Bytes:
    """Contiguous bytes that are each 0 or 1."""
    array = real_numbers(given, what)
    unsigned = array.view(np.uint8) if array.dtype == np.int8 else array
    kind = unsigned.dtype.kind
    is_sound = kind == "b" or (kind == "u" and unsigned.max(initial=0) <= 1)
    if not is_sound and (wrong := (array != 0) & (array != 1)).any():
        place = np.unravel_index(wrong.argmax(), array.shape)
        raise ValueError(
            f"{what} must be 0 or 1, but the one at {list(map(int, place))} is {array[place]}"
        )
    return np.require(unsigned, np.uint8, ("C", "A", "E"))


def wrong_width(shape: tuple[int, ...], width: int, what: str, advice: str = "") -> ValueError:
    return ValueError(
        f"expected {width} {what} along the last axis, but the shape is {shape}{advice}"
    )


def frames_of(array: NDArray[Any], width: int, what: str) -> tuple[int, ...]:
    """The shape without its last axis, which must be a frame of this width."""
    if array.shape[-1:] != (width,):
        raise wrong_width(array.shape, width, what)
    return array.shape[:-1]


def as_rows(given: MatrixLike) -> tuple[int, Indices, Indices]:
    """The width of a matrix of bits, where each row starts, and the columns of its ones."""
    # SciPy takes long to import, and much work needs none of it.
    from scipy import sparse

    source: Any = given if sparse.issparse(given) else as_bits(given, "the entries of a matrix")
    if source.ndim != 2:
        raise ValueError(f"a matrix has two axes, but the shape is {source.shape}")
    # Asked first, since even an empty row takes room here.
    _native.check_shape(*source.shape)
    entries = sparse.coo_array(source)
    ones = as_bits(entries.data, "the stored entries of a matrix") == 1
    rows, columns = entries.row[ones], entries.col[ones]
    # An entry that is stored twice stays so, for the library to refuse.
    order = np.argsort(rows, kind="stable")
    starts = np.searchsorted(rows[order], np.arange(entries.shape[0] + 1))
    return entries.shape[1], starts.astype(np.uintp), columns[order].astype(np.uintp)
