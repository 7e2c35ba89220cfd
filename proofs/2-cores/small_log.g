# Below 1/16, log2_1p never overflows, and is short by 0 to SMALL_LOG_SHORTFALL = ${SMALL_LOG_SHORTFALL} units in the
# last place.
#
# x = mantissa·scale/2^127, where scale = 2^exponent is any number up to 2^SMALL_EXPONENT. For S = x/(2 + x),
#
#     log₂(1 + x) = S·A(S²).
#
# The code hands the two factors to `from_mantissas`. The last two goals are what product.g asks of them.

Half_sum = ${LEADING_BIT} + mantissa * (1b-1 * scale);
S = mantissa * 1b127 / Half_sum;               # in units of scale·2^-128
Z = S * S * 1b-128 * (1b0 * scale * scale);    # S², in units of 2^-128
Series = ${LOG_SERIES(Z)};
Product = S * A;                               # in units of scale·2^-254

#: translate log2_1p

product = factor_a * factor_b;
loss = (Product - product) / product * 1b128;

#: example mantissa = 1b127; scale = 0; A = ${LOG_SERIES[0]} + 0.5;
{
  mantissa in [1b127, ${LARGEST_WORD}] /\ scale in [0, ${SMALL_SCALE}]
  /\ Series - A in [-${LOG_GAP}, 0]  # series.sollya
->
  S * scale in [0, 1b123]  # at most 1/32, as series.sollya needs
  /\ exponent_offset in [0, 0] /\ pad in [1, ${SMALL_LOG_SHORTFALL}]
  /\ product >= 1b254
  /\ loss >= 0 /\ loss + 1 - pad <= 0
}

half_sum - Half_sum -> (int<dn>(mantissa * (1b-1 * scale)) - mantissa * (1b-1 * scale)) + 1;
(Product - product) / product -> 1 / (1 + (product - Product) / Product) - 1 { product <> 0, Product <> 0 };
