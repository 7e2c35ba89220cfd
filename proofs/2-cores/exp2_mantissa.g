# exp2_mantissa never overflows, and is short by 0 to EXP_SHORTFALL = ${EXP_SHORTFALL} units in the last place.
#
# A fraction is j/16 + r. With Coarse = 2^(j/16) − 1 and Fine = 2^r − 1 = r·E(r),
#
#     2^fraction = 1 + Coarse + Fine + Coarse·Fine.
#
# Names in lower case are the code's. Those with a capital are exact, in the same units.

#: for j in 0..16
fraction = ${j} * 1b124 + rest;

Series = ${EXP_SERIES(rest)};
Fine = rest * E * 1b-128;
Excess = Coarse + Fine + Coarse * Fine * 1b-128;
Power = ${LEADING_BIT} + Excess * 1b-1;

#: translate exp2_mantissa

#: example rest = 1; Coarse = ${EXP_TABLE[j]} + 0.5; E = ${EXP_SERIES[0]} + 0.5;
{
  @FIX(rest, 0) /\ rest in [0, 0xfffffffffffffffffffffffffffffff]  # r, which is below 1/16
  /\ ${EXP_TABLE[j]} - Coarse in [-1, 0]                           # entries.sollya
  /\ Series - E in [-${EXP_GAP}, 0]                                # series.sollya
  /\ Excess <= ${LARGEST_WORD}                                     # values.sollya
->
  result >= 1b127
  /\ result - Power in [-${EXP_SHORTFALL}, 0]
}

r - rest -> (${j} - int<dn>(fraction * 1b-124)) * 1b124;
