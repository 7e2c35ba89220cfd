# Before it is rounded, math.exp is on its side by at most ${MATH_EXP_ERROR}ε, for x within ±48.
#
#     (self * Self::outward(LOG2_E, 0, 1)).exp2_m1()
#     Bound::from(magnitude).exp_m1() + Bound::ONE                          if x ≥ 0
#     Bound::<D>::ONE / (Bound::from(magnitude).exp_m1() + Bound::ONE)      if x < 0
#     self.times(R::SCALE).round()
#
# The divisor comes from the other side. Its error has the same bound on both, which is the second goal.

#: for side in -1, 1
unit = ${side} / 1b127;

argument = (1 + x_error * unit) * (1 + log2_e_error * unit) * (1 + product_error * unit);
exp_m1 = (1 + steepness * (1 + w) * (argument - 1)) * (1 + exp_error * unit);
exp = (1 + damping * (exp_m1 - 1)) * (1 + sum_error * unit);

divisor = 1 - part * (${MATH_EXP_ERROR} - 2.01) * unit;
reciprocal = (1 + quotient_error * unit) / divisor;

#: example w = 1; x_error = 1; log2_e_error = 1; product_error = 1; steepness = 1; exp_error = 1; damping = 1;
#: example sum_error = 1; part = 1; quotient_error = 1; scale_error = 1;
{
  w in [0, 48] /\ part in [0, 1]
  /\ x_error in [0, 1] /\ product_error in [0, 1] /\ sum_error in [0, 1]
  /\ quotient_error in [0, 1] /\ scale_error in [0, 1]
  /\ log2_e_error in [0, 1]            # entries.sollya and outward.g
  /\ steepness in [0, 0x1.00000004p0]  # e^w − 1 magnifies by at most (1 + w)·(1 + 2^-30)
  /\ exp_error in [0, ${EXP_ERROR}]    # exp2_m1.g
  /\ damping in [0, 1]                 # m/(1 + m)
->
  ${LOG2_E} >= 1b127
  /\ (exp - 1) / unit - ${MATH_EXP_ERROR} <= -2.01
  /\ (exp * (1 + scale_error * unit) - 1) / unit in [0, ${MATH_EXP_ERROR}]
  /\ (reciprocal * (1 + scale_error * unit) - 1) / unit in [0, ${MATH_EXP_ERROR}]
}
