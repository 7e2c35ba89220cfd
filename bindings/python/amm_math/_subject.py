"""A Python callable, as the judge sees it: integers in, and named integers or a refusal out."""

import inspect
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import SupportsIndex

Answer = str | list[tuple[str, int]]


def subject(function: Callable[..., object], names: Sequence[str]) -> Callable[..., Answer]:
    """`function` on the inputs `names`, which come in that order."""
    by_name = _takes_names(function, names)

    def answer(*inputs: int) -> Answer:
        try:
            result = function(**dict(zip(names, inputs, strict=True))) if by_name else function(*inputs)
        except Exception as error:  # noqa: BLE001 - any error of the code under test is its refusal
            return _reason(error)
        return "None" if result is None else list(_named("", result))

    return answer


def _takes_names(function: Callable[..., object], names: Sequence[str]) -> bool:
    """Whether to call by name or by position. A call that can only fail must not pass for a refusal."""
    try:
        signature = inspect.signature(function)
    except ValueError:
        return False  # A built-in that does not tell.

    def binds(*positional: int, **named: int) -> bool:
        try:
            signature.bind(*positional, **named)
        except TypeError:
            return False
        return True

    parameters = list(signature.parameters)
    by_name, by_position = binds(**dict.fromkeys(names, 0)), binds(*range(len(names)))
    if by_name and (set(names) <= set(parameters) or not by_position):
        return True
    is_misplaced = any(name in parameters and parameters.index(name) != at for at, name in enumerate(names))
    if by_position and not is_misplaced:
        return False
    raise TypeError(
        f"the function must take the inputs ({', '.join(names)}) by name or in that order, but takes {signature}"
    )


def _reason(error: Exception) -> str:
    """The type and the first line. Numbers are left out, since the judge counts refusals by their text."""
    line = next((line.strip() for line in str(error).splitlines() if re.search(r"\w", line)), "")
    line = re.sub(r"\b(0x[0-9a-fA-F]+|\d+(\.\d+)?)\b", "_", line)
    return f"{type(error).__name__}: {line}" if line else type(error).__name__


def _named(path: str, result: object) -> Iterator[tuple[str, int]]:
    """Each integer in `result`, with the path by which formulas know it after `result.`."""
    if isinstance(result, SupportsIndex):
        yield path, result.__index__()
        return
    items: list[tuple[object, object]]
    if isinstance(result, Mapping):
        items = list(result.items())
    elif isinstance(result, tuple):
        items = list(zip(getattr(result, "_fields", range(len(result))), result, strict=True))
    elif isinstance(result, list):
        items = [*enumerate(result), ("length", len(result))]
    else:
        raise TypeError(
            f"the function must return an int, or a tuple, a list or a dict of them, not {type(result).__name__}"
        )
    for name, item in items:
        yield from _named(f"{path}.{name}" if path else str(name), item)
