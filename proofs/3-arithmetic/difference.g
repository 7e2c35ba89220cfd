# `a - b` never borrows, keeps its side, and is off by at most one unit in the last place of a.
#
#     let aligned = shift_right(other.mantissa, self.exponent - other.exponent);
#     let truncated = !D::UP && self.exponent > other.exponent;
#     Self::from(self.mantissa - aligned - u128::from(truncated))
#
# This is the case in which a has the larger exponent. With the same exponent, a > b and nothing is rounded.

B = b * shift;
aligned = int<dn>(B);
upper = a - aligned;
lower = upper - 1;

Difference = a - B;

#: example a = 1b127; b = 1b127; shift = 0.5;
{
  a in [1b127, ${LARGEST_WORD}] /\ b in [1b127, ${LARGEST_WORD}] /\ shift in [0, 0.5]
->
  lower >= 0 /\ lower - Difference in [-1, 0] /\ upper - Difference in [0, 1]
}

lower - Difference -> (upper - Difference) - 1;
