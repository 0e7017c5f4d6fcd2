import math
import tracemalloc
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
import tanner


def text(out):
    symbols = np.where(out.undecided, "?", out.words.astype(str))
    return ["".join(word) for word in symbols]


@pytest.mark.parametrize("name", tanner.decoders())
def test_every_decoder_gives_the_words_of_the_command(command, name):
    code = tanner.Code("bch:n=15:k=7")
    words = code.encode(np.random.default_rng(1).integers(0, 2, (70, code.k)))
    decoder = tanner.Decoder(code, name)
    if "peeling" in name or "erasure" in name:
        llrs = np.sign(tanner.Channel(code, erasure=0.4).transmit(words))
        flag, out = "--erasure 0.4", decoder.decode_bits(words, erasure=0.4, erased=llrs == 0)
    else:
        llrs = tanner.Channel(code, esn0=-1).transmit(words)
        flag, out = "--sigma 0.8", decoder.decode(llrs, sigma=0.8)
    np.save("llrs.npy", llrs)
    assert command(f"decode --code bch:n=15:k=7 --decoder {name} {flag} llrs.npy").split() == text(
        out
    )


def unaligned(llrs):
    return np.frombuffer(b"x" + llrs.tobytes(), np.float32, offset=1).reshape(llrs.shape)


@pytest.mark.parametrize(
    "form",
    [
        *(
            lambda llrs, kind=kind: llrs.astype(kind)
            for kind in ["i1", "f2", ">f4", "f8", "g", "O"]
        ),
        np.asfortranarray,
        np.ndarray.tolist,
        unaligned,
        lambda llrs: np.repeat(llrs, 2, axis=1)[:, ::2],
        lambda llrs: llrs[::-1].copy()[::-1],
        lambda llrs: np.broadcast_to(llrs, llrs.shape),
    ],
)
def test_any_type_and_layout_gives_the_same_words(code, noisy, form):
    llrs, decoder = noisy[1].round(), tanner.Decoder(code, "min-sum")
    assert (decoder.decode(form(llrs)).words == decoder.decode(llrs).words).all()


def test_contiguous_float32_is_not_copied(code):
    llrs, decoder = np.ones((20_000, code.n), np.float32), tanner.Decoder(code, "min-sum")
    tracemalloc.start()
    decoder.decode(llrs)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < llrs.nbytes / 100


def test_fields_have_the_leading_axes_of_the_input(code, noisy):
    decoder = tanner.Decoder(code, "sum-product")
    flat = decoder.decode(noisy[1], posteriors=True)
    assert 0 < flat.is_codeword.sum() < 150
    assert (flat.is_codeword == ~code.syndrome(flat.words).any(axis=1)).all()
    assert ((flat.posteriors < 0) == flat.words).all()
    for index in [7, slice(0), slice(2), np.arange(150).reshape(3, 50)]:
        part = decoder.decode(noisy[1][index], posteriors=True)
        for field in ["words", "messages", "is_codeword", "iterations", "posteriors", "undecided"]:
            assert np.array_equal(getattr(part, field), getattr(flat, field)[index]), field
    assert decoder.decode(noisy[1]).posteriors is None


def test_posteriors_are_exact_on_a_repetition_code():
    decoder = tanner.Decoder([[1, 1, 0], [0, 1, 1]], "map")
    assert decoder.decode([1, -3, 0.5], posteriors=True).posteriors == pytest.approx([-1.5] * 3)
    turned = decoder.decode([-2, 6, -1], posteriors=True, positive_is_one=True, llr_step=0.5)
    assert turned.posteriors == pytest.approx([1.5] * 3)
    assert turned.words.all()


def test_counters_are_given_for_each_frame(code, noisy):
    counters = tanner.Decoder("bch:n=15:k=7", "sort-and-match").decode(noisy[1][:, :15]).counters
    (row,) = tanner.simulate("bch:n=15:k=7", "sort-and-match", ebn0=0, max_frames=10)
    assert counters
    assert all(name in row and values.shape == (150,) for name, values in counters.items())


def test_whole_frames_decode_as_the_bits_sent():
    code = tanner.Code("5g:k=100:n=250")
    messages = np.random.default_rng(1).integers(0, 2, (70, 100))
    llrs = tanner.Channel(code, ebn0=1.5).transmit(code.encode(messages))
    whole = np.zeros((70, code.n))
    whole[:, code.sent_positions] = llrs
    decoder = tanner.Decoder(code, "min-sum")
    assert (decoder.decode(whole, whole=True).words == decoder.decode(llrs).codewords).all()


def test_a_link_passes_its_crc_just_when_the_payload_is_right():
    link = tanner.Code("5g-tb:a=200:rate=0.5:g=440:qm=4")
    payloads = np.random.default_rng(1).integers(0, 2, (70, link.k))
    llrs = tanner.Channel(link, ebn0=4).transmit(link.encode(payloads))
    out = tanner.Decoder(link, "min-sum").decode(llrs)
    assert 0 < out.passed.sum() < 70
    assert (out.passed == (out.messages == payloads).all(axis=1)).all()


def test_weights_as_an_array_are_those_of_a_file(code, noisy):
    scales = np.random.default_rng(1).uniform(0.6, 1, (3, code.matrix.nnz))
    np.save("scales.npy", scales)
    decoders = [
        tanner.Decoder(code, "weighted-min-sum", scales=it) for it in (scales, "scales.npy", [1])
    ]
    held, read, plain = (it.decode(noisy[1], posteriors=True).posteriors for it in decoders)
    assert (held == read).all()
    assert (held != plain).any()
    assert decoders[0].name == decoders[1].name.replace("scales.npy", "array")


def test_threads_share_a_decoder(code, noisy):
    decoder = tanner.Decoder(code, "min-sum")
    with ThreadPoolExecutor(4) as pool:
        outs = list(pool.map(decoder.decode, [noisy[1]] * 16))
    assert all((out.words == outs[0].words).all() for out in outs)


def test_a_channel_has_the_error_rate_of_theory_and_a_seed_fixes_it(code):
    words = np.random.default_rng(1).integers(0, 2, (1000, code.n))
    for flags, rate in [({"ebn0": 3}, math.erfc(math.sqrt(0.5 * 10**0.3)) / 2), ({"p": 0.1}, 0.1)]:
        channel = tanner.Channel(code, seed=5, **flags)
        llrs = channel.transmit(words)
        assert ((llrs < 0) != words).mean() == pytest.approx(
            rate, abs=4 * math.sqrt(rate / words.size)
        )
        # An LLR that is calibrated gives the chance of its own error.
        assert (1 / (1 + np.exp(abs(llrs)))).mean() == pytest.approx(rate, rel=0.03)
        assert (channel.transmit(words) != llrs).any()
        assert (tanner.Channel(code, seed=5, **flags).transmit(words) == llrs).all()
