"""Progress, notes and warnings."""

import shutil
import sys
import time
import warnings
from typing import Self

# Work that ends sooner than this, in seconds, shows no progress.
_DELAY = 0.3
_PERIOD = 0.1


class TannerWarning(UserWarning):
    """Something was skipped, or a result may mislead."""


class Report:
    """Tells the user what the library says, while in a `with` block."""

    def __init__(self, quiet: bool = False) -> None:
        # A notebook's stream is no terminal, but it too goes back over a line at a carriage return.
        is_watched = sys.stderr is not None and (sys.stderr.isatty() or "ipykernel" in sys.modules)
        self._shows_progress = is_watched and not quiet
        self._due = time.monotonic() + _DELAY
        self._width = 0

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self._clear()

    def progress(self, text: str) -> None:
        if self._shows_progress and time.monotonic() >= self._due:
            self._due = time.monotonic() + _PERIOD
            if sys.stderr.isatty():
                text = text[: shutil.get_terminal_size().columns - 1]
            print(f"\r{text:{self._width}}", end="", file=sys.stderr, flush=True)
            self._width = max(self._width, len(text))

    def note(self, text: str) -> None:
        self._clear()
        print(f"note: {text}", file=sys.stderr)

    def warning(self, text: str) -> None:
        self._clear()
        frame, level = sys._getframe(), 1
        while frame.f_back and frame.f_globals.get("__package__") == __package__:
            frame, level = frame.f_back, level + 1
        warnings.warn(text, TannerWarning, stacklevel=level)

    def _clear(self) -> None:
        if self._width:
            print(f"\r{'':{self._width}}\r", end="", file=sys.stderr, flush=True)
            self._width = 0
