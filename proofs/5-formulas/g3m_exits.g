# Before they are rounded, G3M's exits to one token are on their side by at most ${EXIT_ERROR}ε.
#
# out_given_lp_in:
#     let growth = Lower::from(amount) / Upper::from(left);
#     let power = Lower::from(R::SCALE) / Upper::from(pool.weight.raw());
#     (Lower::from(balance) * growth.discount(power) * net.bound()).floor()
#
# lp_in_given_out, where `taken` and `left` are exact in 256 bits:
#     let growth = Upper::from(taken) / Lower::from(left);
#     let burned = Upper::from(supply) * growth.discount(Upper::from(pool.weight));
#
# One model covers both: growth is rounded at most three times, the power once, and the result by at most two products
# and `net`.

#: for side in -1, 1
unit = ${side} / 1b127;

growth = (1 + r1 * unit) / (1 - r2 * unit) * (1 + r3 * unit);
delta = (growth - 1) / unit + r4;
discount = 1 + part * (${DISCOUNT_ERROR} + delta) * unit;
result = discount * (1 + r5 * unit) * (1 + r6 * unit) * (1 + r7 * unit);

#: example r1 = 1; r2 = 1; r3 = 1; r4 = 1; r5 = 1; r6 = 1; r7 = 1; part = 1;
{
  r1 in [0, 1] /\ r2 in [0, 1] /\ r3 in [0, 1] /\ r4 in [0, 1] /\ r5 in [0, 1] /\ r6 in [0, 1] /\ r7 in [0, 1]
  /\ part in [0, 1]  # discount.g
->
  (result - 1) / unit in [0, ${EXIT_ERROR}]
}
