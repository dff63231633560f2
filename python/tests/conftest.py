import json
import os
import subprocess
import sys

import pytest
from hypothesis import HealthCheck, settings

from manual import ROOT

settings.register_profile(
    "parikh",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=[HealthCheck.too_slow],
    max_examples=max(1, int(os.environ.get("PARIKH_TEST_PERCENT", 100))),
)
settings.load_profile("parikh")


@pytest.fixture(scope="session")
def root():
    return ROOT


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """An empty working directory."""
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.fixture(scope="session")
def printed():
    """What the command prints as JSON."""

    def run(*args):
        command = [sys.executable, "-m", "parikh", *map(str, args), "--output", "json"]
        done = subprocess.run(command, capture_output=True, check=False)
        assert done.returncode in (0, 1), done.stderr
        return [json.loads(line) for line in done.stdout.splitlines()]

    return run
