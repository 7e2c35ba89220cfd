"""A pool's math as a subject of `amm audit`. Its fee rounds the wrong way."""

import json
import sys
from collections.abc import Callable


def fee(amount: int, fee_bps: int) -> int:
    return amount * fee_bps // 10_000


def out_given_in(reserve_in: int, reserve_out: int, amount: int) -> int:
    return reserve_out * amount // (reserve_in + amount)


CALLS: dict[str, Callable[..., int]] = {"fee": fee, "out_given_in": out_given_in}

for line in sys.stdin:
    case = json.loads(line)
    try:
        answer = {"result": str(CALLS[case["call"]](*map(int, case["args"])))}
    except ArithmeticError as error:
        answer = {"error": str(error)}
    print(json.dumps(answer), flush=True)
