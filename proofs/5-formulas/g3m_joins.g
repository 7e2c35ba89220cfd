# Before they are rounded, G3M's joins with one token are on their side by at most ${JOIN_ERROR}ε.
#
# lp_out_given_in:
#     let paid = inputs.net.bound::<D>() * Bound::from(inputs.amount);
#     let growth = paid / Bound::<D::Opposite>::from(inputs.balance);
#     Bound::from(inputs.supply) * growth.compound(Bound::from(weight))
#
# in_given_lp_out:
#     let growth = Upper::from(amount) / Lower::from(supply);
#     let power = Upper::from(R::SCALE) / Lower::from(pool.weight.raw());
#     (Upper::from(balance) * growth.compound(power) / net.bound()).ceil()
#
# One model covers both: growth is rounded at most three times, the power once, and the result by a product and at most
# a division by `net`. That is a quotient of two integers up to 2^128, so it is rounded once.

#: for side in -1, 1
unit = ${side} / 1b127;

growth = (1 + r1 * unit) * (1 + r2 * unit) * (1 + r3 * unit);
delta = (growth - 1) / unit + r4;
compound = 1 + part * (${EXP_ERROR} + (1 + w) * (${COMPOUND_SLOPE} + delta)) * unit;
result = compound * (1 + r5 * unit) / (1 - r6 * unit) * (1 + r7 * unit);

#: example r1 = 1; r2 = 1; r3 = 1; r4 = 1; r5 = 1; r6 = 1; r7 = 1; part = 1; w = 1;
{
  r1 in [0, 1] /\ r2 in [0, 1] /\ r3 in [0, 1] /\ r4 in [0, 1] /\ r5 in [0, 1] /\ r6 in [0, 1] /\ r7 in [0, 1]
  /\ part in [0, 1]   # compound.g
  /\ w in [0, 88.73]  # values.sollya: the result is at least e^w − 1, and below 2^128
->
  (result - 1) / unit in [0, ${JOIN_ERROR}]
}
