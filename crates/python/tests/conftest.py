import csv
import io
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
import tanner

# The command that the wheel installed.
COMMAND = Path(sys.executable).with_name("tanner")


@pytest.fixture(autouse=True)
def _in_a_new_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def command():
    def run(line, given=None):
        done = subprocess.run([COMMAND, *line.split()], input=given, capture_output=True, text=True)
        assert done.returncode == 0, done.stderr
        return done.stdout

    return run


@pytest.fixture
def same_rows(command):
    """Holds rows against those of a command, in every column but the time."""

    def check(rows, line):
        known = list(csv.DictReader(io.StringIO(command(f"{line} --output -"))))
        assert len(rows) == len(known) > 0
        for row, cells in zip(rows, known, strict=True):
            assert list(row) == list(cells)
            for key in cells.keys() - {"seconds"}:
                if isinstance(row[key], float):
                    assert row[key] == float(cells[key]), key
                else:
                    text = "" if row[key] is None else str(row[key])
                    assert text.lower() == cells[key].lower(), key

    return check


@pytest.fixture(scope="session")
def code():
    return tanner.Code("peg:n=96:m=48:dv=3")


@pytest.fixture(scope="session")
def noisy(code):
    """Words, and their LLRs at a point where some frames fail."""
    words = code.encode(np.random.default_rng(1).integers(0, 2, (150, code.k)))
    return words, tanner.Channel(code, ebn0=2).transmit(words)
