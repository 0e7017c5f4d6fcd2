import functools
import traceback
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import tanner
from matplotlib.figure import Figure

NAME = "peg:n=96:m=48:dv=3"
EXACT = {"min_errors": 0, "max_frames": 700}
COUNTS = ["frames", "frame_errors", "undetected_errors", "bit_errors", "iterations"]


def counts(row):
    return [row[key] for key in COUNTS]


@pytest.mark.parametrize(
    ("name", "decoder", "flags"),
    [
        (NAME, "min-sum:scale=0.7/0.8", {"ebn0": "1:1:3", "seed": 2**63 + 1, "min_errors": 20}),
        (
            NAME,
            "gallager-e",
            {"p": [0.01, 0.03], "erasure": 0.1, "shard": "2/3", "max_frames": 9e2},
        ),
        (NAME, "tabu", {"esn0": 1, "source": "zero", "errors_on": "info", "min_frames": 400}),
        (
            NAME,
            "min-sum",
            {"ebn0": 5, "modulation": "16-qam", "fading": "rayleigh", "fading_block": 3},
        ),
        (NAME, "min-sum:iterations=5+osd:order=1", {"ebn0": 1, "ml_errors": True}),
        (NAME, "min-sum:scale=0.7,0.8", {"ebn0": 1, "histograms": True}),
        ("5g-tb:a=200:rate=0.5:g=440:qm=2", "min-sum", {"ebn0": 1, "demapper": "max-log"}),
        ("dvb-s2:frame=short:rate=2/3", "none", {"ebn0": 9, "modulation": "8psk", "max_frames": 9}),
    ],
)
def test_rows_are_those_of_the_command(same_rows, name, decoder, flags):
    spelt = {
        key.replace("_", "-"): str(value).strip("[]").replace(" ", "")
        for key, value in flags.items()
    }
    line = " ".join(f"--{key} {value}" for key, value in spelt.items()).replace(" True", "")
    same_rows(
        tanner.simulate(name, decoder, **flags),
        f"simulate --code {name} --decoder {decoder} {line}",
    )


def test_a_run_resumes_from_the_file_of_the_command(command):
    command(
        f"simulate --code {NAME} --puncture 0..4 --decoder min-sum --ebn0 2"
        " --max-frames 90 -o run.csv"
    )
    code, seen = tanner.Code(NAME, puncture=range(4)), []
    resumed = tanner.simulate(code, "min-sum", ebn0=2, output="run.csv", **EXACT)
    assert counts(resumed[0]) == counts(tanner.simulate(code, "min-sum", ebn0=2, **EXACT)[0])
    assert tanner.read("run.csv") == resumed
    assert resumed[0]["code"] == code.name == f"{NAME}:seed=1 puncture=0..4"

    def hard(llrs):
        seen.append(len(llrs))
        return llrs < 0

    for frames in (300, 700):
        tanner.simulate(
            code, {"hard": hard}, ebn0=2, output="run.csv", min_errors=0, max_frames=frames
        )
    assert sum(seen) == 700


@pytest.mark.parametrize("point", [{"ebn0": 2}, {"p": 0.06}, {"erasure": 0.4}])
def test_a_python_decoder_meets_our_noise_in_batches(point):
    code, sizes = tanner.Code("5g:k=40:n=90"), []
    ours = tanner.Decoder(code, "sum-product")

    def wrapped(llrs):
        sizes.append(len(llrs))
        return ours.decode(llrs, whole=True)

    rows = tanner.simulate(code, [ours, wrapped], threads=3, min_errors=0, max_frames=3000, **point)
    assert counts(rows[0]) == counts(rows[1])
    assert rows[0]["frame_errors"] > 0
    assert max(sizes) >= 64


def test_a_function_is_never_taken_for_a_decoder_of_the_catalogue(code):
    def ml(llrs, bias=0):
        return llrs < bias, np.full(len(llrs), 2)

    decoders = [ml, functools.partial(ml, bias=0.5), {"mine": ml}]
    rows = tanner.simulate(code, decoders, ebn0=2, **EXACT)
    assert [row["decoder"] for row in rows] == ["python-ml", "ml:bias=0.5", "mine"]
    assert rows[0]["iterations"] == 1400


@pytest.mark.parametrize("point", [{"ebn0": 2}, {"p": 0.06}, {"ebn0": 5, "fading": "rayleigh"}])
def test_a_python_channel_meets_our_noise(code, point):
    ours = tanner.simulate(code, "sum-product", **point, **EXACT)[0]
    own = tanner.simulate(
        code, "sum-product", channel={"same": lambda _, noise: noise.llrs}, **point, **EXACT
    )[0]
    assert counts(ours) == counts(own)
    assert own["channel"].startswith("same")


def test_a_seed_fixes_a_python_channel_on_any_threads(code):
    def z(words, noise):
        return np.where(words & (noise.rng.random(words.shape) >= noise.p), -9.0, 2.0)

    one, many = (
        tanner.simulate(code, "none", channel=z, p=0.1, threads=n, **EXACT)[0] for n in (1, 3)
    )
    assert counts(one) == counts(many)
    assert one["ber_low"] < 0.05 < one["ber_high"]


@pytest.mark.parametrize("role", ["decoders", "channel"])
def test_an_exception_comes_back_with_its_traceback(code, role):
    def broken(*_):
        raise KeyError("mine")

    with pytest.raises(KeyError, match="mine") as caught:
        tanner.simulate(code, **{"decoders": "none", role: broken}, ebn0=1)
    assert traceback.extract_tb(caught.tb)[-1].name == "broken"


def test_rows_go_through_pandas_into_a_file_and_a_plot(code, command):
    rows = tanner.simulate([code, "bch:n=15:k=7"], "min-sum", ebn0=np.linspace(1, 2, 3), **EXACT)
    rows += tanner.simulate("bch:n=15:k=7", "sort-and-match", ebn0=[1, 9], **EXACT)
    frame = pd.DataFrame(rows)
    assert (frame.frames.dtype, frame.fer.dtype, frame.ebn0_db.dtype) == (np.int64, float, float)
    rows.save("run.csv")
    assert tanner.read("run.csv") == tanner.merge(frame) == tanner.merge(rows, rows)
    figure = tanner.plot(frame, metric="ber", uncoded=True, output="ber.svg")
    assert figure._repr_svg_() == command("plot run.csv --metric ber --uncoded --output -")
    assert rows._repr_html_().count("<tr>") == len(str(rows).splitlines()) == 9


def test_curves_and_bounds_are_drawn_on_matplotlib_axes(code):
    rows = tanner.simulate(code, "min-sum", ebn0=[1, 2, 9], **EXACT)
    ax = tanner.draw(rows + tanner.bound("normal", code=code, ebn0=[1, 2]), ax=Figure().subplots())
    counted, bound = ax.containers
    assert list(counted[0].get_ydata()) == [row["fer"] for row in rows[:2]]
    assert counted[2][0].get_segments()[0][:, 1] == pytest.approx(
        [rows[0]["fer_low"], rows[0]["fer_high"]]
    )
    assert [[9, rows[2]["fer_high"]]] in [line.get_xydata().tolist() for line in ax.lines]
    assert "normal" in bound.get_label()


def test_a_figure_for_a_paper_is_that_of_the_command_with_other_curves_too(code, command):
    rows = tanner.simulate(code, "min-sum", ebn0=[1, 2], output="run.csv", **EXACT)
    theirs = pd.DataFrame({"ebn0_db": [1, 2], "fer": [0.7, 0.3]})
    theirs.to_csv("theirs.csv", index=False)
    assert ">theirs<" in tanner.plot(rows, "theirs.csv").svg
    figure = tanner.plot(rows, theirs, style="paper", label=["A", "B"], y_range=(0.01, 1))
    line = "plot run.csv theirs.csv --style paper --label A --label B --y-range 0.01:1"
    assert figure.svg == command(f"{line} --output -")
    figure.save("ours.pdf")
    command(f"{line} --output known.pdf")
    assert Path("ours.pdf").read_bytes() == Path("known.pdf").read_bytes()


def test_a_link_is_drawn_by_its_block_error_rate():
    link, limits = "5g-tb:a=320:rate=0.3:g=1056:qm=2", {"min_errors": 0, "max_frames": 200}
    (row,) = tanner.simulate(link, "min-sum:iterations=5", esn0=0, **limits)
    line = tanner.draw([row], ax=Figure().subplots()).containers[0][0]
    assert line.get_ydata().tolist() == [row["info_fer"]] != [row["fer"]]


def test_a_key_is_an_axis_on_matplotlib(code):
    for key, values in [("scale", [0.6, 0.8]), ("schedule", ["flooding", "layered"])]:
        rows = tanner.simulate(code, [f"min-sum:{key}={it}" for it in values], ebn0=2, **EXACT)
        line = tanner.draw(rows, axis=key, ax=Figure().subplots()).containers[0][0]
        drawn = dict(zip(line.get_xdata(), line.get_ydata(), strict=True))
        assert drawn == {value: row["fer"] for value, row in zip(values, rows, strict=True)}
