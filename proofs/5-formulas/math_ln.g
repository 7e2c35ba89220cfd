# Before it is rounded, math.ln is on its side by at most ${MATH_LN_ERROR}ε.
#
#     (Bound::<D>::from(raw.abs_diff(R::SCALE)) / Bound::from(raw.min(R::SCALE))).ln_1p()
#     self.log2_1p() * Self::outward(LN_2, -1, 1)
#     self.times(R::SCALE).round()

#: for side in -1, 1
unit = ${side} / 1b127;

delta = quotient_error + ln_2_error;
magnitude = (1 + part * (${PRODUCT_ERROR} + delta) * unit) * (1 + scale_error * unit);

#: example quotient_error = 1; ln_2_error = 1; part = 1; scale_error = 1;
{
  quotient_error in [0, 1] /\ scale_error in [0, 1]
  /\ ln_2_error in [0, 1]  # entries.sollya and outward.g
  /\ part in [0, 1]        # log_times_power.g
->
  ${LN_2} >= 1b127 /\ (magnitude - 1) / unit in [0, ${MATH_LN_ERROR}]
}
