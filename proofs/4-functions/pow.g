# pow keeps its side, and is off by at most (${POW_SLOPE}·power + ${POW_ERROR})ε, for a power below
# 2^${POW_PRECISE_BITS}, until it saturates.
#
#     sum.shifted::<D>(power.exponent + 1).exp2()
#
# The shift multiplies the error of the sum by at most twice the power, and a shift to the right rounds outward by at
# most 1. Both count 2^-128, which is ε/2.

#: for side in -1, 1
unit = ${side} / 1b127;

sum_error = part * (${LOG_SHORTFALL} + 1);
drift = power * sum_error + cut / 2;
core_ratio = 1 + core_error * unit;
error = ((1 + slope * drift * unit) * core_ratio - 1) * (${side} * 1b127);

#: example power = 1; part = 1; cut = 1; slope = 0.5; core_error = 1;
{
  power in [0, 1b${POW_PRECISE_BITS}] /\ cut in [0, 1]
  /\ part in [0, 1]                       # pow_exponent.g
  /\ slope in [0, 0.6932]                 # values.sollya, given the first goal
  /\ core_error in [0, ${EXP_SHORTFALL}]  # exp2_mantissa.g and outward.g
->
  drift / 1b127 <= 1b-16
  /\ error >= 0 /\ error - ${POW_SLOPE} * power <= ${POW_ERROR}
}

error - ${POW_SLOPE} * power ->
  core_error + slope * cut / 2 * core_ratio + power * (slope * sum_error * core_ratio - ${POW_SLOPE});
