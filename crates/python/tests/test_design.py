import json
from pathlib import Path

import pytest
import tanner


@pytest.mark.parametrize(
    ("line", "keywords"),
    [
        ("--lambda 2:0.4,3:0.6 --dc 6", {"lambda_": {2: 0.4, 3: 0.6}, "dc": 6}),
        ("--code 5g:bg=2:z=8", {"code": "5g:bg=2:z=8"}),
        ("--protograph base.txt --couple 9", {"protograph": [[2, 1, 3], [1, 2, 3]], "couple": 9}),
        ("--protograph base.txt --puncture 0", {"protograph": "base.txt", "puncture": [0]}),
    ],
)
def test_thresholds_are_those_of_the_command(command, line, keywords):
    Path("base.txt").write_text("2 1 3\n1 2 3\n")
    known = json.loads(command(f"threshold --decoder peeling --channel bec {line} --json"))
    assert tanner.threshold("peeling", "bec", **keywords) == known


def test_a_threshold_of_degrees_alone_comes_with_a_warning(code):
    with pytest.warns(tanner.TannerWarning, match="only the degrees") as caught:
        tanner.threshold("peeling", "bec", code=code)
    assert caught[0].filename == __file__


def test_degrees_and_liftings_are_those_of_the_command(command):
    known = json.loads(command("optimise --rate 0.5 --max-dv 5 --channel bec --json"))
    assert tanner.optimise(0.5, 5, "bec") == known
    Path("base.txt").write_text("2 1 1 1\n1 2 1 1\n")
    command("lift base.txt my.qc --lifting 24 --girth 6 --puncture 0 --seed 2")
    assert tanner.lift(
        [[2, 1, 1, 1], [1, 2, 1, 1]], 24, girth=6, puncture=0, seed=2
    ) == tanner.Code("my.qc")


@pytest.mark.parametrize("kind", ["normal", "rcu", "converse", "sphere-packing", "union"])
def test_bounds_are_those_of_the_command(same_rows, kind):
    rows = tanner.bound(kind, code="bch:n=31:k=21", ebn0=[3, 4], output="bounds.csv")
    same_rows(rows, f"bound {kind} --code bch:n=31:k=21 --ebn0 3,4")
    assert tanner.read("bounds.csv") == rows


def test_floors_are_those_of_the_command_for_a_python_decoder_too(same_rows):
    rows = tanner.floor("bch:n=15:k=7", "ml", p=[1e-4, 1e-6], output="floor.csv")
    same_rows(rows, "floor --code bch:n=15:k=7 --decoder ml --p 1e-4,1e-6")
    assert [row["fer"] for row in tanner.read("floor.csv")] == [row["fer"] for row in rows]
    (own,) = tanner.floor("bch:n=15:k=7", tanner.Decoder("bch:n=15:k=7", "ml").decode, p=1e-4)
    assert own["fer"] == rows[0]["fer"]
