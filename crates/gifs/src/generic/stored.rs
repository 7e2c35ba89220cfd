//! What the stored forms of the pools have in common.

use alloc::collections::BTreeMap;
use alloc::string::String;

use amm_fixed::{Error, Relation, U256, check};
use ruint::Uint;
use ruint::aliases::{U512, U1024};
use serde::de::{Error as _, Unexpected};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::price::PRICE_BITS;
use super::span::Span;
use super::{PoolError, SqrtPrice};
use crate::terms::{Pair, PositionId, Token};

/// Why a stored pool cannot be a real one.
#[derive(Debug, thiserror::Error)]
pub(super) enum Fault {
    #[error(transparent)]
    Refused(#[from] PoolError),
    #[error(transparent)]
    Invalid(#[from] Error),
    #[error("position {0} is listed twice, or its id is not below `deposits`")]
    Id(PositionId),
    #[error("position {0} has a kind of range that this curve does not")]
    Range(PositionId),
    #[error("the reserves do not cover the positions")]
    Insolvent,
    #[error("`reinvested` does not cover the fees that the positions have earned")]
    Unbacked,
    #[error("the pool has no positions, but `{0}` is not that of an empty pool")]
    NotEmpty(&'static str),
}

/// An integer as a string of decimal digits, so that no reader takes it through a float.
#[derive(Clone, Copy)]
pub(super) struct Digits<T>(pub(super) T);

impl<const BITS: usize, const LIMBS: usize> Serialize for Digits<Uint<BITS, LIMBS>> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(&self.0)
    }
}

impl<'de, const BITS: usize, const LIMBS: usize> Deserialize<'de> for Digits<Uint<BITS, LIMBS>> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let text = String::deserialize(deserializer)?;
        let is_plain = !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
        let value = Uint::from_str_radix(&text, 10).ok().filter(|_| is_plain);
        let expected = "an integer in a string, such as \"1000\"";
        (value.map(Self)).ok_or_else(|| D::Error::invalid_value(Unexpected::Str(&text), &expected))
    }
}

/// A count of deposits that leaves room for more than anybody can make.
pub(super) fn deposits(count: u64) -> Result<u64, Error> {
    let limit = U256::from(1_u64 << 63);
    check::require("deposits", U256::from(count), Relation::Below, limit)?;
    Ok(count)
}

/// Files a position under an id that the pool has given out, and to no other.
pub(super) fn insert<P>(
    positions: &mut BTreeMap<PositionId, P>,
    id: PositionId,
    position: P,
    deposits: u64,
) -> Result<(), Fault> {
    if id.0 >= deposits || positions.insert(id, position).is_some() {
        return Err(Fault::Id(id));
    }
    Ok(())
}

/// The sums of eqs. 3 and 4 over constant-product positions, in integers wide enough to be exact: each
/// position's y is, and its x is rounded up by under 2^-351 of a unit.
///
/// The kernel's 128 bits would not do. A real pool may owe less than their upper bound on these sums,
/// and one that owes only their lower bound cannot pay everybody.
#[derive(Default)]
pub(super) struct Claims(Pair<U1024>);

impl Claims {
    /// The fractional bits of the liquidity that [`add`](Self::add) takes.
    pub(super) const LIQUIDITY_BITS: usize = 255;

    const BITS: usize = Self::LIQUIDITY_BITS + PRICE_BITS as usize;

    /// Nothing wraps: 512 bits of liquidity, 161 of a price and 192 of a shift leave room for the sum.
    pub(super) fn add(&mut self, span: &Span, price: SqrtPrice, liquidity: U512) {
        let wide = |price: SqrtPrice| U1024::from(price.0);
        // x = L·x_numerator/x_denominator and y = L·y_factor, in units of raw prices.
        let (x_numerator, x_denominator, y_factor) = match span.ends {
            None => (U1024::ONE, wide(price), wide(price)),
            Some((lower, upper)) => {
                let [lower, boxed, upper] = [lower, price.clamp(lower, upper), upper].map(wide);
                let (above, below) = (upper.wrapping_sub(boxed), boxed.wrapping_sub(lower));
                (above, boxed.wrapping_mul(upper), below)
            }
        };
        let liquidity = U1024::from(liquidity);
        let x = liquidity.wrapping_mul(x_numerator).wrapping_shl(192);
        self.0.x = self.0.x.wrapping_add(x.div_ceil(x_denominator));
        self.0.y = self.0.y.wrapping_add(liquidity.wrapping_mul(y_factor));
    }

    /// Requires that `tokens`, which have `fraction_bits`, are at least these claims.
    pub(super) fn require_cover(
        &self,
        tokens: Pair<U256>,
        fraction_bits: usize,
    ) -> Result<(), Fault> {
        let shift = Self::BITS.saturating_sub(fraction_bits);
        let covers = |token| U1024::from(tokens[token]).wrapping_shl(shift) >= self.0[token];
        (Token::BOTH.into_iter().all(covers).then_some(())).ok_or(Fault::Insolvent)
    }
}
