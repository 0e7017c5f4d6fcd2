from pathlib import Path

import numpy as np
import pytest
from scipy import sparse
from tanner import (
    Channel,
    Code,
    Decoder,
    bound,
    floor,
    lift,
    optimise,
    plot,
    read,
    simulate,
    threshold,
)

H = "hamming:n=7"
LINK = "5g-tb:a=200:rate=0.5:g=440:qm=2"


def decode(llrs, name="min-sum", **keywords):
    return Decoder(H, name).decode(llrs, **keywords)


def run(decoders="none", **flags):
    return simulate(H, decoders, **{"ebn0": 1} | flags)


MISTAKES = {
    ValueError: [
        ("did you mean 'hamming'", lambda: Code("haming:n=7")),
        ("no key 'size'", lambda: Code("hamming", size=7)),
        (r"\[0, 1\] is 2", lambda: Code([[1, 2, 0]])),
        ("is nan", lambda: Code([[1, np.nan]])),
        ("two axes", lambda: Code([1, 1])),
        ("given twice", lambda: Code(sparse.coo_array(([1, 1], ([0, 0], [1, 1]))))),
        ("too large", lambda: Code(sparse.coo_array((1, 10**9)))),
        ("too large", lambda: Code(sparse.coo_array((10**12, 1)))),
        ("below the length 7", lambda: Code(H, puncture=[7])),
        ("is for a file", lambda: Code(H, lifting=3)),
        ("the matrix", lambda: Code([[0, 1.5]], lifting=3)),
        ("expected 4 message bits", lambda: Code(H).encode([1, 0])),
        ("must be 0 or 1", lambda: Code(H).encode([1, 0, 256, 1])),
        ("k = 0", lambda: Code(np.eye(2)).encode([])),
        ("did you mean 'min-sum'", lambda: Decoder(H, "min-sun")),
        ("did you mean 'scale'", lambda: Decoder(H, "min-sum", scal=1)),
        ("iterations must be", lambda: Decoder(H, "min-sum", iterations=-1)),
        ("array", lambda: Decoder(H, "weighted-min-sum", scales=np.ones((2, 5)))),
        ("array", lambda: Decoder(H, "weighted-min-sum", scales=[np.nan])),
        (r"expected 7 LLRs.*\(7, 2\)", lambda: decode(np.ones((7, 2)))),
        ("expected 7 LLRs", lambda: decode(1.0)),
        ("position 0 of frame 0", lambda: decode(np.full((9, 7), np.nan))),
        ("whole=True", lambda: Decoder(Code(H, puncture=0)).decode(np.ones(7))),
        ("no posteriors", lambda: decode(np.ones(7), "tabu", posteriors=True)),
        ("sigma must be", lambda: decode(np.ones(7), sigma=-1)),
        ("need sigma", lambda: decode(np.ones(7), samples=True)),
        ("llr_step", lambda: decode(np.ones(7), llr_step=0)),
        ("p or erasure", lambda: Decoder(H).decode_bits(np.ones(7))),
        ("expected 3 syndrome bits", lambda: Decoder(H).decode_syndromes(np.ones(7), p=0.1)),
        ("there are 2 probabilities", lambda: Decoder(H).decode_syndromes([0] * 3, p=[0.1] * 2)),
        ("0 to 1", lambda: Decoder(H).decode_syndromes([0] * 3, p=2)),
        ("is a link", lambda: Decoder(LINK).decode_syndromes([0], p=0.1)),
        ("have 2 bits", lambda: run(logicals=[[1, 1]])),
        ("one level", lambda: Channel(H, ebn0=[1, 2])),
        ("sent with qpsk", lambda: Channel(LINK, ebn0=1, modulation="16-qam")),
        ("one of ebn0", lambda: run(p=0.1)),
        ("Gaussian noise", lambda: run(ebn0=None, p=0.1, modulation="qpsk")),
        ("Gaussian noise", lambda: run(ebn0=None, p=0.1, fading="rayleigh")),
        ("ebn0=nan", lambda: run(ebn0=np.nan)),
        ("seed=-1", lambda: run(seed=-1)),
        ("max_frames=2.5", lambda: run(max_frames=2.5)),
        ("needs a decoder", lambda: run([])),
        ("peeling", lambda: run("peeling")),
        ("two outputs", lambda: run(output="a.csv", save_failures="./a.csv")),
        ("by its name", lambda: run(lambda llrs: llrs < 0, output="a.csv")),
        ("words of shape", lambda: run(lambda llrs: llrs[:, :4] < 0)),
        ("must be 0 or 1", lambda: run(np.sign)),
        ("whole numbers", lambda: run(lambda llrs: (llrs < 0, -1))),
        ("NaN", lambda: run(channel=lambda words, _: words * np.nan)),
        ("plain code", lambda: floor(LINK, "min-sum", ebn0=5)),
        ("either dc or rho", lambda: threshold("peeling", "bec", dv=3)),
        ("one of awgn", lambda: threshold("peeling", "bac", dv=3, dc=6)),
        ("awgn or bec", lambda: optimise(0.5, 8, "bsc")),
        ("numbers of edges", lambda: lift([[1, -1]], 5)),
        ("no bound named", lambda: bound("rcv", 8, 4, ebn0=1)),
        ("no rows", lambda: plot([])),
        ("--colour", lambda: plot(run(), colour="red")),
    ],
    TypeError: [
        ("real numbers", lambda: Code(None)),
        ("only for a name", lambda: Code([[1, 1]], n=2)),
        ("whole numbers", lambda: Code(H, puncture=[0.5])),
        ("complex", lambda: decode(np.ones(7, complex))),
        ("real numbers", lambda: decode(["1"] * 7)),
        ("real numbers", lambda: decode([None] * 7)),
        ("decode_bits", lambda: decode(np.ones(7, bool))),
        ("keyword max_frame ", lambda: run(max_frame=5)),
        ("path of a file", lambda: run(output=True)),
        ("a decoder is", lambda: run(5)),
        ("real numbers", lambda: run(lambda llrs: None)),
        ("channel is a function", lambda: run(channel="awgn")),
        ("keyword dv", lambda: threshold("peeling", "bec", code=H, dv=3)),
        ("k must be given", lambda: bound("rcu", 8, ebn0=1)),
        ("result file", lambda: plot([1, 2])),
    ],
    FileNotFoundError: [
        ("missing.alist", lambda: Code("missing.alist")),
        ("missing.csv", lambda: read("missing.csv")),
        ("missing", lambda: Code(H).save("missing/code.alist")),
        ("missing", lambda: run(output="missing/run.csv")),
        ("missing", lambda: run().save("missing/run.csv")),
    ],
}


@pytest.mark.parametrize(
    ("kind", "message", "mistake"),
    [(kind, *it) for kind, cases in MISTAKES.items() for it in cases],
)
def test_a_mistake_raises_the_usual_exception_with_its_cause(kind, message, mistake):
    with pytest.raises(kind, match=message):
        mistake()


def test_a_file_of_another_kind_is_left_alone():
    Path("notes.csv").write_text("a,b\n1,2\n")
    for write in (lambda: run(output="notes.csv"), lambda: run().save("notes.csv")):
        with pytest.raises(ValueError, match="not a result file"):
            write()
    assert Path("notes.csv").read_text() == "a,b\n1,2\n"
