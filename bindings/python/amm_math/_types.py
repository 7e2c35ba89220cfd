"""What the signatures of every model share."""

from typing import Literal

Ratios = Literal["wad", "q64"]
"""What a ratio's raw value counts: 10^-18, or 2^-64."""
