"""`parikh.files` gives what the command prints."""

import bz2
import gzip
import io
import os
import random
import re
import shlex
import subprocess
import sys
import threading
import time
import warnings
from collections import Counter
from fractions import Fraction
from pathlib import Path

import duckdb
import polars as pl
import psutil
import pyarrow as pa
import pytest

import parikh
from parikh import _keywords, files

BROKEN = "@a\nACGT\n+\nIIII\n@b\nACGT\n+x\nIIII\n"


@pytest.fixture(autouse=True)
def _samples(folder):
    dice = random.Random(1)
    dna = "".join(f">s{i} x\n{''.join(dice.choices('ACGTacgt', k=300))}\n" for i in range(3))
    for name, content in {
        "dna.fa.gz": gzip.compress(dna.encode()),
        "reads.fq": b"@r1\nACGTTGCA\n+\nIIIIIIII\n@r2\nGGCC\n+\nIIII\n",
        "gaps.fa": b">g\nAC-G.TTAC\n",
        "protein.faa": b">p\nMKLVNELTEFAKTCVADESHAGCEKMQNQNQPIK\n",
        "story.txt": 'A "moon starer", Été;\nastronomer\nete\n'.encode(),
        "latin.txt": "кот ток".encode("cp1251"),
        "events.csv": b"open,log in,read\nlog in,open\n",
        "log.csv": b"case,event,seq\n1,open,ACG\n2,open,TT\n1,read,GCA\n",
        "entry.gb": b"LOCUS       p 4 bp\nORIGIN\n        1 tgca\n//\n",
        "patterns.txt": b"ACG\nTTGA\n",
        "table.csv": b"id,Motif\n1,ACG\n2,TTGA\n",
        "peaks.txt": b"1162.6234\n",
        "bad.fq": BROKEN.encode(),
    }.items():
        Path(name).write_bytes(content)


# ruff: noqa: C408, E501
# The command's arguments, and the function's with its keywords.
CALLS = [
    ("find ACGT dna.fa.gz reads.fq", ["ACGT", ["dna.fa.gz", Path("reads.fq")]], {}),
    ("find AAC dna.fa.gz --both-strands -k 1", ["AAC", "dna.fa.gz"], dict(both_strands=True, within=1)),
    ("find ACG dna.fa.gz --merge --circular", [b"ACG", "dna.fa.gz"], dict(merge=True, circular=True)),
    ("find --counts A=2,C=1 dna.fa.gz", ["dna.fa.gz"], dict(counts={"A": 2, "C": 1})),
    ("find AAC dna.fa.gz --format auto", [Counter(b"AAC"), "dna.fa.gz"], dict(format="auto")),
    ("find -f patterns.txt dna.fa.gz", ["dna.fa.gz"], dict(patterns="patterns.txt")),
    ("find -f patterns.txt dna.fa.gz", [], dict(files="dna.fa.gz", patterns=["ACG", "TTGA"])),
    ("pack -f table.csv --pattern-column motif dna.fa.gz", ["dna.fa.gz"], dict(patterns=Path("table.csv"), pattern_column="motif")),
    ("find -d ARY dna.fa.gz --alphabet dna", ["ARY", "dna.fa.gz"], dict(degenerate=True, alphabet="dna")),
    ("find aC dna.fa.gz --case-sensitive --verify", ["aC", "dna.fa.gz"], dict(case_sensitive=True, verify=True)),
    ("find CGT gaps.fa --ignore-gaps -j 1 --backend scalar", ["CGT", "gaps.fa"], dict(ignore_gaps=True, threads=1, backend="scalar")),
    ("find VIK protein.faa --equate IL", ["VIK", "protein.faa"], dict(equate="IL")),
    ("find astronomer story.txt --letters", ["astronomer", "story.txt"], dict(letters=True)),
    ("find tee story.txt -i --ignore-accents --lines", ["tee", "story.txt"], dict(ignore_case=True, ignore_accents=True, lines=True)),
    ("find tee story.txt -x", ["tee", "story.txt"], dict(whole=True, within=None)),
    ("find кто latin.txt --encoding windows-1251", ["кто", "latin.txt"], dict(encoding="windows-1251")),
    ("find кто latin.txt --format bytes -k 6", ["кто", "latin.txt"], dict(format="bytes", within=6)),
    ("find 'open,log in' events.csv --format tokens --separator ,", [["open", "log in"], "events.csv"], dict(format="tokens", separator=",")),
    ("find 'read open' log.csv --column event --group-by 1", [["read", "open"], "log.csv"], dict(column="event", group_by=1)),
    ("find agc log.csv --column seq --alphabet dna -m 1", ["agc", "log.csv"], dict(column="seq", alphabet="dna", max_count=1)),
    ("find ACG entry.gb --format genbank", ["ACG", "entry.gb"], dict(format="genbank")),
    ("find TT reads.fq story.txt -v", ["TT", ["reads.fq", "story.txt"]], dict(invert=True)),
    ("pack AC dna.fa.gz -k 1 --weights G=3,A=-1", ["AC", "dna.fa.gz"], dict(within=1, weights={"G": 3, "A": -1})),
    ("longest AACCGT dna.fa.gz story.txt", ["AACCGT", ["dna.fa.gz", "story.txt"]], {}),
    ("cover AAAAT dna.fa.gz", ["AAAAT", "dna.fa.gz"], {}),
    ("windows -w 6 --min QN=50% --max P=0 --merge --trim protein.faa", ["protein.faa"], dict(width=6, min={"QN": Fraction(1, 2)}, max={"P": 0}, merge=True, trim=True)),
    ("windows -w 50 --step 25 --tally GC --tally A dna.fa.gz", ["dna.fa.gz"], dict(width=50, step=25, tally=["GC", "A"])),
    ("mass 1162.6234 protein.faa --ppm 20", [1162.6234, "protein.faa"], dict(ppm=20)),
    ("mass -f peaks.txt protein.faa --enzyme trypsin --semi --missed 1", ["protein.faa"], dict(patterns="peaks.txt", enzyme="trypsin", semi=True, missed=1)),
    ("mass 582.319,500 protein.faa --charge 2,3 --da 9 --average", [["582.319", 500], "protein.faa"], dict(charge=[2, 3], da=9, average=True)),
    ("mass 1342.73,500.1 protein.faa --da 1 --enzyme trypsin --clip-met --fixed C-term=10 --variable protein-N-term=42,ST=80", ["1342.73,500.1", "protein.faa"], dict(da=1, enzyme="trypsin", clip_met=True, fixed={"C-term": 10}, variable={"protein-N-term": 42, "ST": 80})),
    ("find M.n[43]KLVN*.E protein.faa", ["M.n[43]KLVN*.E", "protein.faa"], {}),
    ("mass 900 protein.faa --da 30 --fixed C=57.02 --variable M=16 --variable M=32 --max-variable 1 --residue E=130 --ends 17", ["900", "protein.faa"], dict(da=30, fixed={"C": 57.02}, variable={"M": [16, 32]}, max_variable=1, residue={"E": 130}, ends=17)),
]  # fmt: skip


def filled(rows):
    return [{name: value for name, value in row.items() if value is not None} for row in rows]


@pytest.mark.filterwarnings("ignore::parikh.InputWarning")
@pytest.mark.parametrize(("line", "args", "keywords"), CALLS, ids=[call[0] for call in CALLS])
def test_the_hits_are_the_commands(printed, line, args, keywords):
    wanted = printed(*shlex.split(line))
    hits = getattr(files, line.split()[0])(*args, **keywords)
    assert wanted
    assert [list(hit.items()) for hit in hits] == [list(hit.items()) for hit in wanted]
    assert filled(pa.table(hits).to_pylist()) == wanted
    assert hits.count() == len(wanted)


@pytest.mark.parametrize("command", _keywords._KNOWN)
def test_every_long_option_is_a_keyword(command):
    text = subprocess.check_output([sys.executable, "-m", "parikh", command, "--help"], text=True)
    options = re.findall(r"^ {2,6}(?:-\w, )?--([a-z-]+)", text, re.MULTILINE)
    writing = {"count", "quiet", "files_with_matches", "output", "color", "plot", "help"}
    positional = {"pattern", "width"}
    names = {name.replace("-", "_") for name in options}
    assert names - writing - positional == {*_keywords._KNOWN[command]} - {"records"}


def test_records_come_back_as_bytes():
    hits = files.find("CC", ["reads.fq", io.BytesIO(b"AC\nC\xe9 CC\r\n")], records=True)
    with pytest.warns(parikh.InputWarning, match="1252"):
        entries = [hit["entry"] for hit in hits]
    assert entries == [b"@r2\nGGCC\n+\nIIII\n", b"C\xe9 CC\r\n"]
    rows = files.find("read", "log.csv", column=2, group_by="case", records=True, invert=True)
    assert pl.DataFrame(rows).select("record", "entry").rows() == [("2", b"2,open,TT\n")]


def test_a_bad_file_in_a_folder_does_not_stop_the_others():
    Path("d/e").mkdir(parents=True)
    for name, content in {"d/z.txt": "CA", "d/e/bad.fq": BROKEN, "d/a.txt": "AC"}.items():
        Path(name).write_text(content)
    with pytest.warns(parikh.InputWarning, match="bad.fq:7.*passed over"):
        found = [
            Path(hit["file"]).name for hit in files.find("AC", "d", recursive=True, max_count=3)
        ]
    assert found == ["a.txt", "bad.fq", "bad.fq", "z.txt"]
    with pytest.raises(parikh.InputError):
        list(files.find("AC", "d/e/bad.fq", recursive=True))


def test_each_engine_reads_the_stream():
    hits = files.find("ACGT", io.BytesIO(gzip.decompress(Path("dna.fa.gz").read_bytes())))
    count = duckdb.sql("select count(*) from hits").fetchall()[0][0]
    hits = files.find("ACGT", "dna.fa.gz")
    assert filled(pl.DataFrame(hits).to_dicts()) == list(hits)
    assert count == hits.count() > 0
    assert pa.schema(hits) == pa.table(hits).schema
    assert repr(hits).startswith("<parikh.files.Hits in 'dna.fa.gz': file, record, start, end")


def test_no_hits_still_have_their_columns():
    for given in "reads.fq", []:
        frame = pl.DataFrame(files.find("WWW", given, format="fastq", alphabet="protein"))
        assert (frame.height, frame.columns) == (0, ["file", "record", "start", "end", "matched"])


def test_file_objects():
    wanted = list(files.find("ACGT", "dna.fa.gz"))
    with open("dna.fa.gz", "rb") as raw, gzip.open("dna.fa.gz") as unpacked:
        hits = files.find("ACGT", [raw, unpacked])
        assert list(hits) == wanted * 2
        assert not raw.closed
        with pytest.raises(ValueError, match="only once"):
            list(hits)
    assert files.find("ab", io.BytesIO(bz2.compress(b"abab"))).count() == 3
    assert files.find("ab", io.BytesIO()).count() == 0


class Endless:
    def __init__(self, unit):
        self.unit, self.bytes_read = unit, 0

    def read(self, size):
        self.bytes_read += size
        return self.unit * (size // len(self.unit))


def wait_until(is_met):
    deadline = time.monotonic() + 60
    while not is_met():
        assert time.monotonic() < deadline
        time.sleep(0.01)


def search_threads():
    tasks = Path("/proc/self/task")
    names = []
    for task in tasks.iterdir():
        try:
            names.append((task / "comm").read_text())
        except OSError:
            continue  # It has just ended.
    return sum(name.startswith("parikh") for name in names)


@pytest.mark.skipif(not psutil.LINUX, reason="threads are found by name in /proc")
@pytest.mark.parametrize("as_arrow", [False, True])
def test_the_stream_is_lazy_and_bounded_and_dropping_it_stops_the_search(as_arrow):
    source = Endless(b"ab")
    hits = files.find("ab", source)
    reader = pa.RecordBatchReader.from_stream(hits) if as_arrow else iter(hits)
    assert source.bytes_read == 0
    while not len(next(reader)):
        pass
    assert search_threads() > 0
    assert source.bytes_read < 32 << 20
    del reader
    wait_until(lambda: search_threads() == 0)


@pytest.mark.skipif(not psutil.LINUX, reason="threads are found by name in /proc")
def test_dropping_stops_a_search_that_finds_nothing():
    reader = pa.RecordBatchReader.from_stream(files.find("ab", "/dev/zero", format="bytes"))
    assert reader.read_next_batch().num_rows == 0
    assert search_threads() > 0
    reader.close()
    wait_until(lambda: search_threads() == 0)


def test_hits_fill_several_batches_in_order():
    table = pa.table(files.find("ab", io.BytesIO(b"ab" * 50_000)))
    assert len(table.to_batches()) > 2
    assert table["start"].to_pylist() == list(range(99_999))


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="needs named pipes")
def test_a_named_pipe():
    os.mkfifo("pipe")
    writer = threading.Thread(target=Path("pipe").write_bytes, args=(b"abab",), daemon=True)
    writer.start()
    hits = files.find("ab", "pipe")
    assert hits.count() == 3
    with pytest.raises(ValueError, match="only once"):
        hits.count()


def test_a_path_is_fixed_when_the_search_is_made(monkeypatch):
    hits = files.find("GGCC", "reads.fq")
    monkeypatch.chdir("..")
    assert [hit["file"] for hit in hits] == ["reads.fq"]


def test_a_bad_file_gives_its_earlier_hits_and_then_its_place():
    found = []
    with pytest.raises(parikh.InputError, match=r"^bad\.fq:7: ") as caught:
        found.extend(files.find("ACG", ["bad.fq", "reads.fq"]))
    assert (caught.value.file, caught.value.line) == ("bad.fq", 7)
    assert isinstance(caught.value, ValueError)
    assert [hit["record"] for hit in found] == ["a", "b"]


@pytest.mark.parametrize(
    "read", [pa.table, pl.DataFrame, lambda h: duckdb.from_arrow(h).fetchall()]
)
def test_an_engine_passes_on_the_cause(read):
    with pytest.raises(Exception, match=r"InputError: bad\.fq:7: "):
        read(files.find("ACG", "bad.fq"))


def test_a_file_objects_own_exception_comes_through():
    class Failing:
        def read(self, size):
            raise ConnectionResetError("gone\0")

    with pytest.raises(ConnectionResetError):
        files.find("ab", Failing()).count()
    with pytest.raises(OSError, match="ConnectionResetError: gone"):
        pa.table(files.find("ab", Failing()))


def test_a_warning_names_the_file_and_a_keyword_and_points_at_the_caller():
    with pytest.warns(parikh.InputWarning, match="^latin.txt.*encoding") as caught:
        assert files.find(" ", "latin.txt").count() == 1
    assert (caught[0].message.file, caught[0].filename) == ("latin.txt", __file__)
    assert "--" not in str(caught[0].message)
    with warnings.catch_warnings(action="error"), pytest.raises(parikh.InputWarning):
        list(files.find(" ", "latin.txt"))


def test_progress(capsys):
    assert files.find("ACGT", ["dna.fa.gz", "reads.fq"], progress=True).count() > 0
    assert "100%" in capsys.readouterr().err
    assert files.find("ab", io.BytesIO(b"ab" * 1000), progress=True).count() == 1999
    assert "2.00kB" in capsys.readouterr().err


def test_a_score_beyond_64_bits():
    with pytest.raises(OverflowError, match="score"):
        list(files.longest("aa", io.BytesIO(b"aa"), weights={"a": 2**63 - 1}))


@pytest.mark.parametrize(
    ("call", "error", "words"),
    [
        (lambda: files.find("A", "none.fa"), FileNotFoundError, "none.fa"),
        (lambda: files.find("reads.fq", patterns="none.txt"), FileNotFoundError, "none.txt"),
        (lambda: files.find("A", ".").count(), IsADirectoryError, r"'\.'"),
        (lambda: files.find("A"), TypeError, "files to search are missing"),
        (lambda: files.find("A", 3), TypeError, "path or a binary file object"),
        (lambda: files.find("A", b">r\nA"), TypeError, "io.BytesIO"),
        (lambda: files.find("A", io.StringIO("A")), TypeError, '"rb"'),
        (lambda: files.find(3, "reads.fq"), TypeError, "pattern must be"),
        (lambda: files.find("A", "reads.fq", counts={"A": 1}), TypeError, "exactly one of"),
        (lambda: files.find("A", "reads.fq", both_strand=True), TypeError, "'both_strands'"),
        (lambda: files.cover("A", "reads.fq", within=1), TypeError, "'within'"),
        (lambda: files.find("A", "reads.fq", merge="yes"), TypeError, "True or False"),
        (lambda: files.find("A", "reads.fq", threads=0), ValueError, "threads must be at least"),
        (lambda: files.find("A", "reads.fq", format="bam"), ValueError, "bam"),
        (lambda: files.find("A", "reads.fq", encoding="klingon"), ValueError, "klingon"),
        (lambda: files.find("A", "reads.fq", backend="gpu"), ValueError, "scalar"),
        (lambda: files.find("A", "reads.fq", whole=True, merge=True), ValueError, "merge"),
        (lambda: files.find("A", "reads.fq", pattern_column=1), ValueError, "needs a file"),
        (lambda: files.find("a", "story.txt", both_strands=True).count(), ValueError, "`both_"),
        (lambda: files.windows("reads.fq", width=0, min={"A": 1}), ValueError, "width"),
        (lambda: files.windows("reads.fq", width=3, min={"A": "x"}), ValueError, "no amount"),
        (lambda: files.mass(float("nan"), "protein.faa"), ValueError, "nan"),
        (lambda: files.mass([None], "protein.faa"), TypeError, "must be a number"),
        (lambda: files.mass(900, "protein.faa", enzyme="spit"), ValueError, "spit"),
        (lambda: files.mass(900, "protein.faa", residue={"CC": 1}), ValueError, "one character"),
        (lambda: files.mass(900, "protein.faa", fixed={"X-term": 1}), ValueError, "no terminus"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_refusal(call, error, words):
    with pytest.raises(error, match=words):
        call()
