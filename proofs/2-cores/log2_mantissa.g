# log2_mantissa never overflows, and is short by 0 to LOG_SHORTFALL = ${LOG_SHORTFALL} units of 2^-128.
#
# A mantissa m has a knot c = 1 + j/16 in its top five bits. For S = (m − c)/(m + c),
#
#     log₂ m = log₂ c + S·A(S²).
#
# Names in lower case are the code's. Those with a capital are exact, in the same units.

#: for j in 0..16
Knot = (16 + ${j}) * 1b123;
mantissa = Knot + rest;

Half_sum = mantissa * 1b-1 + Knot * 1b-1;
S = (mantissa - Knot) * 1b4 * 1b128 / Half_sum;  # in units of 2^-133
Z = S * S * 1b-128 * 1b-10;                      # S², in units of 2^-128
Series = ${LOG_SERIES(Z)};
Log = Log_knot + S * A * 1b-128 * 1b-3;

#: translate log2_mantissa

#: example rest = 1; Log_knot = ${LOG_TABLE[j]} + 0.5; A = ${LOG_SERIES[0]} + 0.5;
{
  @FIX(rest, 0) /\ rest in [0, 0x7ffffffffffffffffffffffffffffff]  # below 2^123
  /\ ${LOG_TABLE[j]} - Log_knot in [-1, 0]                         # entries.sollya
  /\ Series - A in [-${LOG_GAP}, 0]                                # series.sollya
  /\ Log <= ${LARGEST_WORD}.5                                      # values.sollya
->
  S in [0, 1b128]  # at most 1/32, as series.sollya needs
  /\ result - Log in [-${LOG_SHORTFALL}, 0]
}

half_sum - Half_sum -> (int<dn>(mantissa * 1b-1) - mantissa * 1b-1) + (int<dn>(knot * 1b-1) - Knot * 1b-1) + 1;
(mantissa - knot) * 1b4 * 1b128 / half_sum - S ->
  ((Knot - knot) * 1b132 - S * (half_sum - Half_sum)) / half_sum { half_sum <> 0, Half_sum <> 0 };
