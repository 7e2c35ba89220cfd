//! Tells the roundings among a run's instructions, and turns those that a flip picks.

use std::collections::HashSet;

use alloy_primitives::U256;
use amm_judge::engine::Flip;
use revm::bytecode::opcode::{
    ADD, AND, CALLDATALOAD, DIV, EQ, EXP, GT, ISZERO, JUMPI, LT, MOD, MUL, MULMOD, NOT, OR, SAR,
    SGT, SHL, SHR, SIGNEXTEND, SLOAD, SLT, SMOD, SUB, TLOAD,
};

use super::division::{Bias, Division, Spot};
use super::shadow::{Operand, Origin, Tag};
use crate::abi::Word;
use crate::evm::sources::Lineage;

/// The divisions that one run records.
const MOST_DIVISIONS: usize = 1 << 18;
/// The sums and remainders that are remembered. The next takes the place of the oldest.
const RECENT: usize = 1 << 10;

/// The instructions from a checked sum to its check.
const CHECK_WITHIN: u8 = 8;

#[derive(Debug, Default)]
pub(super) struct Ledger {
    /// The exact ones too: the code may yet add 1 to them.
    pub(super) divisions: Vec<Division>,
    pub(super) flip: Option<Flip>,
    /// What is to be added to the result of the instruction that is running.
    change: Option<U256>,
    /// The instructions within which a sum that was held back may still be checked for overflow.
    check_due: u8,
    /// The operands of recent sums and remainders, and how many there have been.
    pairs: Vec<[Operand; 2]>,
    paired: usize,
    /// The `mulDiv` that is under way, and its quotient.
    wide: Option<(usize, U256)>,
    /// The dividends and divisors whose remainder the code goes on to compute with, so that nothing is lost.
    splits: HashSet<[U256; 2]>,
}

impl Ledger {
    pub(super) fn new(flip: Option<Flip>) -> Self {
        Self {
            flip,
            ..Self::default()
        }
    }

    /// Whether the next division could be reported.
    pub(super) fn needs_paths(&self) -> bool {
        self.flip.is_none() && self.divisions.len() < MOST_DIVISIONS
    }

    /// The divisions that lose something, each with its number and its error.
    pub(super) fn roundings(&self) -> impl Iterator<Item = (usize, &Division, f64)> {
        let is_split = |each: &Division| {
            !each.is_carried && self.splits.contains(&[each.dividend, each.divisor])
        };
        (self.divisions.iter().enumerate())
            .filter(move |(_, division)| division.is_arithmetic && !is_split(division))
            .map(|(number, division)| (number, division, division.error()))
            .filter(|&(.., error)| error != 0.0)
    }

    /// Changes the stack before an instruction runs, if a turn asks for that.
    pub(super) fn settle(&mut self, opcode: u8, stack: &mut [U256], tags: &[Tag]) {
        if let (Some(change), Some(top)) = (self.change.take(), stack.last_mut()) {
            *top = top.wrapping_add(change);
        }
        // Code that has added 1 goes on to check that the sum is not 0, or not under 1. That check
        // gets the sum as it would have been.
        self.check_due = self.check_due.saturating_sub(1);
        let tested = match opcode {
            _ if self.check_due == 0 => return,
            ISZERO => 0..1,
            LT | GT => 0..2,
            JUMPI => 1..2,
            _ => return,
        };
        let words = stack.iter_mut().rev().zip(tags.iter().rev());
        for (word, tag) in words.take(tested.end).skip(tested.start) {
            if tag.origin == Origin::Held {
                (*word, self.check_due) = (word.wrapping_add(U256::ONE), 0);
            }
        }
    }

    /// Sees an instruction that computes a word, and gives the tag of that. A division has its `spot`.
    pub(super) fn see(&mut self, opcode: u8, operands: &[Operand; 3], spot: Option<Spot>) -> Tag {
        let [a, b, c] = operands;
        let mut lineage = a.tag.lineage | b.tag.lineage | c.tag.lineage;
        self.note_uses(opcode, a, b);
        let origin = match (opcode, spot) {
            (_, Some(spot)) => {
                let origin = self.divide(opcode, operands, lineage, spot);
                lineage.divisions = lineage
                    .divisions
                    .saturating_add(matches!(origin, Origin::Quotient(_)).into());
                origin
            }
            (ADD | SUB | MUL | SHL | EXP | OR | AND, _) if a.is_literal() && b.is_literal() => {
                a.tag.origin
            }
            (NOT, _) if a.is_literal() => a.tag.origin,
            (ADD, _) => self
                .add(a, b)
                .or_else(|| self.add(b, a))
                .unwrap_or_else(|| Origin::Sum(self.pair(*a, *b))),
            (SUB, _) => Origin::Sum(self.pair(
                *a,
                Operand {
                    value: b.value.wrapping_neg(),
                    ..*b
                },
            )),
            (MUL, _) => self.multiply(a.value.wrapping_mul(b.value)),
            (MOD | SMOD, _) => Origin::Remainder(self.pair(*a, *b)),
            (AND, _) => self
                .mask(a, b)
                .or_else(|| self.mask(b, a))
                .unwrap_or_default(),
            (SIGNEXTEND, _) => b.tag.origin,
            (LT | GT | SLT | SGT | EQ | ISZERO, _) => Origin::Flag,
            (SLOAD | TLOAD, _) => {
                return Tag {
                    origin: Origin::Packed,
                    ..Tag::default()
                };
            }
            (CALLDATALOAD, _) => return argument(a.value),
            _ => Origin::Unknown,
        };
        Tag { origin, lineage }
    }

    /// Notes what the use of a remainder or a quotient shows of its division.
    fn note_uses(&mut self, opcode: u8, a: &Operand, b: &Operand) {
        for operand in [a, b] {
            match (opcode, operand.tag.origin) {
                (MUL | SHL | ADD, Origin::Remainder(at)) => {
                    self.splits
                        .insert(self.pairs[at].map(|operand| operand.value));
                }
                // A `mulDiv` takes its remainder off the product, and then multiplies by an inverse.
                (SUB, Origin::WideRemainder(number)) if !self.divisions[number].is_arithmetic => {
                    let quotient = Word::UINT.write(&self.divisions[number].rounded());
                    self.wide = quotient.map(|quotient| (number, quotient));
                }
                _ => {}
            }
        }
        // A power is taken bit by bit: each is looked at, and then shifted out.
        let two = U256::from(2);
        match (opcode, a.value, b.value) {
            (MOD, word, divisor) if divisor == two => self.splits.extend([[word, two]]),
            (AND, word, U256::ONE) | (AND, U256::ONE, word) => self.splits.extend([[word, two]]),
            _ => {}
        }
        // Bits that are shifted down to say how far to shift are an exponent, and no amount.
        if matches!(opcode, SHL | SHR | SAR) && !a.is_literal() {
            for term in self.terms(a) {
                if let Origin::Quotient(number) = term.tag.origin {
                    let division = &mut self.divisions[number];
                    division.is_arithmetic &= !matches!(division.opcode, SHR | SAR);
                }
            }
        }
    }

    fn divide(
        &mut self,
        opcode: u8,
        [a, b, c]: &[Operand; 3],
        lineage: Lineage,
        spot: Spot,
    ) -> Origin {
        let power = Operand {
            value: U256::ONE
                .checked_shl(a.value.saturating_to())
                .unwrap_or_default(),
            ..*a
        };
        let (dividend, factor, divisor) = match opcode {
            MULMOD => (a, b.value, c),
            SHR | SAR => (b, U256::ONE, &power),
            _ => (a, U256::ONE, b),
        };
        if divisor.value == U256::ONE && opcode != MULMOD {
            return dividend.tag.origin;
        }
        let is_whole_bytes =
            divisor.value.is_power_of_two() && divisor.value.trailing_zeros().is_multiple_of(8);
        let is_no_amount = match opcode {
            MULMOD => divisor.value == U256::MAX || dividend.value.checked_mul(factor).is_some(),
            // The first is a check against overflow, and the second a step of a `mulDiv`.
            DIV if dividend.value == U256::MAX || self.wide.is_some() => true,
            _ => dividend.tag.origin == Origin::Packed && is_whole_bytes && !spot.is_written,
        };
        if divisor.value.is_zero() || is_no_amount || self.divisions.len() >= MOST_DIVISIONS {
            return Origin::Unknown;
        }
        let number = self.divisions.len();
        self.divisions.push(Division {
            opcode,
            dividend: dividend.value,
            factor,
            divisor: divisor.value,
            bias: if opcode == MULMOD {
                Bias::None
            } else {
                self.bias(dividend, divisor)
            },
            is_carried: false,
            is_arithmetic: opcode != MULMOD,
            lineage,
            spot,
        });
        if opcode == MULMOD {
            return Origin::WideRemainder(number);
        }
        self.turn(number);
        Origin::Quotient(number)
    }

    fn multiply(&mut self, product: U256) -> Origin {
        let Some((number, _)) = self.wide.take_if(|(_, quotient)| *quotient == product) else {
            return Origin::Unknown;
        };
        self.divisions[number].is_arithmetic = true;
        self.turn(number);
        Origin::Quotient(number)
    }

    /// `None` unless this rounds a quotient up.
    fn add(&mut self, quotient: &Operand, carry: &Operand) -> Option<Origin> {
        let (Origin::Quotient(number), true) = (quotient.tag.origin, carry.is_carry()) else {
            return None;
        };
        // Then it has been rounded up already, or to the nearest.
        if matches!(self.divisions[number].bias, Bias::Plus(_)) {
            return None;
        }
        self.divisions[number].is_carried = true;
        if !self.turn(number) {
            return Some(Origin::Unknown);
        }
        self.check_due = CHECK_WITHIN;
        Some(Origin::Held)
    }

    /// Has the running instruction give the other neighbour of a division's exact value, if the flip picks it.
    fn turn(&mut self, number: usize) -> bool {
        let division = &self.divisions[number];
        let is_picked = |flip: &Flip| {
            flip.site >> 2 == division.site(0.0) >> 2 && flip.only.is_none_or(|only| only == number)
        };
        self.change = self.flip.filter(is_picked).and_then(|flip| {
            let error = division.error();
            let change = if error > 0.0 { U256::MAX } else { U256::ONE };
            (error != 0.0 && division.site(error) == flip.site).then_some(change)
        });
        self.change.is_some()
    }

    /// What `word & mask` is, if the mask is of low bits: a cast, or a remainder.
    fn mask(&mut self, word: &Operand, mask: &Operand) -> Option<Origin> {
        if [word, mask]
            .iter()
            .all(|operand| operand.tag.origin == Origin::Flag)
        {
            return Some(Origin::Flag);
        }
        let value = mask.value.wrapping_add(U256::ONE);
        (mask.is_literal() && value.is_power_of_two()).then(|| match word.value < value {
            true if word.tag.origin == Origin::Packed => Origin::Unknown,
            true => word.tag.origin,
            false => Origin::Remainder(self.pair(*word, Operand { value, ..*mask })),
        })
    }

    fn pair(&mut self, a: Operand, b: Operand) -> usize {
        let at = self.paired % RECENT;
        self.paired += 1;
        match self.pairs.get_mut(at) {
            Some(oldest) => *oldest = [a, b],
            None => self.pairs.push([a, b]),
        }
        at
    }

    /// What has been added up to make `sum`, two levels deep.
    fn terms(&self, sum: &Operand) -> Vec<Operand> {
        let split = |sum: Operand| match sum.tag.origin {
            Origin::Sum(at)
                if self.pairs[at][0]
                    .value
                    .wrapping_add(self.pairs[at][1].value)
                    == sum.value =>
            {
                self.pairs[at].to_vec()
            }
            _ => vec![sum],
        };
        split(*sum).into_iter().flat_map(split).collect()
    }

    fn bias(&self, dividend: &Operand, divisor: &Operand) -> Bias {
        if !matches!(dividend.tag.origin, Origin::Sum(_)) {
            return Bias::None;
        }
        let (terms, whole) = (self.terms(dividend), divisor.value);
        let (literals, others): (Vec<_>, Vec<_>) = terms.into_iter().partition(Operand::is_literal);
        let constant = (literals.iter()).fold(U256::ZERO, |sum, term| sum.wrapping_add(term.value));
        let is_half = |term: &Operand| {
            matches!(term.tag.origin, Origin::Quotient(number)
                if [self.divisions[number].dividend, self.divisions[number].divisor] == [whole, U256::from(2)])
        };
        let has_divisor = others.len() > 1 && others.iter().any(|term| term.value == whole);
        let (nearly_all, half) = (whole - U256::ONE, whole >> 1);
        if constant == U256::MAX && has_divisor || constant == nearly_all && divisor.is_literal() {
            Bias::Plus(nearly_all)
        } else if others.iter().any(is_half) || constant == half && divisor.is_literal() {
            Bias::Plus(half)
        } else if constant == U256::MAX {
            Bias::LessOne
        } else {
            Bias::None
        }
    }
}

/// The tag of the word of the calldata at `offset`.
fn argument(offset: U256) -> Tag {
    let word = offset
        .saturating_to::<u32>()
        .checked_sub(4)
        .map(|offset| offset / 32);
    Tag {
        origin: if offset.is_zero() {
            Origin::Packed
        } else {
            Origin::Unknown
        },
        lineage: Lineage {
            words: word.and_then(|word| 1_u64.checked_shl(word)).unwrap_or(0),
            divisions: 0,
        },
    }
}
