# So each of these formulas is on its side, and less than two units from an exact value below 2^${TIGHT_BITS}.
#
# Less than two units means that it is the correctly rounded integer, or the next one on its side.

#: for side in -1, 1
unit = ${side} / 1b127;

bound = Exact * (1 + error * unit);
outward = int<up>(${side} * bound);  # `ceil`, or the negative of `floor`
distance = outward - ${side} * Exact;

#: example Exact = 1; error = 1;
{
  Exact in [0, 1b${TIGHT_BITS}] /\ error >= 0 /\ (
    error <= ${OUT_ERROR} \/ error <= ${IN_ERROR} \/ error <= ${JOIN_ERROR} \/ error <= ${EXIT_ERROR}
    \/ error <= ${MATH_LN_ERROR} \/ error <= ${MATH_EXP_ERROR} \/ error <= ${MATH_POW_ERROR})
->
  distance >= 0 /\ not distance >= 2
}

distance -> (outward - ${side} * bound) + Exact * error / 1b127;
