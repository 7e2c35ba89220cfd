"""The `amm` command, which is also `python -m amm_math`."""

import signal
import sys

from amm_math import _native


def main() -> int:
    """Runs the command on the process's arguments, and returns its exit status."""
    # Python's handler only sets a flag, which Rust code never looks at.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _native.main(["amm", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
