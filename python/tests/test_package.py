"""The package as it is installed: its names, its stubs, its examples and its command."""

import doctest
import importlib
import inspect
import pkgutil
import shutil
import signal
import subprocess
import sys
import tomllib
from importlib.metadata import requires
from pathlib import Path

import dask
import pytest

import parikh
from manual import blocks

MODULES = [f"parikh.{module.name}" for module in pkgutil.iter_modules(parikh.__path__)]


def python(*args, **options):
    return subprocess.run([sys.executable, *args], capture_output=True, text=True, **options)


def public(value):
    return " ".join(name for name in dir(value) if not name.startswith("_"))


def test_the_public_names():
    """Each is for good: one may be added here, and none removed."""
    finder, windows, many = parikh.Finder("a"), parikh.Windows(1), parikh.MultiFinder([])
    assert public(parikh) == (
        "Counterexample Finder InputError InputWarning MassFinder MultiFinder Report Windows audit "
        "dask files"
    )
    assert parikh.dask.__all__ == ["cover", "find", "longest", "mass", "pack", "windows"]
    assert parikh.files.__all__ == ["Hits", *parikh.dask.__all__]
    assert public(parikh.files.Hits) == "count to_arrow to_pandas to_polars"
    for searcher, names in [
        (finder, "count cover find find_all is_match longest pack regions rows spans"),
        (windows, "count find find_all is_match regions rows spans"),
        (many, "count find_all is_match pack rows spans"),
        (parikh.MassFinder(500), "count find_all is_match pack rows spans"),
    ]:
        assert public(searcher) == names
        assert public(searcher.rows) == names.replace(" rows", "")
        assert all(inspect.getdoc(getattr(type(searcher), name)) for name in names.split())


def test_the_version_is_the_crates(root):
    assert (
        parikh.__version__ == tomllib.loads((root / "Cargo.toml").read_text())["package"]["version"]
    )


def test_the_stubs_match_the_native_module(root, folder):
    config = ["--mypy-config-file", root / "pyproject.toml"]
    done = python("-m", "mypy.stubtest", "parikh._native", *config)
    assert done.returncode == 0, done.stdout + done.stderr
    assert Path(parikh.__file__).with_name("py.typed").exists()


def assert_examples_run(text, name, names):
    test = doctest.DocTestParser().get_doctest(text, names, name, name, 0)
    report = []
    runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE)
    assert not runner.run(test, out=report.append).failed, "".join(report)
    return len(test.examples)


def test_the_docstrings_examples():
    count = 0
    for module in map(importlib.import_module, ["parikh", *MODULES]):
        names = {
            **vars(module),
            "parikh": parikh,
            **{n: getattr(parikh, n) for n in parikh.__all__},
        }
        tests = doctest.DocTestFinder().find(module)
        count += sum(assert_examples_run(test.docstring, test.name, names) for test in tests)
    assert count > 40


@pytest.mark.parametrize("page", ["docs/python.md", "README.md"])
def test_the_manuals_examples(root, folder, page):
    shutil.copytree(root / "examples/data", "examples/data")
    sessions = [code for language, code in blocks(page) if language == "pycon"]
    with dask.config.set(scheduler="synchronous"):
        assert assert_examples_run("\n".join(sessions), page, {}) > 1


def test_numpy_is_all_that_it_needs():
    assert [need for need in requires("parikh") if "extra" not in need] == ["numpy>=1.24"]
    done = python(
        "-c",
        """if True:
        import io, sys
        sys.modules.update(dict.fromkeys(["pyarrow", "polars", "dask", "tqdm"]))
        import parikh
        print(parikh.Finder("ab").rows.count(["ab"]), parikh.files.find("a", io.BytesIO()).count())
        import pandas
        print(parikh.Finder("ab").rows.find_all(pandas.Series(["ab", None])).tolist())
        for needy in lambda: parikh.dask, lambda: parikh.files.find("a", [], progress=True):
            try: needy()
            except ImportError as error: print(error)""",
    )
    assert done.stdout.splitlines() == [
        "[1] 0",
        "[[0], None]",
        "parikh.dask needs Dask: pip install 'parikh[dask]'",
        "progress needs tqdm: pip install 'parikh[progress]'",
    ], done.stderr


SCRIPT = shutil.which("parikh", path=Path(sys.executable).parent)


def test_the_script_is_the_command():
    for args, status, output in (["-c", "bac"], 0, b"3\n"), (["x"], 1, b""), (["--no"], 2, b""):
        done = subprocess.run([SCRIPT, "find", *args], input=b"abcabdcb", capture_output=True)
        assert (done.returncode, done.stdout) == (status, output)
    assert b"Usage: parikh" in done.stderr


def test_the_command_starts_without_numpy():
    imports = python("-X", "importtime", "-m", "parikh", "--version").stderr
    assert "parikh._native" in imports
    assert "numpy" not in imports


@pytest.mark.skipif(sys.platform == "win32", reason="needs signals and names that are bytes")
def test_the_script_takes_any_bytes_and_dies_of_ctrl_c():
    command = [SCRIPT, "find", "--format", "bytes", b"\xff"]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}

    def as_in_a_terminal():
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    with subprocess.Popen(command, **pipes, preexec_fn=as_in_a_terminal) as process:
        process.stdin.write(b"\xff" + bytes(1 << 20))
        process.stdin.flush()
        assert b"1-1" in process.stdout.readline()
        process.send_signal(signal.SIGINT)
        assert process.wait(60) == -signal.SIGINT
