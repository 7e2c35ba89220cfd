# Before it is rounded, g3m.out_given_in is below the exact value by at most ${OUT_ERROR}ε.
#
#     let growth = Lower::product(gamma, amount) / Upper::from(balance_in).times(R::SCALE);
#     let power = Lower::from(swap.weight_in.raw()) / Upper::from(swap.weight_out.raw());
#     (Lower::from(balance_out) * growth.discount(power)).floor()
#
# Each name is the code's value over the exact one, and each r is the error of one operation.

unit = -1 / 1b127;

growth = (1 + r1 * unit) / (1 - r2 * unit) * (1 + r3 * unit);
power = 1 + r4 * unit;
delta = (growth - 1) / unit + (power - 1) / unit;
discount = 1 + part * (${DISCOUNT_ERROR} + delta) * unit;
amount_out = discount * (1 + r5 * unit);

#: example r1 = 1; r2 = 1; r3 = 1; r4 = 1; r5 = 1; part = 1;
{
  r1 in [0, 1] /\ r2 in [0, 1] /\ r3 in [0, 1] /\ r4 in [0, 1] /\ r5 in [0, 1]
  /\ part in [0, 1]  # discount.g
->
  (amount_out - 1) / unit in [0, ${OUT_ERROR}]
}
