# In pow, power·log₂ x fits its word, and is padded enough to keep its side.
#
#     let pad = if D::UP { LOG_SHORTFALL + 1 } else { 0 };
#     signed_product(self.exponent, power.mantissa)
#         .plus(mul_high(log2_mantissa(self.mantissa), power.mantissa))
#         .plus(pad)
#         .shifted::<D>(power.exponent + 1)
#
# Before the shift it is off by at most LOG_SHORTFALL + 1 units of 2^-128.

#: for side in -1, 1
pad = (${LOG_SHORTFALL} + 1) * (1 + ${side}) / 2;

share = power_mantissa / 1b128;
sum = exponent * power_mantissa + int<dn>(log * share) + pad;
Sum = (exponent * 1b128 + log + short) * share;

#: example exponent = -1; log = 1; short = 1; power_mantissa = 1b127;
{
  exponent in [-${MAX_EXPONENT}, ${MAX_EXPONENT}] /\ power_mantissa in [1b127, ${LARGEST_WORD}]
  /\ log in [0, ${LARGEST_WORD}] /\ short in [0, ${LOG_SHORTFALL}]  # log2_mantissa.g
->
  ${side} * (sum - Sum) >= 0 /\ ${side} * (sum - Sum) - ${LOG_SHORTFALL} <= 1
  /\ sum * 1b${POWER_BITS} in [-1b254, 1b254]
}

sum - Sum -> (int<dn>(log * share) - log * share) - short * share + pad;
