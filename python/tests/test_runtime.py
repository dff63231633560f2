"""Threads, signals, forks and exits."""

import io
import multiprocessing
import os
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import numpy as np
import pyarrow as pa
import pytest

import parikh
from parikh import Finder, MultiFinder
from parikh._native import Job, answer_rows

on_unix = pytest.mark.skipif(os.name != "posix", reason="needs signals, fork and /dev/zero")


@pytest.mark.parametrize(
    ("search", "make"),
    [
        (Finder("ab").count, lambda: "ab" * 2_000_000),
        (Finder(b"ab").count, lambda: bytearray(b"ab" * 2_000_000)),
        (partial(answer_rows, Finder("ab")._search, Job.COUNT), lambda: pa.array(["ab"] * 99_999)),
    ],
    ids=["text", "buffer", "rows"],
)
def test_other_threads_run_during_a_search(search, make):
    text, go, ran = make(), threading.Event(), threading.Event()
    search(text)
    other = threading.Thread(target=lambda: go.wait() and ran.set())
    interval = sys.getswitchinterval()
    # Now the other thread can run only if this one lets go of the interpreter's lock.
    sys.setswitchinterval(1000)
    try:
        other.start()
        go.set()
        assert any(search(text) is None or ran.is_set() for _ in range(1000))
    finally:
        sys.setswitchinterval(interval)
        other.join()


def test_many_threads_share_a_finder():
    texts = ["aB" * n + "É" * (n % 2) for n in range(1, 20_000, 499)]
    finder, many = Finder("ab", ignore_case=True), MultiFinder(["aB", "É"])

    def search(text):
        rows = finder.rows.count(pa.array([text]))[0].as_py()
        return finder.count(text), rows, finder.cover(text), many.count(text)

    with ThreadPoolExecutor(8) as pool:
        for text, found in zip(texts, pool.map(search, texts), strict=True):
            count = len(text.removesuffix("É")) - 1
            assert found == (count, count, (0, 2), count + text.count("É"))


def test_a_buffer_that_changes_during_a_search():
    buffer, done = np.zeros(3 << 20, np.uint8), threading.Event()

    def scribble():
        dice = np.random.default_rng(1)
        while not done.is_set():
            buffer[:] = np.resize(dice.integers(0, 4, 4099, np.uint8), len(buffer))

    writer = threading.Thread(target=scribble)
    writer.start()
    try:
        for _ in range(5):
            starts = Finder(bytes([0, 1, 2, 3])).find_all(buffer)
            assert np.all(np.diff(starts, prepend=-1, append=len(buffer) - 3) > 0)
    finally:
        done.set()
        writer.join()


def test_a_list_that_shrinks_during_a_search():
    class Shrinking:
        def __hash__(self):
            tokens.clear()
            return 0

    tokens = [Shrinking(), "get", "put"]
    assert Finder(["get", "put"]).find(tokens) == 1


def search_everything(_=None):
    hits = parikh.files.find("ab", io.BytesIO(b"ab" * 300_000), threads=2)
    rows = Finder("ab").rows.count(pa.array(["abab"])).to_pylist()
    return hits.count(), rows, Finder("ab").count("ab" * 9000)


@on_unix
@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_forked_child_can_search():
    wanted = search_everything()
    with multiprocessing.get_context("fork").Pool(2) as pool:
        assert pool.map_async(search_everything, range(2)).get(120) == [wanted] * 2


def run(script):
    return subprocess.run(
        [sys.executable, "-c", script], capture_output=True, timeout=120, text=True
    )


@on_unix
def test_a_stream_that_was_begun_before_a_fork_is_refused_in_the_child():
    done = run("""if True:
        import os, parikh
        hits = iter(parikh.files.find(b"\\0", "/dev/zero", format="bytes"))
        next(hits)
        if os.fork() == 0:
            for _ in hits: pass
        os.wait()
        print(next(hits)["start"])""")
    assert "cannot go on after a fork" in done.stderr
    assert (done.stdout, done.returncode) == ("1\n", 0)


@on_unix
def test_python_can_exit_in_the_middle_of_a_search():
    done = run("""if True:
        import parikh, pyarrow as pa
        hits = parikh.files.find(b"\\0", open("/dev/zero", "rb"), format="bytes")
        reader = pa.RecordBatchReader.from_stream(hits)
        reader.read_next_batch()""")
    assert (done.returncode, done.stderr) == (0, "")


def one_value_many_times(value, rows):
    return pa.DictionaryArray.from_arrays(np.zeros(rows, np.int8), pa.array([value]))


# Each would run for many minutes, or for ever.
ENDLESS = {
    "array": lambda: Finder(b"ab").count(np.broadcast_to(np.uint8(0), 1 << 50)),
    "rows": lambda: Finder("ab").rows.count(one_value_many_times("x" * 100_000, 10_000_000)),
    "long rows": lambda: Finder("ab").rows.count(one_value_many_times("x" * (1 << 26), 100_000)),
    "files": lambda: parikh.files.find("ab", "/dev/zero", format="bytes").count(),
}


@on_unix
@pytest.mark.parametrize("search", ENDLESS.values(), ids=ENDLESS)
def test_a_signal_ends_a_search(search):
    previous = signal.signal(signal.SIGALRM, signal.default_int_handler)
    signal.setitimer(signal.ITIMER_REAL, 0.5)
    try:
        with pytest.raises(KeyboardInterrupt):
            search()
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, previous)


@on_unix
@pytest.mark.parametrize("read", ["pyarrow.table", "polars.DataFrame"])
def test_ctrl_c_comes_through_an_arrow_reader(read):
    done = run(f"""if True:
        import os, signal, parikh, {read.split(".")[0]}
        signal.signal(signal.SIGINT, signal.default_int_handler)
        class Zeros:
            def read(self, size):
                os.kill(os.getpid(), signal.SIGINT)
                return bytes(size)
        try:
            try:
                {read}(parikh.files.find("ab", Zeros(), format="bytes"))
            except Exception:
                pass
            print("swallowed")
        except KeyboardInterrupt:
            print("interrupted")""")
    assert done.stdout == "interrupted\n", done.stderr
