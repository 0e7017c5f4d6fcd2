"""Ordinary NumPy habits that would give a wrong number in silence."""

import functools

import numpy as np
import pytest
import tanner
from matplotlib.figure import Figure

HARQ = "5g-tb:a=104:rate=0.6:g=200:qm=2:rv=0+2+3+1"
FEW = {"min_errors": 0, "max_frames": 500}


def below(llrs, limit=0):
    return llrs < limit


def test_bits_are_signed_so_that_mapping_them_to_bpsk_does_not_wrap(code):
    words = code.encode(np.ones((2, code.k)))
    out = tanner.Decoder(code, "min-sum").decode(4 * (1 - 2 * words))
    assert out.messages.all()
    assert set(np.unique(1 - 2 * out.words)) <= {-1, 1}
    (row,) = tanner.simulate(code, "none", channel=lambda bits, _: 1 - 2 * bits, ebn0=1, **FEW)
    assert row["bit_errors"] == 0
    with pytest.raises(ValueError, match="is -1"):
        code.syndrome(-words)
    with pytest.warns(tanner.TannerWarning, match="unsigned"):
        tanner.Decoder(code, "min-sum").decode(words.astype(np.uint8))


def test_each_transmission_has_a_fade_of_its_own():
    link = tanner.Code("5g-tb", a=104, rate=0.6, g=200, qm=2, rv=[0, 2, 3, 1])
    assert link == tanner.Code(HARQ)
    channel = tanner.Channel(link, esn0=30, fading="rayleigh", fading_block=1000)
    llrs = channel.transmit(link.encode(np.zeros((1000, link.k))))
    gains = llrs.reshape(1000, 4, link.sent).mean(axis=2)
    assert abs(np.corrcoef(gains.T)[0, 1]) < 5 / np.sqrt(1000)


def test_a_channel_takes_only_what_the_code_sends():
    punctured = tanner.Code("5g:k=100:n=200")
    with pytest.raises(ValueError, match="expected 200 bits sent"):
        tanner.Channel(punctured, ebn0=1).transmit(punctured.encode(np.ones(100), whole=True))
    with pytest.raises(ValueError, match="interleaver"):
        tanner.Channel("dvb-s2:frame=short:rate=2/3", esn0=9, modulation="16-apsk")


def test_a_link_is_not_taken_for_its_code_block(tmp_path):
    with pytest.raises(ValueError, match="is a link"):
        tanner.bound("normal", code=HARQ, ebn0=1)
    with pytest.raises(ValueError, match=r"(?i)bpsk"):
        tanner.bound("normal", code=tanner.Code("hamming:n=8", modulation="16-qam"), ebn0=1)
    with pytest.warns(tanner.TannerWarning, match="one code block"):
        tanner.Code(HARQ).save(tmp_path / "block.edges")
    heading = str(tanner.simulate(HARQ, "min-sum", esn0=[-6, -5], **FEW)).splitlines()[0].split()
    assert heading[:4] == ["esn0_db", "frames", "info_frame_errors", "info_fer"]


def test_a_result_file_never_gives_the_counts_of_another_function_in_silence(code):
    run = functools.partial(tanner.simulate, code, ebn0=3, output="run.csv", **FEW)
    low, high = (run(functools.partial(below, limit=it))[0] for it in np.arange(0, 6, 5))
    assert high["bit_errors"] > 2 * low["bit_errors"]

    def enclosed(llrs):
        return llrs < low["ber"]

    with_array = functools.partial(below, limit=np.zeros(code.n))
    for function in [with_array, tanner.Decoder(code, "none").decode, enclosed]:
        with pytest.warns(tanner.TannerWarning, match="name: function"):
            run(function)
    assert run({"named": with_array})[0]["bit_errors"] == low["bit_errors"]


def test_what_cannot_be_honoured_is_not_ignored(code):
    with pytest.warns(tanner.TannerWarning, match="zero word"):
        tanner.simulate(code, below, erasure=0.3, source="zero", **FEW)
    with pytest.raises(TypeError, match="seed"):
        tanner.Channel(code, ebn0=1, seed=None)
    with pytest.raises(TypeError, match="masked"):
        tanner.Decoder(code).decode(np.ma.masked_less(np.arange(96.0), 5))


def test_each_curve_on_matplotlib_gets_its_own_label(code):
    rows = tanner.simulate(code, ["none", "min-sum"], ebn0=1, **FEW)
    ax = tanner.draw(rows, label=["a", "b"], ax=Figure().subplots())
    assert ax.get_legend_handles_labels()[1] == ["a", "b"]
    with pytest.raises(ValueError, match="each curve"):
        tanner.draw(rows, label="a", ax=ax)
