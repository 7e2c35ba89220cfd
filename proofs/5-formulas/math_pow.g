# Before it is rounded, math.pow is on its side by at most ${MATH_POW_ERROR}ε, for y up to 100 and a result within
# e^±48.
#
#     Lower::from(x).pow(Interval::from(y)).floor_ratio()
#
# A WAD is rounded on its way in. That moves ln(x^y) by y times the error of x, and by |y·ln x| times that of y, to the
# result's side both times. A Q64.64 is not rounded, here or by its scale.

#: for side in -1, 1
unit = ${side} / 1b127;

operands = 1 + steepness * (y * x_error + w * y_error) * unit;
pow = 1 + part * (${POW_SLOPE} * y + ${POW_ERROR}) * unit;
result = operands * pow * (1 + scale_error * unit);

#: example y = 1; w = 1; x_error = 1; y_error = 1; steepness = 1; part = 1; scale_error = 1;
{
  y in [0, 100.00001] /\ w in [0, 48] /\ x_error in [0, 1] /\ y_error in [0, 1] /\ scale_error in [0, 1]
  /\ steepness in [0, 0x1.00000004p0]  # values.sollya, and the mean value theorem
  /\ part in [0, 1]                    # pow.g
->
  y <= 1b${POW_PRECISE_BITS} /\ (result - 1) / unit in [0, ${MATH_POW_ERROR}]
}
