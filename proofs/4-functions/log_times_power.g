# power·log2_1p(x) keeps its side, and is off by at most ${PRODUCT_ERROR}ε + δ, where δ is the error of x plus that
# of the power.
#
#     self.log2_1p() * power

#: for side in -1, 1
unit = ${side} / 1b127;

operands = (1 + damping * x_error * unit) * (1 + power_error * unit);
roundings = (1 + log_error * unit) * (1 + product_error * unit);
error = (operands * roundings - 1) * (${side} * 1b127);

#: example x_error = 1; power_error = 1; damping = 1; log_error = 1; product_error = 1;
{
  x_error in [0, 1b19] /\ power_error in [0, 1b19]
  /\ damping in [0, 1]                # log₂(1 + x) is concave
  /\ log_error in [0, ${LOG_ERROR}]   # log2_1p.g
  /\ product_error in [0, 1]
->
  error >= 0 /\ error - (x_error + power_error) <= ${PRODUCT_ERROR}
}

error - (x_error + power_error) ->
  (roundings - 1) * (${side} * 1b127)
  + x_error * (damping * (1 + power_error * unit) * roundings - 1) + power_error * (roundings - 1);
