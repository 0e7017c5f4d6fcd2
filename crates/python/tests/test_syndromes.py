from pathlib import Path

import numpy as np
import pytest
import tanner

DATA = Path(__file__).parents[2] / "cli/tests/data/quantum"
CHECKS, LOGICALS = DATA / "bb-72-h.mtx", DATA / "bb-72-logicals.mtx"
BP_OSD = "min-sum:iterations=20+osd:sweep=7"


def errors(frames, p):
    return (np.random.default_rng(1).random((frames, 72)) < p).astype(np.uint8)


@pytest.mark.parametrize("p", [0.04, np.linspace(0.01, 0.08, 72)])
def test_errors_are_those_of_the_command_in_a_batch_or_alone(command, p):
    code, decoder = tanner.Code(CHECKS), tanner.Decoder(CHECKS, BP_OSD)
    code.save("checks.mtx")
    syndromes = code.syndrome(errors(1100, p))
    np.save("syndromes.npy", syndromes)
    np.save("priors.npy", np.broadcast_to(p, 72))
    line = f"decode --code checks.mtx --decoder {BP_OSD} --syndromes --priors priors.npy"
    out = decoder.decode_syndromes(syndromes, p=p)
    assert command(f"{line} syndromes.npy").split() == ["".join(map(str, e)) for e in out.words]
    assert out.is_codeword.all()
    assert (code.syndrome(out.words) == syndromes).all()
    assert (decoder.decode_syndromes(syndromes[1099], p=p).words == out.words[1099]).all()


def test_posteriors_are_exact_on_a_repetition_code():
    decoder = tanner.Decoder([[1, 1, 0], [0, 1, 1]], "map")
    out = decoder.decode_syndromes([[1, 0]] * 5, p=0.1, posteriors=True)
    assert out.posteriors == pytest.approx(np.log(9) * np.array([[-1, 1, 1]] * 5))


def test_a_syndrome_that_no_error_has_leaves_every_bit_undecided():
    out = tanner.Decoder([[1, 1, 0], [1, 1, 0]], "min-sum").decode_syndromes([1, 0], p=0.1)
    assert out.undecided.all()
    assert not out.is_codeword


def test_logical_errors_are_those_of_the_command(same_rows):
    operators = tanner.Code(LOGICALS)
    operators.save("logicals.mtx")
    tanner.Code(CHECKS).save("checks.mtx")
    for logicals in (LOGICALS, operators.matrix, operators.matrix.toarray()):
        rows = tanner.simulate("checks.mtx", BP_OSD, logicals=logicals, p=0.05)
        same_rows(
            rows, f"simulate --code checks.mtx --logicals logicals.mtx --decoder {BP_OSD} --p 0.05"
        )
        assert "-logicals-" in rows[0]["code_id"]
