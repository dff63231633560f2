"""The `parikh` command, and `python -m parikh`."""

import signal
import sys

from . import _native


def main() -> int:
    # Python's handler would never get to run. An ignored signal, as under nohup, stays ignored.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _native.main(["parikh", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
