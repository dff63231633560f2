"""One run of one test with some mutants switched on."""

import os
import select
import signal
import subprocess
import tempfile
import time
from array import array
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from tree import TREE, Arm

PASSED, CAUGHT, TIMEOUT = "passed", "caught", "timeout"
LIMITS = ["prlimit", f"--as={4 << 30}", f"--fsize={1 << 30}", "--core=0"]


@dataclass(frozen=True)
class Test:
    program: str
    executable: str
    name: str
    percent: int = 100  # of its seeded cases

    def __str__(self) -> str:
        share = f" at {self.percent}%" if self.percent != 100 else ""
        return f"{self.program} {self.name}{share}"


@dataclass(frozen=True)
class Trial:
    verdict: str
    cpu_seconds: float
    wall_seconds: float
    reached: list[int]  # sites, in the order of their first use


def cpu_and_members(session: int) -> tuple[float, list[int]]:
    """The CPU time that a session's processes have used, and those that still run."""
    ticks, members = 0, []
    for process in filter(str.isdigit, os.listdir("/proc")):
        with suppress(OSError):
            if os.getsid(int(process)) == session:
                fields = Path(f"/proc/{process}/stat").read_text().rpartition(")")[2].split()
                ticks += sum(map(int, fields[11:15]))
                members.append(int(process))
    return ticks / os.sysconf("SC_CLK_TCK"), members


def ends_in_time(process: int, cpu_limit: float, idle_limit: float) -> bool:
    """The limit is on CPU time, so a busy machine changes no verdict. A deadlock uses none."""
    ending = os.pidfd_open(process)
    used, since = 0.0, time.monotonic()
    try:
        while not select.select([ending], [], [], 0.1)[0]:
            if (now := cpu_and_members(process)[0]) > used:
                used, since = now, time.monotonic()
            if used > cpu_limit or time.monotonic() - since > idle_limit:
                return False
        return True
    finally:
        os.close(ending)


def run(test: Test, arms: Iterable[Arm], cpu_limit: float, idle_limit: float) -> Trial:
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        log = Path(folder, ".reached")
        log.touch()
        variables = {
            "PARIKH_MUTANTS": " ".join(f"{arm.site}:{arm.number}" for arm in arms),
            "PARIKH_REACHED": str(log),
            "PARIKH_TEST_PERCENT": str(test.percent),
            "PARIKH_MODEL_SEARCHES": str(150 * test.percent // 100),
            # Shrinking a failure is a waste of time, but the audit has a test of its shrinker.
            "PROPTEST_MAX_SHRINK_ITERS": "1000" if test.program == "audit" else "0",
            "PROPTEST_DISABLE_FAILURE_PERSISTENCE": "1",
            "RUST_BACKTRACE": "0",
            "TMPDIR": folder,
        }
        # This ends a mutant that loops after the runner has been killed.
        last_resort = f"--cpu={int(cpu_limit) + 10}"
        started = time.monotonic()
        child = subprocess.Popen(
            [*LIMITS, last_resort, test.executable, "--exact", test.name],
            env=os.environ | variables,
            cwd=TREE,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            start_new_session=True,
        )
        has_ended = ends_in_time(child.pid, cpu_limit, idle_limit)
        seen_seconds, members = cpu_and_members(child.pid)
        for member in members:
            with suppress(ProcessLookupError):
                os.kill(member, signal.SIGKILL)
        _, child.returncode, usage = os.wait4(child.pid, 0)
        verdict = TIMEOUT if not has_ended else CAUGHT if child.returncode else PASSED
        reached = list(dict.fromkeys(array("H", log.read_bytes())))
        cpu_seconds = max(seen_seconds, usage.ru_utime + usage.ru_stime)
        return Trial(verdict, cpu_seconds, time.monotonic() - started, reached)
