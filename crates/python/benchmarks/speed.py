"""The package's speed beside the Rust library's, and beside an installed Sionna or `ldpc`.

Contenders take turns on the same frames, each on one thread, and are timed by the processor time
that they use. A figure is the median, ± half the range, and a ratio is taken within each round.
"""

import argparse
import os
import resource
import statistics
import subprocess
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

os.environ["OMP_NUM_THREADS"] = os.environ["OPENBLAS_NUM_THREADS"] = "1"

import numpy as np
import tanner
from numpy.typing import NDArray

Array = NDArray[Any]
# From a batch of frames to the decided bits.
Decode = Callable[[Array], Array]
# Takes a turn, and gives its frames a second.
Turn = Callable[[], float]

PEG, NR = "peg:n=1008:m=504:dv=3", "5g:k=1000:n=2000"
ROUNDS, SECONDS, ITERATIONS = 5, 0.3, 20


def frames(code: tanner.Code, count: int, **channel: Any) -> tuple[Array, Array, Array]:
    messages = np.random.default_rng(1).integers(0, 2, (count, code.k))
    words = code.encode(messages)
    return messages, words, tanner.Channel(code, **channel).transmit(words)


def timed(decode: Callable[[Array], object], given: Array) -> float:
    start, done = time.process_time(), 0
    while time.process_time() - start < SECONDS:
        decode(given)
        done += len(given)
    return done / (time.process_time() - start)


def race(*turns: Turn) -> list[Array]:
    return list(np.transpose([[turn() for turn in turns] for _ in range(ROUNDS)]))


def figure(values: Array) -> str:
    median = statistics.median(values)
    return f"{float(f'{median:.3g}'):,g} ±{np.ptp(values) / 2 / abs(median):.0%}"


def row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def library_turn(line: list[str], count: int) -> Turn:
    """The time of a run that decodes nothing is taken off."""

    def seconds(repeats: int) -> float:
        before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
        subprocess.run([*line, str(repeats)], check=True)
        return float(sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before)

    repeats = 1
    while seconds(repeats) < SECONDS:
        repeats *= 2
    return lambda: count * repeats / (seconds(repeats) - seconds(0))


def words_of(decoder: tanner.Decoder, llrs: Array) -> Array:
    return decoder.decode(llrs).words


def each(decode: Callable[[Array], object], llrs: list[Array]) -> None:
    for frame in llrs:
        decode(frame)


def beside_library(program: str, file: Path) -> None:
    row("Batch", "Frames/s from Python", "Over `arrays`", "Over `decode_all`", "Over single frames")
    for name, decoder_name, ebn0 in [
        (PEG, "sum-product", 2.5),
        (PEG, "min-sum:iterations=20", 3),
        (PEG, "min-sum:iterations=20:precision=i8", 3),
        (NR, "min-sum:iterations=20:precision=i8", 2),
    ]:
        decoder = tanner.Decoder(name, decoder_name)
        llrs = frames(decoder.code, 4096, ebn0=ebn0)[2]
        llrs.tofile(file)
        ways = [
            library_turn([program, name, decoder_name, str(file), way], len(llrs))
            for way in ("arrays", "decode_all")
        ]
        decode = partial(words_of, decoder)
        ours, *others = race(
            partial(timed, decode, llrs), *ways, partial(timed, partial(each, decode), llrs[:256])
        )
        row(f"{name}, {decoder_name}", figure(ours), *(figure(ours / it) for it in others))


def one_frame(program: str, file: Path) -> None:
    row("One frame", "µs in Rust", "µs more from Python", "µs more with `.words`")
    for name in ["hamming:n=7", "peg:n=96:m=48:dv=3"]:
        decoder = tanner.Decoder(name, "min-sum")
        llrs = frames(decoder.code, 1024, ebn0=5)[2]
        llrs.tofile(file)
        ways = [
            partial(timed, partial(each, it), list(llrs))
            for it in (decoder.decode, partial(words_of, decoder))
        ]
        rust, *ours = race(
            library_turn([program, name, "min-sum", str(file), "singly"], len(llrs)), *ways
        )
        row(name, figure(1e6 / rust), *(figure(1e6 / it - 1e6 / rust) for it in ours))


def compare(
    label: str, given: Array, truth: Array, batch: int, peer: Decode, *ours: Decode
) -> None:
    """The peer gets batches of the size that suits it."""
    found = np.concatenate([peer(given[at : at + batch]) for at in range(0, len(given), batch)])
    errors = [
        int((it != truth).any(axis=1).sum()) for it in (found, *(decode(given) for decode in ours))
    ]
    theirs, *rates = race(
        partial(timed, peer, given[:batch]), *(partial(timed, it, given) for it in ours)
    )
    row(label, figure(theirs), *(figure(it / theirs) for it in rates), f"{errors} of {len(given)}")


def beside_sionna(compiled: bool) -> None:
    import torch
    from sionna.phy.fec.ldpc import LDPC5GDecoder, LDPC5GEncoder, LDPCBPDecoder

    torch.set_num_threads(1)
    torch.set_grad_enabled(False)
    row("Sionna", "Its frames/s", "Tanner over it", "With no early stop", "Frame errors")
    rules = {"boxplus-phi": "sum-product", "minsum": "min-sum:scale=1:schedule=flooding"}
    for name, rule, ebn0 in [
        (PEG, "boxplus-phi", 2),
        (PEG, "minsum", 2.25),
        (NR, "boxplus-phi", 1.5),
    ]:
        code, keys = tanner.Code(name), {"cn_update": rule, "num_iter": ITERATIONS}
        messages, words, llrs = frames(code, 2048, ebn0=ebn0)
        if name == NR:
            model, field, truth = (
                LDPC5GDecoder(LDPC5GEncoder(code.k, code.sent), **keys),
                "messages",
                messages,
            )
        else:
            model, field, truth = LDPCBPDecoder(code.matrix, **keys), "words", words
        model = torch.compile(model) if compiled else model

        def peer(logits: Array, model: Any = model) -> Array:
            return np.asarray(model(torch.from_numpy(logits)))

        def ours(decoder: tanner.Decoder, logits: Array, field: str = field) -> Array:
            return np.asarray(getattr(decoder.decode(logits, positive_is_one=True), field))

        stops = [
            tanner.Decoder(code, rules[rule], iterations=ITERATIONS, stop=it)
            for it in ("codeword", "never")
        ]
        batch = 64 if compiled else max([16, 64, 256], key=lambda size: timed(peer, -llrs[:size]))
        compare(
            f"{name}, {rule}, {ebn0} dB",
            -llrs,
            truth,
            batch,
            peer,
            *(partial(ours, it) for it in stops),
        )


def beside_ldpc() -> None:
    from ldpc import BpDecoder

    row("`ldpc`", "Its frames/s", "Tanner over it", "Frame errors")
    code = tanner.Code(PEG)
    rules = {"product_sum": "sum-product", "minimum_sum": "min-sum:scale=0.75:schedule=flooding"}
    for rule, name in rules.items():
        keys = {"max_iter": ITERATIONS, "bp_method": rule, "ms_scaling_factor": 0.75}
        model = BpDecoder(code.matrix, error_rate=0.06, input_vector_type="received_vector", **keys)
        decoder = tanner.Decoder(code, name, iterations=ITERATIONS)

        def hard(bits: Array, model: Any = model) -> Array:
            return np.array([model.decode(word) for word in bits])

        def soft(llrs: Array, model: Any = model) -> Array:
            found = []
            for bits, chances in zip(
                (llrs < 0).view(np.uint8), 1 / (1 + np.exp(abs(llrs), dtype=float)), strict=True
            ):
                model.update_channel_probs(chances)
                found.append(model.decode(bits))
            return np.array(found)

        def ours(bits: Array, decoder: tanner.Decoder = decoder) -> Array:
            return decoder.decode_bits(bits, p=0.06).words

        _, words, llrs = frames(code, 2048, p=0.06)
        compare(f"{rule}, p = 0.06", (llrs < 0).view(np.uint8), words, 512, hard, ours)
        _, words, llrs = frames(code, 2048, ebn0=2)
        compare(f"{rule}, 2 dB", llrs, words, 512, soft, partial(words_of, decoder))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--library", metavar="PATH", help="a release build of the example library-rate"
    )
    parser.add_argument("--sionna", action="store_true")
    parser.add_argument("--compiled", action="store_true", help="Sionna under torch.compile")
    parser.add_argument("--ldpc", action="store_true")
    arguments = parser.parse_args()
    if arguments.library:
        with tempfile.TemporaryDirectory() as folder:
            beside_library(arguments.library, Path(folder, "frames.f32"))
            one_frame(arguments.library, Path(folder, "frames.f32"))
    if arguments.ldpc:
        beside_ldpc()
    if arguments.sionna:
        beside_sionna(arguments.compiled)


if __name__ == "__main__":
    main()
