//! A pool as serde writes and reads it. The ticks are left out: they follow from the positions.

use alloc::vec::Vec;

use amm_fixed::{Q64, Relation, U256, check, text};
use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::books::{Books, Scale};
use super::positions::Position;
use super::span::Span;
use super::{Pool, PoolError};
use crate::fixed::{Curve, SqrtPrice};
use crate::terms::sealed::Ticks as _;
use crate::terms::{Pair, PositionId, TickRange, Token};

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Stored<C> {
    version: text::Version,
    curve: C,
    #[serde(with = "text")]
    fee: Q64,
    sqrt_price: Word,
    reserves: Pair<Word>,
    owed: Pair<Word>,
    scale: Word,
    deposits: u64,
    positions: Vec<StoredPosition>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct StoredPosition {
    id: PositionId,
    range: Option<TickRange>,
    shares: Word,
}

#[derive(Serialize, Deserialize)]
#[serde(transparent)]
struct Word(#[serde(with = "text")] U256);

/// Why a stored pool cannot be a real one.
#[derive(Debug, thiserror::Error)]
enum Fault {
    #[error(transparent)]
    Refused(#[from] PoolError),
    #[error(transparent)]
    Invalid(#[from] amm_fixed::Error),
    #[error("position {0} is listed twice, or its id is not below `deposits`")]
    Id(PositionId),
    #[error("position {0} has a kind of range that this curve does not")]
    Range(PositionId),
    #[error("the reserves do not cover the positions")]
    Insolvent,
}

impl<C: Serialize> Serialize for Pool<C> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let stored = |(&id, position): (_, &Position)| StoredPosition {
            id,
            range: position.span.range,
            shares: Word(position.shares),
        };
        Stored {
            version: text::Version,
            curve: &self.curve,
            fee: self.fee,
            sqrt_price: Word(self.price.0),
            reserves: self.books.reserves.map(Word),
            owed: self.books.owed.map(Word),
            scale: Word(self.books.scale.0),
            deposits: self.deposits,
            positions: self.positions.iter().map(stored).collect(),
        }
        .serialize(serializer)
    }
}

/// Refuses a later format, and a pool that is malformed or could not pay its positions.
impl<'de, C: Curve + Deserialize<'de>> Deserialize<'de> for Pool<C> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        restore(Stored::deserialize(deserializer)?).map_err(D::Error::custom)
    }
}

fn restore<C: Curve>(stored: Stored<C>) -> Result<Pool<C>, Fault> {
    let price = SqrtPrice::new(stored.sqrt_price.0)?;
    let mut pool = Pool::new(stored.curve, price, stored.fee)?;
    check::require("scale", stored.scale.0, Relation::AtLeast, Scale::ONE.0)?;
    pool.deposits = stored.deposits;
    pool.books = Books {
        reserves: stored.reserves.map(|word| word.0),
        owed: stored.owed.map(|word| word.0),
        scale: Scale(stored.scale.0),
    };
    for token in Token::BOTH {
        check::amount("reserves", pool.books.reserves[token])?;
    }
    if !pool.books.is_covered() {
        return Err(Fault::Insolvent);
    }

    let mut after_withdrawals = pool.books;
    for StoredPosition { id, range, shares } in stored.positions {
        if range.is_some() != C::Range::HAS_TICKS {
            return Err(Fault::Range(id));
        }
        let (span, shares) = (Span::new(range)?, shares.0);
        let room = Scale::SHARE_UNIT.saturating_sub(pool.ticks.total());
        check::require("shares", shares, Relation::Above, U256::ZERO)?;
        check::require("shares", shares, Relation::AtMost, room)?;
        let position = Position { span, shares };
        if id.0 >= pool.deposits || pool.positions.insert(id, position).is_some() {
            return Err(Fault::Id(id));
        }
        pool.ticks.add(&span, shares, price);
        let worth = pool.worth(&position);
        for token in Token::BOTH {
            let paid = after_withdrawals.pay(token, U256::ZERO, worth[token]);
            paid.map_err(|_| Fault::Insolvent)?;
        }
    }
    Ok(pool)
}

impl Books {
    /// Whether the reserves, which are amounts, cover what is owed.
    fn is_covered(&self) -> bool {
        let covers = |token| self.reserves[token].wrapping_mul(Scale::ONE.0) >= self.owed[token];
        Token::BOTH.into_iter().all(covers)
    }
}
