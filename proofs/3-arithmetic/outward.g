# `outward` makes a bound on either side, off by at most pad·ε, of a mantissa that is short by 0 to pad.
#
#     let (mantissa, carry) = mantissa.overflowing_add(if D::UP { shortfall } else { 0 });
#     Self::raw(mantissa | LEADING_BIT, exponent + carry as i32)
#
# The other scripts of this folder show that each operation hands it such a mantissa.

Value = mantissa + part * pad;

lower = mantissa;
upper = mantissa + pad;
left = upper - 1b128;           # what a carry leaves
carried = (left + 1b127) * 2;

#: example mantissa = 1b127; pad = 3; part = 0.5;
{
  mantissa in [1b127, ${LARGEST_WORD}] /\ pad in [0, 1b64] /\ part in [0, 1]
->
  ${LOG_SHORTFALL} + ${SMALL_LOG_SHORTFALL} + ${EXP_SHORTFALL} + ${SMALL_EXP_SHORTFALL} <= 1b64
  /\ Value - lower >= 0 /\ (Value - lower) * 1b127 - pad * Value <= 0
  /\ upper - Value >= 0 /\ (upper - Value) * 1b127 - pad * Value <= 0
  /\ (left >= 0 ->
    left <= 1b126  # so setting the leading bit adds it
    /\ carried - Value >= 0 /\ (carried - Value) * 1b127 - pad * Value <= 0)
}

Value - lower -> part * pad;
upper - Value -> (1 - part) * pad;
carried - Value -> (1 - part) * pad + left;
(Value - lower) * 1b127 - pad * Value -> pad * (part * 1b127 - Value);
(upper - Value) * 1b127 - pad * Value -> pad * ((1 - part) * 1b127 - Value);
(carried - Value) * 1b127 - pad * Value -> (mantissa - 1b128) * (1b127 - pad) - part * pad * (1b127 + pad);
