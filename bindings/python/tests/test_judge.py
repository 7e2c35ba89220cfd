"""The judge on Python callables."""

import signal
import subprocess
import sys
import threading
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

import pytest

from amm_math import AmmError, Check, g3m

FEE = Check("amount * bps / 10_000", "up").input("amount", 0, 10**24).input("bps", 1, 100).cases(500)


def fee_up(amount: int, bps: int) -> int:
    return -(-amount * bps // 10_000)


def fee_down(amount: int, bps: int) -> int:
    return amount * bps // 10_000


def test_a_fault_is_shrunk_and_can_be_replayed() -> None:
    FEE.test(fee_up)
    with pytest.raises(AssertionError, match=r'\.at\("amount=1,bps=1"\)'):
        FEE.test(fee_down)
    assert not FEE.at("amount=1,bps=1").run(fee_down)
    assert FEE.at("amount=10000,bps=1").run(fee_down)


def test_pytest_prints_the_case(tmp_path: Path) -> None:
    test = "def test_it():\n    Check('a / 3', 'up').input('a', 0, 10**9).cases(300).test(lambda a: a // 3)\n"
    (tmp_path / "test_it.py").write_text(f"from amm_math import Check\n{test}")
    run = subprocess.run([sys.executable, "-m", "pytest"], cwd=tmp_path, capture_output=True, text=True, check=False)
    assert run.returncode == 1
    assert '.at("a=1")' in run.stdout
    assert "judge.py" not in run.stdout


def test_inputs_go_by_name_or_else_in_order() -> None:
    check = Check("a - b", "down").input("a", -9, 9).input("b", -(2**200), 2**200).cases(300)
    check.test(lambda b, a: a - b)
    check.test(lambda x, y: x - y)
    check.test(lambda *values, **options: values[0] - values[1])
    check.test(lambda **inputs: inputs["a"] - inputs["b"])
    misfits: list[Callable[..., int]] = [lambda a: a, lambda b, x: x - b, lambda a, b, c: a - b]
    for misfit in misfits:
        with pytest.raises(TypeError, match="must take the inputs"):
            check.allow_refusals().test(misfit)


def test_several_results_go_by_name_or_position() -> None:
    class Parts(NamedTuple):
        half: int
        rest: int

    check = Check("a / 2", "up").input("a", 0, 99)
    check.output("rest").assert_that("result.half + result.rest == a").test(lambda a: Parts(a // 2, a - a // 2))
    check.output(1).test(lambda a: (0, a - a // 2))
    assert not check.output(0).run(lambda a: (0, a - a // 2))
    Check.that("result.parts.length == 2 and result.parts.1 == a").input("a", 0, 9).test(lambda a: {"parts": [0, a]})


def test_an_exception_or_none_is_a_refusal() -> None:
    def capped(amount: int, bps: int) -> int:
        if amount > 10**20:
            raise OverflowError(f"{amount} is too much")
        return fee_up(amount, bps)

    report = FEE.run(capped)
    assert not report.passed
    assert [revert["reason"] for revert in report.data["reverts"]] == ["OverflowError: _ is too much"]
    assert FEE.allow_refusals().run(capped)
    assert not FEE.allow_refusals().min_judged("99%").run(capped)
    assert not FEE.allow_refusals().run(lambda amount, bps: None)


def test_each_option_reaches_the_judge() -> None:
    check = Check("a", "down").input("a", 0, 10**30).cases(400)
    assert not check.run(lambda a: a - 2)
    assert check.tolerance(3).run(lambda a: a - 2)
    assert check.increasing("a").run(lambda a: a)
    assert not check.decreasing("a").run(lambda a: a)
    assert check.worth("7 * error").run(lambda a: a + 1).data["worst_worth"] == 7

    trap = 123_456_789_123_456_789
    assert check.run(lambda a: a + (a == trap))
    assert not check.near("a", [trap]).run(lambda a: a + (a == trap))

    def tried(check: Check) -> set[int]:
        seen: set[int] = set()
        check.run(lambda a: seen.add(a))
        return seen

    assert tried(Check("a", "down").values("a", [3, "2^70"])) == {3, 2**70}
    assert tried(check.seed(2)) == tried(check.seed(2)) != tried(check)


def test_a_mistake_is_an_error_and_no_verdict() -> None:
    with pytest.raises(AmmError, match="did you mean `amount`"):
        Check("amout", "up").input("amount", 0, 9).test(lambda amount: amount)
    with pytest.raises(TypeError, match="not float"):
        FEE.test(lambda amount, bps: amount * bps / 10_000)
    with pytest.raises(TypeError, match="is a float"):
        FEE.input("more", 0, 1e18)  # type: ignore[arg-type]
    with pytest.raises(ValueError, match="`rounding`"):
        Check("1", "nearest").input("a", 0, 9).test(lambda a: 1)  # type: ignore[arg-type]


def test_our_own_swap_follows_the_catalog() -> None:
    pool = "balance_in = 1e24, weight_in = 0.8, balance_out = 3e24, weight_out = 0.2, fee = 0.003"
    threads = set()

    def swap(amount: int) -> int:
        threads.add(threading.get_ident())
        weights = {"weight_in": 8 * 10**17, "weight_out": 2 * 10**17}
        return g3m.out_given_in(
            balance_in=10**24, balance_out=3 * 10**24, amount=amount, fee=3 * 10**15, ratios="wad", **weights
        )

    Check(f"g3m.out_given_in({pool}, amount = amount)", "down").input("amount", 0, 10**24).tolerance(2).cases(300).test(
        swap
    )
    assert threads == {threading.get_ident()}


@pytest.mark.parametrize("body", ["return a", "time.sleep(1000)"])
def test_ctrl_c_stops_a_check(body: str) -> None:
    script = f"""
import signal, time
from amm_math import Check
signal.signal(signal.SIGINT, signal.default_int_handler)
started = []
def subject(a):
    if not started:
        started.append(True)
        print("started", flush=True)
    {body}
try:
    Check("a", "down").input("a", 0, 10**30).cases(10**12).test(subject)
except KeyboardInterrupt:
    print(Check("a", "down").input("a", 0, 9).run(lambda a: a).passed)
"""
    with subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE, text=True) as process:
        try:
            assert process.stdout is not None
            assert process.stdout.readline() == "started\n"
            process.send_signal(signal.SIGINT)
            assert process.communicate(timeout=60)[0] == "True\n"
        finally:
            process.kill()
