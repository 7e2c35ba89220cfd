"""The judge: holds a Python callable against the real-number formula that it stands for."""

from __future__ import annotations

import copy
import json
import warnings
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, Literal, SupportsIndex

from amm_math import _native
from amm_math._subject import subject

__all__ = ["Check", "Number", "Report"]

Number = int | Fraction | str
"""A number, or a formula of the inputs such as `"1e18"` or `"reserve / 2"`."""


@dataclass(frozen=True)
class Report:
    """The outcome of a check. `str` gives its figures, and each finding with its shrunk case.

    Attributes:
        passed: Whether it has no finding, and enough cases were judged.
        data: All of it, as `amm audit --json` writes a check. Integers that may be large are strings.
    """

    passed: bool
    data: Mapping[str, Any] = field(repr=False)
    _text: str = field(repr=False)

    def __str__(self) -> str:
        return self._text

    def __bool__(self) -> bool:
        """`passed`, so that `assert check.run(function)` can fail."""
        return self.passed


class Check:
    """A formula, the inputs to try it on, and what is promised of the code that computes it.

    Each method returns a new check, and none does anything until `test` or `run`:

        Check("amount * bps / 10_000", "up").input("amount", 0, 10**24).input("bps", 1, 100).test(fee)
    """

    _steps: tuple[tuple[str, list[str]], ...]

    def __init__(self, expect: str, rounding: Literal["down", "up", "any"]) -> None:
        """A check that the result is `expect`, rounded to that side and less than one unit from it."""
        self._steps = (("new", [expect, rounding]),)

    @classmethod
    def that(cls, condition: str) -> Check:
        """A check with no exact value, but a `condition` on the inputs and the results."""
        check = cls.__new__(cls)
        check._steps = (("that", [condition]),)
        return check

    def input(self, name: str, min: Number, max: Number) -> Check:
        """Adds an input: any integer from `min` to `max`, both included."""
        return self._with("input", name, min, max)

    def values(self, name: str, values: Iterable[Number]) -> Check:
        """Adds an input that is one of `values`."""
        return self._with("values", name, *_listed(values))

    def near(self, name: str, points: Iterable[Number]) -> Check:
        """Has the search try an input on and beside `points`, such as the thresholds in the code."""
        return self._with("near", name, *_listed(points))

    def output(self, output: int | str) -> Check:
        """Which of several results is judged: its position from 0, or its name."""
        return self._with("output", output)

    def tolerance(self, units: Number) -> Check:
        """The error must be under this, or be zero. A formula may use `expect`. `"any"` judges the side alone."""
        return self._with("tolerance", units)

    def assert_that(self, condition: str) -> Check:
        """A condition that must hold too, of the inputs and `result`, or `result.0`, `result.NAME` and so on."""
        return self._with("assert", condition)

    def worth(self, formula: str) -> Check:
        """What a fault is worth, such as `"error * cash / supply"`. The search looks for the most."""
        return self._with("worth", formula)

    def increasing(self, name: str) -> Check:
        """The result must never fall as this input rises."""
        return self._with("increasing", name)

    def decreasing(self, name: str) -> Check:
        """The result must never rise as this input rises."""
        return self._with("decreasing", name)

    def allow_refusals(self) -> Check:
        """Refusals are only counted. Otherwise one is a finding, unless the formula has no value of 256 bits there."""
        return self._with("allow_refusals")

    def min_judged(self, share: Number) -> Check:
        """The share of the cases that must be judged, such as `"50%"`."""
        return self._with("min_judged", share)

    def cases(self, cases: int) -> Check:
        """The budget, 10,000 by default. A domain that has no more cases is run whole."""
        return self._with("cases", cases)

    def seed(self, seed: int) -> Check:
        """What decides the cases, 1 by default."""
        return self._with("seed", seed)

    def at(self, case: str) -> Check:
        """Judges this case, written as `a=1,b=2e18`, in place of a search. It may be repeated."""
        return self._with("at", case)

    def run(self, function: Callable[..., object]) -> Report:
        """Runs the check, and calls `function` on this thread only. Ctrl-C stops it.

        `function` gets the inputs by name if it has those parameters, and otherwise in the order in which they were
        added. It returns an int, or a tuple, a list or a dict of them. An exception and `None` are refusals.

        Raises:
            AmmError: Of the kind `invalid_check`, if the check has a mistake.
            TypeError: If `function` cannot take the inputs, or returns something else, such as a float.
        """
        names = dict.fromkeys(texts[0] for step, texts in self._steps if step in ("input", "values", "near"))
        text, document = _native.run_check(self._steps, subject(function, list(names)))
        data = json.loads(document)
        return Report(data["passed"], data, text)

    def test(self, function: Callable[..., object]) -> None:
        """Runs the check as the assertion of a test.

        Raises:
            AssertionError: If the check fails, with each finding and its shrunk case. Otherwise as `run`.
        """
        __tracebackhide__ = True
        report = self.run(function)
        if not report.passed:
            raise AssertionError(f"the check fails\n\n{report}")
        for warning in report.data["warnings"]:
            warnings.warn(warning, stacklevel=2)

    def _with(self, step: str, *arguments: Number) -> Check:
        for argument in arguments:
            if not isinstance(argument, SupportsIndex | Fraction | str):
                raise TypeError(f'{argument!r} is a {type(argument).__name__}: write an int, or a text such as "1e18"')
        check = copy.copy(self)
        check._steps = (*self._steps, (step, [str(argument) for argument in arguments]))
        return check


def _listed(numbers: Iterable[Number]) -> Iterable[Number]:
    """A text is one formula, and no list of its characters."""
    return [numbers] if isinstance(numbers, str) else numbers
