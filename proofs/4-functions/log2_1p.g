# log2_1p keeps its side, and is off by at most ${LOG_ERROR}ε.
#
# Below 1/16 that is small_log.g and outward.g. From there on:
#
#     let sum = self + Self::ONE;
#     let pad = if D::UP { LOG_SHORTFALL } else { 0 };
#     let (low, carry) = log2_mantissa(sum.mantissa).overflowing_add(pad);
#     Self::from_wide(Wide { high: sum.exponent as u128 + u128::from(carry), low }).shifted(-128)

#: for side in -1, 1
unit = ${side} / 1b127;

pad = ${LOG_SHORTFALL} * (1 + ${side}) / 2;
drift = slope * sum_error * unit + (pad - short) / 1b128;  # the wide logarithm, less the true one
ratio = (1 + drift / Log) * (1 + conversion_error * unit);

#: example Log = 1; slope = 1; sum_error = 1; short = 1; conversion_error = 1;
{
  Log in [0.08746, 1b21] /\ slope in [0, 1.4427]      # values.sollya, and the mean value theorem
  /\ short in [0, ${LOG_SHORTFALL}]                   # log2_mantissa.g
  /\ sum_error in [0, 1] /\ conversion_error in [0, 1]
->
  (ratio - 1) / unit in [0, ${LOG_ERROR}] /\ ${SMALL_LOG_SHORTFALL} <= ${LOG_ERROR}
}
