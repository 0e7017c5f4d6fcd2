"""One turn of the package `ldpc`: decodes each line of standard input, a syndrome.

Prints the CPU seconds of decoding alone, and then each guess.
Arguments: the file of H, p, the scale, the iterations, and the OSD's method and order, if any.
"""

import sys
import time

import ldpc
import numpy as np


def bits(text: str) -> np.ndarray:
    return np.array([np.frombuffer(line.encode(), np.uint8) - ord("0") for line in text.split()])


def main(matrix: str, p: str, scale: str, iterations: str, *osd: str) -> None:
    with open(matrix) as file:
        checks = bits(file.read())
    options = dict(
        error_rate=float(p),
        bp_method="minimum_sum",
        schedule="parallel",
        ms_scaling_factor=float(scale),
        max_iter=int(iterations),
    )
    if osd:
        decoder = ldpc.BpOsdDecoder(checks, osd_method=osd[0], osd_order=int(osd[1]), **options)
    else:
        decoder = ldpc.BpDecoder(checks, **options)
    syndromes = list(bits(sys.stdin.read()))

    start = time.thread_time()
    guesses = [decoder.decode(syndrome) for syndrome in syndromes]
    print(time.thread_time() - start)
    for guess in guesses:
        print((guess.astype(np.uint8) + ord("0")).tobytes().decode())


main(*sys.argv[1:])
