"""Times a weighted swap beside `balancer-maths`. `cargo xtask bindings --bench` runs it."""

import random
import statistics
import sys
import time
from collections.abc import Callable
from importlib import import_module
from importlib.metadata import distribution
from types import ModuleType

from amm_math import g3m

# It cannot be imported under its own name, since its modules import each other as `src`.
sys.modules["src"] = ModuleType("src")
sys.modules["src"].__path__ = [str(distribution("balancer-maths").locate_file("balancer_maths"))]
mul_up_fixed = import_module("src.common.maths").mul_up_fixed
compute_out_given_exact_in = import_module("src.pools.weighted.weighted_math").compute_out_given_exact_in

WAD = 10**18
FEE = 3 * 10**15
PASSES = 41
# Balancer has no power to take where the weights' ratio is 1, 2 or 4.
WEIGHTS = {
    "any whole percent": list(range(10, 91)),
    "60/40": [60, 40],
    "20 in, 80 out": [20],
    "80 in, 20 out": [80],
    "50/50": [50],
}


def ours(balance_in: int, weight_in: int, balance_out: int, weight_out: int, amount: int) -> int:
    return g3m.out_given_in(
        balance_in=balance_in,
        weight_in=weight_in,
        balance_out=balance_out,
        weight_out=weight_out,
        amount=amount,
        fee=FEE,
    )


def theirs(balance_in: int, weight_in: int, balance_out: int, weight_out: int, amount: int) -> int:
    """The formula alone, after the fee as their vault takes it. That leaves out the vault's own work."""
    net = amount - mul_up_fixed(amount, FEE)
    return int(compute_out_given_exact_in(balance_in, weight_in, balance_out, weight_out, net))


def draw(rng: random.Random, percents: list[int]) -> tuple[int, ...]:
    """Reserves of 10^3 to 10^9 tokens, and a trade of 10^-9 to 0.1 of one."""
    balance_in, balance_out = (int(10 ** rng.uniform(21, 27)) for _ in range(2))
    weight = rng.choice(percents) * WAD // 100
    return balance_in, weight, balance_out, WAD - weight, int(balance_in * 10 ** rng.uniform(-9, -1))


def nanoseconds(swap: Callable[..., int], cases: list[tuple[int, ...]]) -> float:
    """Of the processor, which other programs disturb less than the clock."""
    start = time.process_time_ns()
    for case in cases:
        swap(*case)
    return (time.process_time_ns() - start) / len(cases)


def main() -> None:
    rng = random.Random(1)
    for name, percents in WEIGHTS.items():
        cases = [draw(rng, percents) for _ in range(2000)]
        if any(abs(ours(*case) - theirs(*case)) > case[2] // 10**13 for case in cases):
            raise SystemExit("the two do not compute the same swap")
        passes = [(nanoseconds(ours, cases), nanoseconds(theirs, cases)) for _ in range(PASSES)]
        our, their = map(statistics.median, zip(*passes, strict=True))
        print(f"Python, {name}: ours {our:.0f} ns, their formula {their:.0f} ns (ratio {their / our:.1f})")


if __name__ == "__main__":
    main()
