# compound keeps its side, and is off by at most ${EXP_ERROR}ε + (1 + w)·(${COMPOUND_SLOPE}ε + δ) until it
# saturates. Here w = power·ln(1 + x).
#
#     (self.log2_1p() * power).exp2_m1()

#: for side in -1, 1
unit = ${side} / 1b127;

product_error = part * (${PRODUCT_ERROR} + delta);
exp_ratio = 1 + exp_error * unit;
ratio = (1 + steepness * (1 + w) * product_error * unit) * exp_ratio;
error = (ratio - 1) * (${side} * 1b127);

#: example w = 1; delta = 1; part = 1; steepness = 1; exp_error = 1;
{
  w in [0, 1b16] /\ delta in [0, 1b20]
  /\ part in [0, 1]                      # log_times_power.g
  /\ steepness in [0, 0x1.00000004p0]    # e^w − 1 magnifies by at most (1 + w)·(1 + 2^-30), given the first goal
  /\ exp_error in [0, ${EXP_ERROR}]      # exp2_m1.g
->
  w * product_error / 1b127 <= 1b-31
  /\ error >= 0 /\ error - (1 + w) * (${COMPOUND_SLOPE} + delta) <= ${EXP_ERROR}
}

error - (1 + w) * (${COMPOUND_SLOPE} + delta) ->
  exp_error + (1 + w) * (
    (steepness * part * exp_ratio - 1) * (${PRODUCT_ERROR} + delta) + (${PRODUCT_ERROR} - ${COMPOUND_SLOPE}));
