"""The names of codes and decoders, and their keys."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache

from . import _native
from ._arrays import as_llrs
from ._flags import spell, spell_all


@dataclass(frozen=True)
class Key:
    """A key of a code or a decoder. Its `default` is None if it must be given."""

    name: str
    default: str | None
    choices: tuple[str, ...]
    about: str
    takes_array: bool


@dataclass(frozen=True)
class Entry:
    """A name in the catalogue, as `tanner list` shows it."""

    name: str
    about: str
    keys: dict[str, Key]
    examples: tuple[str, ...]


def _entries(section: int) -> dict[str, Entry]:
    return {
        name: Entry(
            name,
            about,
            {key[0]: Key(key[0], key[1], tuple(key[2]), key[3], key[4]) for key in keys},
            tuple(examples),
        )
        for name, about, keys, examples in _native.entries()[section]
    }


def codes() -> dict[str, Entry]:
    """Every code that has a name.

    >>> list(tanner.codes()["hamming"].keys)
    ['n']
    """
    return _entries(0)


def decoders() -> dict[str, Entry]:
    """Every decoder that has a name.

    >>> tanner.decoders()["min-sum"].keys["schedule"].choices
    ('layered', 'flooding')
    """
    return _entries(1)


@cache
def _array_keys() -> set[str]:
    entries = decoders().values()
    return {key.name for entry in entries for key in entry.keys.values() if key.takes_array}


def with_keys(name: str, keys: Mapping[str, object]) -> tuple[str, list[_native.Table]]:
    """The text `name:key=value:...`, and the arrays that it names for as long as they live."""
    given = {key.rstrip("_").replace("_", "-"): value for key, value in keys.items()}
    tables = []
    for key, value in given.items():
        is_path = isinstance(value, str) or hasattr(value, "__fspath__")
        if key in _array_keys() and value is not None and not is_path:
            array = as_llrs(value, key)
            if array.ndim > 2 or array.size == 0:
                raise ValueError(f"{key} has a row for each iteration, not the shape {array.shape}")
            tables.append(_native.Table(array if array.ndim == 2 else array.reshape(-1, 1)))
            given[key] = str(tables[-1])
        elif key == "rv" and value is not None:
            given[key] = spell(value).replace(",", "+")
    return name + "".join(f":{key}={text}" for key, text in spell_all(given).items()), tables
