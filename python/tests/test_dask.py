"""`parikh.dask`, on a cluster of two worker processes."""

import gzip
import os
import random
import time
import zipfile
from pathlib import Path

import fsspec
import pandas as pd
import psutil
import pytest
from distributed import Client, LocalCluster
from fsspec.implementations.memory import MemoryFileSystem

import parikh
from stalling import StallingFileSystem

LOOPBACK = {
    "host": "127.0.0.1",
    "dashboard_address": "127.0.0.1:0",
    "worker_dashboard_address": "127.0.0.1:0",
}


@pytest.fixture(scope="module")
def client():
    cluster = LocalCluster(n_workers=2, threads_per_worker=1, processes=True, **LOOPBACK)
    with cluster, Client(cluster, set_as_default=False) as client:
        yield client


@pytest.fixture
def parts(folder):
    """Some files of reads, of which the first has no hit."""
    dice, names = random.Random(1), [f"part{i}.fa.gz" for i in range(6)]
    for i, name in enumerate(names):
        reads = (f">r{i}.{j}\n{''.join(dice.choices('ACGT', k=150))}\n" for j in range(i * 100))
        Path(name).write_bytes(gzip.compress("".join([">first\nTTTT\n", *reads]).encode()))
    return names


def rows(frame):
    records = frame.to_dict("records")
    return [{name: value for name, value in row.items() if not pd.isna(value)} for row in records]


def test_a_glob_gives_the_commands_hits_in_order(client, parts, printed):
    frame = parikh.dask.find("AACCGGT", "part*.fa.gz", both_strands=True)
    result = client.compute(frame).result()
    assert frame.npartitions == len(parts)
    assert result.dtypes.to_dict() == frame.dtypes.to_dict()
    assert rows(result) == printed("find", "AACCGGT", "--both-strands", *parts)
    assert client.compute(frame.groupby("file").start.count()).result().sum() == len(result)


@pytest.mark.filterwarnings("ignore::parikh.InputWarning")
def test_the_tables_in_a_folder_give_their_rows(client, folder):
    Path("logs/b").mkdir(parents=True)
    for name in "logs/c.csv", "logs/b/a.csv":
        Path(name).write_text("case,event\n1,open\n2,open\n1,read\n")
    Path("logs/b/notes.txt").write_text("no table\n")
    keywords = {"column": "event", "group_by": "case", "records": True, "recursive": True}
    wanted = list(parikh.files.find("read", "logs", **keywords))
    assert [hit["entry"] for hit in wanted] == [b"1,open\n1,read\n"] * 2
    assert rows(client.compute(parikh.dask.find("read", "logs", **keywords)).result()) == wanted


def test_every_search_with_files_in_the_order_given(client, parts):
    Path("patterns.txt").write_text("AAAAAC\nGGGGGT\n")
    Path("protein[1].faa").write_text(">p\nMKLVNELTEFAKTC\n")
    given = [parts[2], Path(parts[0]), parts[1], parts[2]]
    for search, args, keywords in [
        ("find", [given], {"patterns": "patterns.txt"}),
        ("pack", ["AAC", given], {}),
        ("longest", ["AACCGT", given], {"weights": {"A": 2}}),
        ("cover", [{"G": 9}, given], {}),
        ("windows", [given], {"width": 20, "min": {"GC": "80%"}, "merge": True}),
        ("mass", [1332.718, "protein[1].faa"], {"clip_met": True, "fixed": {"protein-N-term": 42}}),
        ("mass", [1162.6234, "protein[1].faa"], {"enzyme": "trypsin"}),
    ]:
        wanted = list(getattr(parikh.files, search)(*args, **keywords))
        frame = getattr(parikh.dask, search)(*args, **keywords)
        assert wanted
        assert rows(client.compute(frame).result()) == wanted, search


def test_workers_need_not_see_the_file_of_patterns(client, parts):
    Path("patterns.txt").write_text("TTTT\n")
    frame = parikh.dask.find(parts[0], patterns="patterns.txt")
    os.remove("patterns.txt")
    assert client.compute(frame).result().pattern.tolist() == ["TTTT"]


def test_files_in_an_archive(client, parts):
    with zipfile.ZipFile("all.zip", "w") as archive:
        for name in parts:
            archive.write(name)
    frame = parikh.dask.find("AACCGGT", f"zip://*.gz::{Path('all.zip').resolve()}")
    wanted = [
        {**hit, "file": f"zip://{hit['file']}"} for hit in parikh.files.find("AACCGGT", parts)
    ]
    assert rows(client.compute(frame).result()) == wanted


def test_a_changed_file_is_searched_anew(client, folder):
    Path("text").write_text("ab")
    before = client.persist(parikh.dask.find("ab", "text"))
    assert len(client.compute(before).result()) == 1
    Path("text").write_text("abab")
    assert len(client.compute(parikh.dask.find("ab", "text")).result()) == 3


def test_errors_and_warnings_reach_the_client(client, folder):
    Path("bad.fq").write_text("@a\nACGT\n+x\nIIII\n")
    with pytest.raises(parikh.InputError) as caught:
        client.compute(parikh.dask.find("AC", "*.fq")).result()
    assert (caught.value.file, caught.value.line) == ("bad.fq", 3)
    Path("latin.txt").write_bytes(b"ab\xe9")
    with pytest.warns(parikh.InputWarning, match="latin.txt") as warned:  # noqa: PT031
        client.compute(parikh.dask.find("ab", "latin.txt")).result()
        wait_for(lambda: any(w.category is parikh.InputWarning for w in warned))


def wait_for(is_met):
    deadline = time.monotonic() + 120
    while not is_met():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def test_no_hit_is_lost_or_doubled_when_a_worker_is_killed(client, parts, folder):
    fsspec.register_implementation("stalling", StallingFileSystem, clobber=True)
    note = folder / "stalled"
    options = {"note": str(note), "stall_in": parts[3]}
    frame = parikh.dask.find("AACCGGT", f"stalling://{folder}/part*", storage_options=options)
    future = client.compute(frame)
    wait_for(lambda: note.exists() and note.read_text())
    victim = int(note.read_text())
    assert victim in client.run(os.getpid).values()
    psutil.Process(victim).kill()
    found = rows(future.result(timeout=120).drop(columns="file"))
    wanted = list(parikh.files.find("AACCGGT", parts))
    assert found == [{name: hit[name] for name in hit.keys() - {"file"}} for hit in wanted]
    client.wait_for_workers(2, timeout=120)


def test_without_a_cluster():
    MemoryFileSystem().pipe({"/texts/b": b"abab", "/texts/a": b"ba"})
    frame = parikh.dask.find("ab", "memory://texts/*").compute(scheduler="threads")
    assert frame.file.tolist() == ["memory:///texts/a"] + ["memory:///texts/b"] * 3


@pytest.mark.parametrize(
    ("files", "keywords", "error", "words"),
    [
        ("none*", {}, FileNotFoundError, r"no file matches 'none\*'"),
        (["part0.fa.gz", "none"], {}, FileNotFoundError, "'none'"),
        (".", {}, FileNotFoundError, "name the files in it"),
        ([], {}, ValueError, "empty"),
        (3, {}, TypeError, "a path, a glob or a URL"),
        ("part*", {"format": "bam"}, ValueError, "bam"),
    ],
)
def test_a_mistake_is_refused_before_any_task(parts, files, keywords, error, words):
    with pytest.raises(error, match=words):
        parikh.dask.find("AC", files, **keywords)
