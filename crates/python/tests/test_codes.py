import json
import re
from pathlib import Path

import numpy as np
import pytest
import tanner
from scipy import sparse

HAMMING = np.array([[1, 1, 1, 0, 1, 0, 0], [1, 1, 0, 1, 0, 1, 0], [1, 0, 1, 1, 0, 0, 1]])


@pytest.mark.parametrize(
    "form",
    [
        np.asfortranarray,
        np.ndarray.tolist,
        lambda h: h.astype(bool),
        lambda h: h.astype(">f2"),
        lambda h: h.astype(object),
        sparse.csr_matrix,
        sparse.csc_array,
        sparse.coo_array,
        sparse.lil_matrix,
        sparse.dok_array,
    ],
)
def test_a_matrix_is_taken_in_any_form(form):
    code = tanner.Code(form(HAMMING))
    assert (code.m, code.n, code.k) == (3, 7, 4)
    assert (code.matrix.toarray() == HAMMING).all()


def test_a_stored_zero_is_no_edge_and_a_tall_matrix_is_not_turned():
    assert tanner.Code(sparse.coo_array(([1, 0, 1], ([0, 0, 0], [0, 1, 2])))).matrix.nnz == 2
    assert tanner.Code(HAMMING.T).n == 3


def test_a_saved_code_is_read_back(code):
    code.save("code.alist")
    assert tanner.Code(Path("code.alist")) == tanner.Code("code.alist") == code


def test_a_table_of_shifts_and_a_generator_are_taken_as_arrays():
    lifted = tanner.Code([[0, 1, -1], [2, -1, 0]], lifting=3)
    blocks = [
        [np.roll(np.eye(3), s, 1) * (s >= 0) for s in row] for row in [[0, 1, -1], [2, -1, 0]]
    ]
    assert (lifted.matrix.toarray() == np.block(blocks)).all()
    assert lifted.info()["lifting"] == 3
    generator = tanner.Code(HAMMING).generator
    assert (tanner.Code(generator, from_generator=True).matrix.toarray() == HAMMING).all()


def test_positions_are_numbers_or_text():
    code = tanner.Code(HAMMING, puncture=6, shorten=range(2))
    assert code == tanner.Code(HAMMING, puncture="6", shorten=np.array([1, 0]))
    assert (code.k, code.sent, code.sent_positions.tolist()) == (2, 4, [2, 3, 4, 5])


@pytest.mark.parametrize("name", ["5g:k=100:n=250", "5g-tb:a=4000:rate=0.2:g=9000:qm=2:rv=0+2"])
def test_words_are_those_of_the_command(command, name):
    code = tanner.Code(name)
    messages = np.random.default_rng(2).integers(0, 2, (66, code.k))
    lines = command(f"encode --code {name}", "\n".join("".join(map(str, m)) for m in messages))
    assert lines.split() == ["".join(map(str, word)) for word in code.encode(messages)]
    whole = code.encode(messages, whole=True)
    assert (whole[:, code.message_positions] == messages).all()
    assert not code.syndrome(whole.reshape(-1, code.n)).any()


def test_a_syndrome_is_h_times_the_word(code):
    words = np.random.default_rng(3).integers(0, 2, (70, code.n))
    assert (code.syndrome(words) == words @ code.matrix.T % 2).all()


def test_info_is_that_of_the_command(command):
    known = json.loads(command("info bch:n=31:k=21 --cycles --distance --json"))
    facts = tanner.Code("bch", n=31, k=21).info(cycles=True, distance=True)
    assert json.loads(json.dumps(facts)) == known
    assert facts["minimum_distance"] == 5


def test_the_catalogue_is_that_of_the_command(command):
    for section, entries in [("codes", tanner.codes()), ("decoders", tanner.decoders())]:
        listed = re.findall(r"^  (\S+) - ", command(f"list {section}"), re.MULTILINE)
        assert listed == list(entries) != []
