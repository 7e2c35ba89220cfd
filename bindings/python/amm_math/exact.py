"""The exact tier: a formula over the real numbers, whose floor, ceiling and digits are certain."""

from decimal import Decimal
from fractions import Fraction
from numbers import Rational

from amm_math import _native

__all__ = ["Value", "evaluate"]


class Value:
    """What `evaluate` returns. `math.floor`, `math.ceil` and `float` take one too."""

    def __init__(self, value: _native.Value) -> None:
        self._value = value

    def floor(self) -> int:
        """The largest integer at or below the value."""
        return self._value.floor()

    def ceil(self) -> int:
        """The smallest integer at or above the value."""
        return self._value.ceil()

    def decimal(self, places: int) -> str:
        """The value with up to 1,000 decimals, cut toward zero."""
        return self._value.decimal(places)

    def scientific(self, digits: int) -> str:
        """The value with up to 1,000 significant digits, cut toward zero, as in `1.4142e0`."""
        return self._value.scientific(digits)

    __floor__ = floor
    __ceil__ = ceil

    def __float__(self) -> float:
        return self._value.to_float()

    def __repr__(self) -> str:
        return f"<exact.Value {self.scientific(30)}>"


def evaluate(formula: str, /, **inputs: int | Fraction | Decimal) -> Value:
    """The value of a formula at these inputs, as in `evaluate("sqrt(x * y)", x=10**18, y=2)`.

    A formula is over real values, so 0.3% is `0.003` and not its WAD. It may call the catalog's functions, as in
    `math.pow(x = x, y = 1/3).down`.

    Raises:
        AmmError: Of the kind `invalid_formula`, `no_value`, `overflow` or `undecided`.
        TypeError: For a float, which is seldom the number that was typed.
    """
    return Value(_native.evaluate(formula, [(name, *_parts(name, value)) for name, value in inputs.items()]))


def _parts(name: str, value: int | Fraction | Decimal) -> tuple[int, int]:
    if isinstance(value, Decimal):
        return value.as_integer_ratio()
    if isinstance(value, bool) or not isinstance(value, Rational):
        raise TypeError(f"`{name}` must be an int, a Fraction or a Decimal, not {type(value).__name__}")
    return value.numerator, value.denominator
