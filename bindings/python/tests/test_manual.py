"""The `amm` command, and the Python examples of the READMEs and the manual.

`cargo xtask bindings` copies the pages and `examples/` beside this folder.
"""

import re
import signal
import subprocess
import sys
from pathlib import Path
from typing import Any

import pytest

import amm_math

FOLDER = Path(__file__).parents[2]


def amm(*arguments: str) -> subprocess.CompletedProcess[str]:
    return subprocess.run(["amm", *arguments], cwd=FOLDER, capture_output=True, text=True, check=False)


@pytest.mark.parametrize("page", ["python/README.md", "README.md", "packages.md"])
def test_the_examples_of_a_page_run(page: str) -> None:
    blocks = re.findall(r"^```python\n(.*?)^```", (FOLDER / page).read_text("utf-8"), re.DOTALL | re.MULTILINE)
    assert blocks
    names: dict[str, Any] = {}
    for block in blocks:
        exec(block, names)  # noqa: S102 - our own pages
    for name, test in names.items():
        if name.startswith("test_"):
            test()


def test_the_command_is_whole() -> None:
    assert amm("--version").stdout == f"amm {amm_math.__version__}\n"
    audit = amm("audit", "examples/audit/vault.toml", "--cases", "300")
    assert (audit.returncode, "must round up" in audit.stdout) == (1, True)
    program = amm(
        "audit", "examples/programs/swap.toml", "--cases", "300", "--", sys.executable, "examples/programs/swap.py"
    )
    assert (program.returncode, "must round up" in program.stdout) == (1, True)
    assert amm("verify", "math.sqrt", "--cases", "50").returncode == 0
    assert (amm("no-such-command").returncode, amm("describe", "no.such_function").returncode) == (2, 2)


def test_ctrl_c_stops_the_command() -> None:
    command = [sys.executable, "-m", "amm_math", "vectors", "math.pow", "--cases", "1000000000"]

    def as_at_a_terminal() -> None:
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    with subprocess.Popen(command, stdout=subprocess.PIPE, preexec_fn=as_at_a_terminal) as process:  # noqa: PLW1509
        try:
            assert process.stdout is not None
            assert process.stdout.readline()
            process.send_signal(signal.SIGINT)
            assert process.wait(timeout=60) == -signal.SIGINT
        finally:
            process.kill()
