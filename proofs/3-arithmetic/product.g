# `from_mantissas` gives a mantissa that is short by at most 1, and by 1 more for each 2^-128 that its factors lost.
#
#     let Wide { high, low } = Wide::product(a, b);
#     let long = high >> 127 == 1;
#     let mantissa = select_unpredictable(long, high, high << 1 | low >> 127);
#
# For `*` the factors are mantissas and have lost nothing, so its pad is 1.

# A product of 256 bits.
high = int<dn>(long / 1b128);
high_shortfall = long * (1 + loss / 1b128) / 1b128 - high;

# A product of 255 bits.
half = int<dn>(short / 1b128);
low = short - half * 1b128;
doubled = half * 2 + int<dn>(low / 1b127);
doubled_shortfall = short * (1 + loss / 1b128) / 1b127 - doubled;

#: example long = 1b255; short = 1b254; loss = 0;
{
  long in [1b255, 0xffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff]
  /\ short in [1b254, 0x7fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff]
  /\ loss in [0, 1b64]
->
  high in [1b127, ${LARGEST_WORD}] /\ high_shortfall >= 0 /\ high_shortfall - loss <= 1
  /\ doubled - 1b127 >= 0 /\ not doubled >= 1b128
  /\ doubled_shortfall >= 0 /\ doubled_shortfall - loss <= 1
}

high_shortfall -> loss * (long / 1b256) - (high - long / 1b128);
high_shortfall - loss -> loss * (long / 1b256 - 1) - (high - long / 1b128);
low -> (short / 1b128 - half) * 1b128;
doubled - 1b127 -> (half - 1b126) * 2 + int<dn>(low / 1b127);
doubled -> short / 1b127 + (int<dn>(low / 1b127) - low / 1b127);
doubled_shortfall -> loss * (short / 1b255) - (int<dn>(low / 1b127) - low / 1b127);
doubled_shortfall - loss -> loss * (short / 1b255 - 1) - (int<dn>(low / 1b127) - low / 1b127);
