# Before it is rounded, g3m.in_given_out is above the exact value by at most ${IN_ERROR}ε.
#
#     let growth = Upper::from(amount) / Lower::from(left);
#     let power = Upper::from(swap.weight_out.raw()) / Lower::from(swap.weight_in.raw());
#     let gross = growth.compound(power) / Lower::from(gamma);
#     (Upper::from(balance_in) * gross).times(R::SCALE).ceil()
#
# Each name is the code's value over the exact one, and each r is the error of one operation.

unit = 1 / 1b127;

delta = r1 + r2;
compound = 1 + part * (${EXP_ERROR} + (1 + w) * (${COMPOUND_SLOPE} + delta)) * unit;
gross = compound * (1 + r3 * unit);
amount_in = gross * (1 + r4 * unit) * (1 + r5 * unit);

#: example r1 = 1; r2 = 1; r3 = 1; r4 = 1; r5 = 1; part = 1; w = 1;
{
  r1 in [0, 1] /\ r2 in [0, 1] /\ r3 in [0, 1] /\ r4 in [0, 1] /\ r5 in [0, 1]
  /\ part in [0, 1]   # compound.g
  /\ w in [0, 88.73]  # values.sollya: the cost is at least e^w − 1, and below 2^128
->
  (amount_in - 1) / unit in [0, ${IN_ERROR}]
}
