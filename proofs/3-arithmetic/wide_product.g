# `Wide::product` never overflows, and is exact.
#
#     let first = digit_product(a0, b0);
#     let second = digit_product(a0, b1) + (first >> 64);
#     let third = digit_product(a1, b0) + (second & LOW_DIGIT);
#     high: digit_product(a1, b1) + (second >> 64) + (third >> 64),
#     low: third << 64 | first & LOW_DIGIT,

first = a0 * b0;
first_high = int<dn>(first / 1b64);
first_low = first - first_high * 1b64;

second = a0 * b1 + first_high;
second_high = int<dn>(second / 1b64);
second_low = second - second_high * 1b64;

third = a1 * b0 + second_low;
third_high = int<dn>(third / 1b64);
third_low = third - third_high * 1b64;

high = a1 * b1 + second_high + third_high;
low = third_low * 1b64 + first_low;

Product = (a1 * 1b64 + a0) * (b1 * 1b64 + b0);

#: example a0 = 1; a1 = 2; b0 = 3; b1 = 4;
{
  @FIX(a0, 0) /\ a0 in [0, 0xffffffffffffffff] /\ @FIX(a1, 0) /\ a1 in [0, 0xffffffffffffffff] /\
  @FIX(b0, 0) /\ b0 in [0, 0xffffffffffffffff] /\ @FIX(b1, 0) /\ b1 in [0, 0xffffffffffffffff]
->
  second in [0, ${LARGEST_WORD}] /\ third in [0, ${LARGEST_WORD}] /\ high in [0, ${LARGEST_WORD}]
  /\ high * 1b128 + low - Product in [0, 0]
}

second_low -> (second / 1b64 - second_high) * 1b64;
high * 1b128 + low - Product -> 0;
