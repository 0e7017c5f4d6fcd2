"""Pickles, the GIL, signals and terminals."""

import contextlib
import multiprocessing
import os
import pickle
import pty
import signal
import subprocess
import sys
import threading
import time
from pathlib import Path

import numpy as np
import pytest
import tanner

ENDLESS = {"ebn0": 2, "min_errors": 0, "max_frames": 1e15}


def copied(value):
    return pickle.loads(pickle.dumps(value))


def test_a_code_is_pickled_with_all_its_structure_and_without_its_file():
    tanner.Code("tanner:n=155").save("gone.qc")
    codes = [
        tanner.Code("gone.qc", puncture=[3, 9], shorten="0..2"),
        tanner.Code("5g:k=100:n=250", name="mine"),
        tanner.Code("5g-tb:a=200:rate=0.5:g=440:qm=4"),
        tanner.Code("dvb-s2:frame=short:rate=2/3", modulation="8psk"),
        tanner.Code([[1, 1, 0], [0, 1, 1]], modulation="qpsk"),
    ]
    Path("gone.qc").unlink()
    for code in codes:
        copy = copied(code)
        assert (copy.name, copy.modulation, copy.info()) == (
            code.name,
            code.modulation,
            code.info(),
        )


def test_everything_else_is_pickled(code, noisy):
    channel = tanner.Channel(code, ebn0=1)
    channel.transmit(noisy[0])
    assert (copied(channel).transmit(noisy[0]) == channel.transmit(noisy[0])).all()
    out = tanner.Decoder(code).decode(noisy[1], posteriors=True)
    assert (copied(out).posteriors == out.posteriors).all()
    assert (copied(out).messages == out.messages).all()
    rows = tanner.simulate(code, "none", ebn0=1)
    assert copied(tanner.Interrupted(rows)).rows == rows
    assert copied(tanner.plot(rows)).svg == tanner.plot(rows).svg


def test_a_decoder_with_weights_works_in_a_new_process(code, noisy):
    decoder = tanner.Decoder(code, "weighted-min-sum", scales=[0.9, 0.6])
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        out = pool.apply(decoder.decode, [noisy[1]])
    assert (out.words == decoder.decode(noisy[1]).words).all()


@contextlib.contextmanager
def ctrl_c(when=lambda: True):
    """Another thread sends the signal, which it can only do if the GIL is free."""

    def send():
        time.sleep(0.3)
        while not when():
            time.sleep(0.01)
        os.kill(os.getpid(), signal.SIGINT)

    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Thread(target=send, daemon=True).start()
    try:
        with pytest.raises(KeyboardInterrupt) as caught:
            yield caught
    finally:
        signal.signal(signal.SIGINT, before)


@pytest.mark.parametrize("decoder", ["min-sum", {"hard": lambda llrs: llrs < 0}])
def test_ctrl_c_stops_a_run_and_keeps_its_rows(code, decoder):
    output = Path("run.csv")
    with ctrl_c(lambda: output.exists() and output.read_text().count("\n") > 1) as caught:
        tanner.simulate(code, decoder, output=output, **ENDLESS)
    assert caught.value.rows[0]["frames"] > 0
    assert caught.value.rows[0] | {"seconds": 0} == tanner.read(output)[0] | {"seconds": 0}


def test_ctrl_c_stops_other_work_that_would_take_minutes(code):
    decoder = tanner.Decoder(code, "sum-product", iterations=2000, stop="never")
    llrs = np.ones((400_000, code.n), np.float32)
    for work in [
        lambda: decoder.decode(llrs),
        lambda: tanner.floor(code, "min-sum", ebn0=8, precision=0, max_runs=1000, threads=1),
        lambda: tanner.Code("peg:n=100000:m=50000:dv=3"),
    ]:
        with ctrl_c():
            work()


def test_ctrl_c_ends_the_command_cleanly():
    line = "-m tanner simulate --code hamming:n=7 --decoder ml --ebn0 1"
    line += " --min-errors 0 --max-frames 1e15"
    with subprocess.Popen([sys.executable, *line.split()], stdout=subprocess.PIPE) as process:
        process.stdout.readline()
        process.send_signal(signal.SIGINT)
        assert process.wait(60) == 128 + signal.SIGINT


def test_progress_shows_on_a_terminal(code, monkeypatch):
    reader, writer = pty.openpty()
    with os.fdopen(writer, "w") as terminal:
        monkeypatch.setattr(sys, "stderr", terminal)
        tanner.simulate(code, "min-sum", max_seconds=1, **ENDLESS)
        assert b"\r[1/1] min-sum at Eb/N0 = 2 dB" in os.read(reader, 4096)
    os.close(reader)


def test_progress_shows_in_a_notebook_and_not_in_a_log(code, monkeypatch, capsys):
    tanner.simulate(code, "min-sum", max_seconds=0.6, **ENDLESS)
    assert capsys.readouterr().err == ""
    monkeypatch.setitem(sys.modules, "ipykernel", sys)
    tanner.simulate(code, "min-sum", max_seconds=0.6, quiet=True, **ENDLESS)
    assert capsys.readouterr().err == ""
    tanner.simulate(code, "min-sum", max_seconds=1, **ENDLESS)
    assert " frames, " in capsys.readouterr().err
