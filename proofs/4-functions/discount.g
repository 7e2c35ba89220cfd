# discount keeps its side, and is off by at most ${DISCOUNT_ERROR}ε + δ until its exponential saturates.
#
#     self.compound(power).over_1p()
#     self / (self.pinned() + Bound::ONE)
#
# With y = power·log₂(1 + x) and m = 2^y − 1, the result m/(1 + m) is 1 − 2^−y. It is concave both in y and in m, so it
# magnifies the error of neither. The divisor is rounded to the other side.

#: for side in -1, 1
unit = ${side} / 1b127;

product_error = part * (${PRODUCT_ERROR} + delta);
divisor = 1 - sum_error * unit;
roundings = (1 + m_damping * exp_error * unit) / divisor * (1 + quotient_error * unit);
error = ((1 + y_damping * product_error * unit) * roundings - 1) * (${side} * 1b127);

#: example delta = 1; part = 1; y_damping = 1; m_damping = 1; exp_error = 1; sum_error = 1; quotient_error = 1;
{
  delta in [0, 1b20]
  /\ part in [0, 1]                  # log_times_power.g
  /\ exp_error in [0, ${EXP_ERROR}]  # exp2_m1.g
  /\ y_damping in [0, 1] /\ m_damping in [0, 1]
  /\ sum_error in [0, 1] /\ quotient_error in [0, 1]
->
  error >= 0 /\ error - delta <= ${DISCOUNT_ERROR}
}

error - delta ->
  (roundings - 1) * (${side} * 1b127)
  + y_damping * part * roundings * ${PRODUCT_ERROR} + (y_damping * part * roundings - 1) * delta { divisor <> 0 };
