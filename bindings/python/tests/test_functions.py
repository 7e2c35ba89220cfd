"""What the functions and the exact tier take, and how they refuse."""

import decimal
import math
import pickle
from decimal import Decimal
from fractions import Fraction
from typing import Any

import pytest

import amm_math
from amm_math import AmmError, exact, g3m, yieldspace

WAD = 10**18
SWAP: dict[str, Any] = {"balance_in": 1000, "weight_in": WAD, "balance_out": 1000, "weight_out": WAD, "fee": 0}


@pytest.mark.parametrize("value", [1e3, 0.5, True, "1000", None, Fraction(1000), Decimal(1000)])
def test_only_an_int_is_taken(value: Any) -> None:
    with pytest.raises(TypeError, match=f"`amount` must be an int, not {type(value).__name__}"):
        g3m.out_given_in(**SWAP, amount=value)


def test_what_stands_for_an_int_is_taken() -> None:
    class Wei(int):
        pass

    # 1000 * 500 / 1500, rounded down.
    assert g3m.out_given_in(**SWAP, amount=Wei(500)) == 333


def test_the_stubs_refuse_what_the_functions_refuse() -> None:
    """mypy reports an `ignore` that is not needed."""
    with pytest.raises(TypeError):
        amm_math.math.sqrt(x=2.0)  # type: ignore[arg-type]
    with pytest.raises(TypeError):
        amm_math.math.sqrt(2)  # type: ignore[call-arg]
    with pytest.raises(ValueError, match="`ratios` must be"):
        amm_math.math.sqrt(x=2, ratios="ray")  # type: ignore[arg-type]


@pytest.mark.parametrize(
    ("change", "kind", "values"),
    [
        ({"fee": WAD}, "invalid_input", {"name": "fee", "value": WAD, "must_be": "below", "limit": WAD}),
        ({"amount": -1}, "invalid_input", {"name": "amount", "value": -1, "must_be": "at least", "limit": 0}),
        ({"fee": 2**128}, "invalid_input", {"name": "fee", "value": 2**128, "must_be": "at most", "limit": 2**128 - 1}),
        ({"amount": 2**256}, "invalid_input", {"name": "amount"}),
        ({"amount": 1000}, "insufficient_reserves", {"name": "amount", "value": 1000, "limit": 999}),
    ],
)
def test_an_error_has_its_kind_and_values(change: dict[str, Any], kind: str, values: dict[str, object]) -> None:
    with pytest.raises(AmmError) as refusal:
        g3m.in_given_out(**{**SWAP, "amount": 1, **change})
    for error in [refusal.value, pickle.loads(pickle.dumps(refusal.value))]:
        assert (error.kind, error.values) == (kind, values)
        assert str(error).startswith(f"`{values['name']}` ")


def test_a_signed_ratio_has_128_bits() -> None:
    assert amm_math.math.exp(x=-(2**127)) == (0, 1)
    for x, limit in [(-(2**127) - 1, -(2**127)), (2**127, 2**127 - 1)]:
        with pytest.raises(AmmError) as refusal:
            amm_math.math.exp(x=x)
        assert refusal.value.values["limit"] == limit


def test_several_outputs_are_a_named_tuple() -> None:
    spot = yieldspace.spot(shares=4, fy=3, c=WAD, mu=WAD, t=0, g=WAD)
    assert spot == yieldspace.Spot(rate=-WAD // 4, price=WAD)


def test_a_function_of_reals_refuses_with_values() -> None:
    market = {"drift": 0.07, "discount": 0.05, "volatility": -0.2, "risk_aversion": 1}
    with pytest.raises(AmmError) as refusal:
        g3m.expected_loss(theta=0.3, fee_risky=0.01, fee_numeraire=0.02, weight=0.3, **market)
    assert refusal.value.values == {"name": "volatility", "value": -0.2, "must_be": "above", "limit": 0}


def test_exact_digits_are_those_of_the_decimal_module() -> None:
    value = exact.evaluate("-exp(x) * y", x=Fraction(5, 2), y=Decimal("1e60"))
    with decimal.localcontext() as context:
        context.prec = 200
        expected = -Decimal("2.5").exp() * Decimal("1e60")
        assert value.decimal(50) == str(expected.quantize(Decimal("1e-50"), decimal.ROUND_DOWN))
    assert (value.floor(), value.ceil()) == (math.floor(expected), math.ceil(expected))
    assert (math.floor(value), math.ceil(value), float(value)) == (value.floor(), value.ceil(), float(expected))
    assert value.scientific(5) == "-1.2182e61"


def test_a_formula_can_call_the_catalog() -> None:
    assert exact.evaluate("math.sqrt(x = n).down", n=10**41).floor() == math.isqrt(10**41)


@pytest.mark.parametrize(
    ("formula", "kind"), [("2 * amout", "invalid_formula"), ("1 / amount", "no_value"), ("2^2000", "overflow")]
)
def test_a_formula_without_a_value_says_why(formula: str, kind: str) -> None:
    with pytest.raises(AmmError) as refusal:
        exact.evaluate(formula, amount=0)
    assert refusal.value.kind == kind


def test_the_exact_tier_refuses_a_float_and_uncertain_digits() -> None:
    with pytest.raises(TypeError, match="`x` must be"):
        exact.evaluate("x", x=0.1)  # type: ignore[arg-type]
    with pytest.raises(ValueError, match="from 0 to 1000"):
        exact.evaluate("sqrt(2)").decimal(10**6)
