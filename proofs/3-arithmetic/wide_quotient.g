# In `Wide::quotient`, each digit's estimate is never too small and at most 2 too large.
#
#     let mut quotient = digit_quotient(remainder, d1);  // (remainder / d1).min(LOW_DIGIT)
#     let partial = remainder - digit_product(quotient, d1);
#     let (mut rest, borrow) = (partial << 64 | digit).overflowing_sub(digit_product(quotient, d0));
#
# So adding the divisor back at most twice leaves a rest from 0 to divisor − 1. docs/kernel.md follows its carries.

divisor = d1 * 1b64 + d0;
remainder = quotient * d1 + partial;
Rest = remainder * 1b64 + digit - quotient * divisor;

#: example d1 = 1b63; d0 = 0; digit = 0; quotient = 1; partial = 0;
{
  d1 in [1b63, 0xffffffffffffffff] /\ d0 in [0, 0xffffffffffffffff] /\ digit in [0, 0xffffffffffffffff]
  /\ remainder - divisor <= -1
  /\ @FIX(quotient, 0) /\ quotient in [0, 0xffffffffffffffff] /\ partial in [0, ${LARGEST_WORD}]
  /\ (partial - d1 <= -1 \/ quotient >= 0xffffffffffffffff)  # the quotient by d1, or else the largest digit
->
  Rest + 2 * divisor >= 0 /\ Rest - divisor <= -1
  /\ (partial >= 1b64 -> Rest >= 0)  # so a borrow counts only where `partial << 64` drops nothing
}

Rest -> partial * 1b64 + digit - quotient * d0;
Rest - divisor -> (partial - d1) * 1b64 + digit - (quotient + 1) * d0;
Rest - divisor -> (remainder - divisor) * 1b64 + digit + (0xffffffffffffffff - quotient) * divisor;
$ quotient in (0xfffffffffffffffe.8);
