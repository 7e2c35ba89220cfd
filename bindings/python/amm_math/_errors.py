"""The package's exception."""

from collections.abc import Mapping


class AmmError(ValueError):
    """A refusal: the Rust error's message, its kind and its values.

    Attributes:
        kind: A stable word, such as `invalid_input`, `insufficient_reserves`, `overflow` or `division_by_zero`.
        values: The error's fields, such as `name`, `value`, `must_be` and `limit`. A ratio is its raw value.
    """

    __module__ = "amm_math"

    def __init__(self, message: str, kind: str, values: Mapping[str, int | float | str]) -> None:
        # All three, so that it can be pickled, as one that leaves a worker process is.
        super().__init__(message, kind, values)
        self.kind = kind
        self.values = values

    def __str__(self) -> str:
        return str(self.args[0])
