//! The pool as serde writes and reads it.
//!
//! Each position is written with the growth that it has earned. So the ticks follow from the positions,
//! and no file can hold ticks that contradict them.

use alloc::vec::Vec;

use amm_fixed::{Ratio, Relation, U256, check, text};
use ruint::aliases::U512;
use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::growth::{Growth, Shares};
use super::leg::LIQUIDITY_BITS;
use super::pool::{InRangePool, Position};
use crate::generic::SqrtPrice;
use crate::generic::span::Span;
use crate::generic::stored::{self, Claims, Digits, Fault};
use crate::terms::{Pair, PositionId, TickRange, Token};

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Stored<R: Ratio> {
    version: text::Version,
    structure: Structure,
    #[serde(with = "text")]
    fee: R,
    sqrt_price: Digits<U256>,
    reserves: Pair<Digits<U256>>,
    reinvested: Digits<U256>,
    growth: Digits<U256>,
    deposits: u64,
    positions: Vec<StoredPosition>,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum Structure {
    GifsInRange,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct StoredPosition {
    id: PositionId,
    range: Option<TickRange>,
    liquidity: Digits<U256>,
    growth: Digits<U256>,
}

/// Writes format version 1. `docs/stored-files.md` in the repository describes its fields.
impl<R: Ratio> Serialize for InRangePool<R> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let stored = |(&id, position): (_, &Position)| StoredPosition {
            id,
            range: position.span.range,
            liquidity: Digits(position.liquidity),
            growth: Digits(self.growth_earned(position).0),
        };
        Stored {
            version: text::Version,
            structure: Structure::GifsInRange,
            fee: self.fee(),
            sqrt_price: Digits(self.price().0),
            reserves: self.reserves.map(Digits),
            reinvested: Digits(self.quoter.reinvested),
            growth: Digits(self.growth.0),
            deposits: self.deposits,
            positions: self.positions.iter().map(stored).collect(),
        }
        .serialize(serializer)
    }
}

/// Refuses a later format, and a pool that is malformed or could not pay its positions.
impl<'de, R: Ratio> Deserialize<'de> for InRangePool<R> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        restore(Stored::deserialize(deserializer)?).map_err(D::Error::custom)
    }
}

fn restore<R: Ratio>(stored: Stored<R>) -> Result<InRangePool<R>, Fault> {
    let mut pool = InRangePool::new(SqrtPrice::new(stored.sqrt_price.0)?, stored.fee)?;
    let (reinvested, growth) = (stored.reinvested.0, stored.growth.0);
    let too_much = U256::ONE.wrapping_shl(const { 128 + LIQUIDITY_BITS as usize });
    check::require("reinvested", reinvested, Relation::Below, too_much)?;
    check::require("growth", growth, Relation::Below, Growth::ONE.0)?;
    (pool.quoter.reinvested, pool.growth) = (reinvested, Growth(growth));
    pool.deposits = stored::deposits(stored.deposits)?;
    pool.reserves = stored.reserves.map(|digits| digits.0);
    for token in Token::BOTH {
        check::amount("reserves", pool.reserves[token])?;
    }

    for position in stored.positions {
        let (id, liquidity, earned) = (position.id, position.liquidity.0, position.growth.0);
        let span = Span::new(Some(position.range.ok_or(Fault::Range(id))?))?;
        check::positive_amount("liquidity", liquidity)?;
        check::require("growth", earned, Relation::AtMost, growth)?;
        let position = pool.place(span, liquidity, Growth(earned));
        stored::insert(&mut pool.positions, id, position, pool.deposits)?;
    }
    if pool.positions.is_empty() && !reinvested.is_zero() {
        return Err(Fault::NotEmpty("reinvested"));
    }
    require_solvent(&pool)?;
    Ok(pool)
}

/// The pool's two invariants: the reinvested liquidity covers the positions' fees, and the reserves cover
/// all liquidity.
fn require_solvent<R: Ratio>(pool: &InRangePool<R>) -> Result<(), Fault> {
    let (reinvested, positions) = (pool.quoter.reinvested, pool.positions.values());
    let earned =
        |position: &Position| Shares::earned(position.liquidity, pool.growth_earned(position));
    if !pool
        .growth
        .is_backed(reinvested, positions.clone().map(earned))
    {
        return Err(Fault::Unbacked);
    }
    let mut claims = Claims::default();
    let mut add = |span: &Span, liquidity: U256, fraction_bits: usize| {
        let shift = Claims::LIQUIDITY_BITS.saturating_sub(fraction_bits);
        claims.add(
            span,
            pool.price(),
            U512::from(liquidity).wrapping_shl(shift),
        );
    };
    add(&Span::FULL, reinvested, LIQUIDITY_BITS as usize);
    for position in positions {
        add(&position.span, position.liquidity, 0);
    }
    claims.require_cover(pool.reserves, 0)
}
