# `+` gives a mantissa that is short by at most 1.
#
#     let aligned = shift_right(small.mantissa, large.exponent - small.exponent);
#     let (sum, carry) = large.mantissa.overflowing_add(aligned);
#     let mantissa = if carry { LEADING_BIT | sum >> 1 } else { sum };

Small = small * shift;
aligned = int<dn>(Small);
sum = large + aligned;
wrapped = sum - 1b128;
halved = 1b127 + int<dn>(wrapped * 1b-1);

Sum = large + Small;

#: example large = 1b127; small = 1b127; shift = 1;
{
  @FIX(large, 0) /\ large in [1b127, ${LARGEST_WORD}] /\ small in [1b127, ${LARGEST_WORD}] /\ shift in [0, 1]
->
  sum >= 1b127 /\ sum - Sum in [-1, 0]
  /\ (wrapped >= 0 -> halved in [1b127, ${LARGEST_WORD}] /\ halved * 2 - Sum in [-2, 0])
}

halved * 2 - Sum -> (int<dn>(wrapped * 1b-1) - wrapped * 1b-1) * 2 + (sum - Sum) + wrapped * (1b-1 * 2 - 1);
