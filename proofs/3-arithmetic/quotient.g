# `/` and `sqrt` give a mantissa that is short by at most 1.
#
#     let short = self.mantissa < divisor.mantissa;
#     let mantissa = Wide::raised(self.mantissa, short).quotient(divisor.mantissa);
#
#     Wide::raised(self.mantissa, odd).sqrt()
#
# Both round an exact value down, so all that is left to show is that the result is a mantissa.

raised = small * 1b128 / large;   # if `short`
plain = a * 1b127 / b;            # if not

#: example small = 1b127; large = 3b126; a = 3b126; b = 1b127;
{
  small in [1b127, ${LARGEST_WORD}] /\ large in [1b127, ${LARGEST_WORD}] /\ small - large <= -1
  /\ a in [1b127, ${LARGEST_WORD}] /\ b in [1b127, ${LARGEST_WORD}] /\ a - b >= 0
->
  raised >= 1b127 /\ raised - 1b128 <= -1
  /\ plain - 1b127 >= 0 /\ plain <= ${LARGEST_WORD}
  /\ int<dn>(sqrt(a * 1b127)) in [1b127, ${LARGEST_WORD}]
  /\ int<dn>(sqrt(a * 1b128)) in [1b127, ${LARGEST_WORD}]
}

raised - 1b128 -> (small - large) / large * 1b128 { large <> 0 };
plain - 1b127 -> (a - b) / b * 1b127 { b <> 0 };
