//! Limits that keep any formula's time, memory and stack small. `docs/formulas.md` lists them.

/// Bytes in a formula's text.
pub(crate) const LENGTH: usize = 65_536;
/// Digits in one number.
pub(crate) const DIGITS: usize = 1_000;
/// The size of the power of ten after a number's `e`.
pub(crate) const DECIMAL_EXPONENT: usize = 1_000;
/// Parentheses, calls, signs and powers inside each other.
pub(crate) const NESTING: usize = 100;
/// Operations that each wait for the one before, with `let`s and calls written out.
pub(crate) const DEPTH: usize = 400;
/// Distinct operations in a formula, with calls written out.
pub(crate) const OPERATIONS: usize = 10_000;
/// `root`s inside each other.
pub(crate) const ROOTS: u8 = 3;

/// Bits in a rational, numerator and denominator together. A larger one becomes an interval.
pub(crate) const RATIONAL_BITS: usize = 8_192;
/// A result must be below 2 to this power in size.
pub(crate) const RESULT_BITS: usize = 1_024;
/// Two values that the highest precision cannot part are equal if they agree to this many binary
/// places.
pub(crate) const TIE_BITS: usize = 512;
/// Equal irrational terms cancel exactly if they are below 2 to this power in size.
pub(crate) const CANCELLED_BITS: usize = 1 << 30;
/// The argument of an exponential is followed up to 2 to this power in size.
pub(crate) const EXP_ARGUMENT_BITS: usize = 4_096;
/// Work in one evaluation, at all precisions together, in the units of `number::work`.
pub(crate) const WORK: u64 = 1_500_000_000;
/// Work on the quick rung, before it hands over. That does not count toward the limit above.
pub(crate) const QUICK_WORK: u64 = WORK / 100;
