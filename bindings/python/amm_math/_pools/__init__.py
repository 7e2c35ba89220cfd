"""The pools of each model, which the model's module exports beside its functions."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, ClassVar

from amm_math import _native
from amm_math._types import Ratios

if TYPE_CHECKING:
    from typing_extensions import Self

Argument = int | tuple[int, ...] | None


class State:
    """A Rust value, whose methods are called by name."""

    _KIND: ClassVar[str]

    def _open(self, ratios: Ratios, /, **arguments: Argument) -> None:
        self._ratios: Ratios = ratios
        self._native = _native.Pool(self._KIND, ratios, arguments)

    @property
    def ratios(self) -> Ratios:
        """The format of every ratio that it takes and returns."""
        return self._ratios

    def _read(self, method: str, /, **arguments: Argument) -> tuple[int, ...]:
        return self._native.read(method, arguments)

    def _run(self, method: str, /, **arguments: Argument) -> tuple[int, ...]:
        return self._native.run(method, arguments)

    @classmethod
    def _of(cls, native: _native.Pool, ratios: Ratios) -> Self:
        state = cls.__new__(cls)
        state._native, state._ratios = native, ratios
        return state


class Stored(State):
    """A pool. An operation that it refuses raises `AmmError`, and changes nothing."""

    def copy(self) -> Self:
        """A pool in the same state. An operation on it is a quote."""
        return self._of(self._native.copy(), self._ratios)

    def to_json(self) -> str:
        """The whole state, as the Rust crate's `serde` feature writes it."""
        return self._native.to_json()

    @classmethod
    def from_json(cls, text: str, *, ratios: Ratios = "wad") -> Self:
        """Reads what `to_json` has written. It refuses a state that no pool can be in."""
        return cls._of(_native.Pool.from_json(cls._KIND, ratios, text), ratios)

    def __getstate__(self) -> tuple[str, Ratios]:
        return self.to_json(), self._ratios

    def __setstate__(self, state: tuple[str, Ratios]) -> None:
        text, self._ratios = state
        self._native = _native.Pool.from_json(self._KIND, self._ratios, text)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Stored) and self.__getstate__() == other.__getstate__()

    def __repr__(self) -> str:
        return f"<{self._KIND} {self.to_json()}>"


def choice(name: str, value: str, choices: Sequence[str]) -> int:
    """The position of `value`, which is how the native module takes it."""
    if value not in choices:
        raise ValueError(f"`{name}` must be {' or '.join(map(repr, choices))}, not {value!r}")
    return choices.index(value)
