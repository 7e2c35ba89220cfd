# Below 1/16, exp2_m1 never overflows, and is short by 0 to SMALL_EXP_SHORTFALL = ${SMALL_EXP_SHORTFALL} units in the
# last place.
#
# x = mantissa·scale/2^127, where scale = 2^exponent is any number up to 2^SMALL_EXPONENT, and
#
#     2^x − 1 = x·E(x).
#
# The code hands the two factors to `from_mantissas`. The last two goals are what product.g asks of them.

X = mantissa * (1b1 * scale);  # in units of 2^-128
Series = ${EXP_SERIES(X)};
Product = mantissa * E;        # in units of scale·2^-255

#: translate exp2_m1

product = factor_a * factor_b;
loss = (Product - product) / product * 1b128;

#: example mantissa = 1b127; scale = 0; E = ${EXP_SERIES[0]} + 0.5;
{
  mantissa in [1b127, ${LARGEST_WORD}] /\ scale in [0, ${SMALL_SCALE}]
  /\ Series - E in [-${EXP_GAP}, 0]  # series.sollya
->
  X in [0, 1b124]  # at most 1/16, as series.sollya needs
  /\ exponent_offset in [-1, -1] /\ pad in [1, ${SMALL_EXP_SHORTFALL}]
  /\ product >= 1b254
  /\ loss >= 0 /\ loss + 1 - pad <= 0
}

(Product - product) / product -> 1 / (1 + (product - Product) / Product) - 1 { product <> 0, Product <> 0 };
