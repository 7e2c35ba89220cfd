"""AMM math that is within two wei of exact and rounds for the pool, and a judge of anybody's.

Each model is a module of functions on plain ints, with the bits of the Rust crates. An amount counts a token's
smallest unit. A ratio is a WAD, so 0.3% is `3 * 10**15`; with `ratios="q64"` it counts 2^-64.
"""

from importlib.metadata import version as _version

from amm_math import compounding, exact, g3m, gifs, math, yieldspace
from amm_math._errors import AmmError
from amm_math._types import Ratios
from amm_math.judge import Check, Report

__all__ = ["AmmError", "Check", "Ratios", "Report", "compounding", "exact", "g3m", "gifs", "math", "yieldspace"]
__version__ = _version("amm-math")
