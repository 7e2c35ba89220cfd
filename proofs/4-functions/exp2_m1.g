# exp2_m1 keeps its side, and is off by at most ${EXP_ERROR}ε until it saturates.
#
# Below 1/16 that is small_exp.g and outward.g. From there on:
#
#     let x = Exponent { whole: 0, fraction: self.mantissa }.shifted::<D>(self.exponent + 1);
#     x.exp2::<D>() - Bound::ONE
#
# Below 2 the power has the exponent of 1, so the subtraction is exact.

#: for side in -1, 1
unit = ${side} / 1b127;

power_ratio = (1 + slope * (cut / 2) * unit) * (1 + core_error * unit);
power = Power * power_ratio;

magnification = 1 / (1 - 1 / Power);
error_below_2 = (power_ratio - 1) / unit * magnification;
error_from_2 = (power_ratio * (1 + subtraction_error * unit) - 1) / unit * magnification;

#: example Power = 2; slope = 0.5; cut = 1; core_error = 1; subtraction_error = 1;
{
  Power in [1.04, 1b${SATURATION}] /\ magnification <= 23.59  # values.sollya
  /\ cut in [0, 1]                                            # x has 128 fractional bits
  /\ slope in [0, 0.6932]                                     # values.sollya, and the mean value theorem
  /\ core_error in [0, ${EXP_SHORTFALL}]                      # exp2_mantissa.g and outward.g
  /\ subtraction_error in [0, 1]                              # difference.g
->
  error_below_2 in [0, ${EXP_ERROR}] /\ (power >= 2 -> error_from_2 in [0, ${EXP_ERROR}])
  /\ ${SMALL_EXP_SHORTFALL} <= ${EXP_ERROR}
}
