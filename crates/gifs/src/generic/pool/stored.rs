//! A pool as serde writes and reads it. The ticks are left out: they follow from the positions.

use alloc::vec::Vec;

use amm_fixed::{Ratio, Relation, U256, check, text};
use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::Pool;
use super::books::{Books, FRACTION_BITS};
use super::positions::Position;
use super::scale::{Scale, Shares};
use crate::generic::span::Span;
use crate::generic::stored::{self, Claims, Digits, Fault};
use crate::generic::{Curve, SqrtPrice};
use crate::terms::sealed::Ticks as _;
use crate::terms::{Pair, PositionId, TickRange, Token};

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Stored<C, R: Ratio> {
    version: text::Version,
    curve: C,
    #[serde(with = "text")]
    fee: R,
    sqrt_price: Digits<U256>,
    reserves: Pair<Digits<U256>>,
    owed: Pair<Digits<U256>>,
    scale: Digits<U256>,
    deposits: u64,
    positions: Vec<StoredPosition>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct StoredPosition {
    id: PositionId,
    range: Option<TickRange>,
    shares: Digits<Shares>,
}

/// Writes format version 1. `docs/stored-files.md` in the repository describes its fields.
impl<C: Serialize, R: Ratio> Serialize for Pool<C, R> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let stored = |(&id, position): (_, &Position)| StoredPosition {
            id,
            range: position.span.range,
            shares: Digits(position.shares),
        };
        Stored {
            version: text::Version,
            curve: &self.curve,
            fee: self.fee,
            sqrt_price: Digits(self.price.0),
            reserves: self.books.reserves.map(Digits),
            owed: self.books.owed.map(Digits),
            scale: Digits(self.scale.0),
            deposits: self.deposits,
            positions: self.positions.iter().map(stored).collect(),
        }
        .serialize(serializer)
    }
}

/// Refuses a later format, and a pool that is malformed or could not pay its positions.
impl<'de, C: Curve + Deserialize<'de>, R: Ratio> Deserialize<'de> for Pool<C, R> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        restore(Stored::deserialize(deserializer)?).map_err(D::Error::custom)
    }
}

fn restore<C: Curve, R: Ratio>(stored: Stored<C, R>) -> Result<Pool<C, R>, Fault> {
    let price = SqrtPrice::new(stored.sqrt_price.0)?;
    let mut pool = Pool::new(stored.curve, price, stored.fee)?;
    check::require("scale", stored.scale.0, Relation::AtLeast, Scale::ONE.0)?;
    pool.scale = Scale(stored.scale.0);
    pool.deposits = stored::deposits(stored.deposits)?;
    pool.books = Books {
        reserves: stored.reserves.map(|digits| digits.0),
        owed: stored.owed.map(|digits| digits.0),
    };
    for token in Token::BOTH {
        check::amount("reserves", pool.books.reserves[token])?;
    }

    for StoredPosition { id, range, shares } in stored.positions {
        if range.is_some() != C::Range::HAS_TICKS {
            return Err(Fault::Range(id));
        }
        let (span, shares) = (Span::new(range)?, shares.0);
        check::require(
            "shares",
            shares.saturating_to(),
            Relation::Above,
            U256::ZERO,
        )?;
        pool.shares = pool.shares.saturating_add(shares);
        pool.scale.require_room(pool.shares)?;
        stored::insert(
            &mut pool.positions,
            id,
            Position { span, shares },
            pool.deposits,
        )?;
        pool.ticks.add(&span, shares, price);
    }
    if pool.positions.is_empty() && pool.books.owed != Pair::default() {
        return Err(Fault::NotEmpty("owed"));
    }
    if pool.positions.is_empty() && pool.scale != Scale::ONE {
        return Err(Fault::NotEmpty("scale"));
    }
    require_solvent(&pool)?;
    Ok(pool)
}

/// The invariant of [`Books`].
fn require_solvent<C: Curve, R: Ratio>(pool: &Pool<C, R>) -> Result<(), Fault> {
    let Books { reserves, owed } = pool.books;
    let fraction_bits = FRACTION_BITS as usize;
    let is_short = |token| reserves[token].wrapping_shl(fraction_bits) < owed[token];
    if Token::BOTH.into_iter().any(is_short) {
        return Err(Fault::Insolvent);
    }
    if C::IS_CONSTANT_PRODUCT {
        let mut claims = Claims::default();
        for Position { span, shares } in pool.positions.values() {
            claims.add(span, pool.price, pool.scale.exact_liquidity(*shares));
        }
        return claims.require_cover(owed, fraction_bits);
    }
    // Another curve is known only by its bounds, so only a pool below the lower one is surely short.
    let mut left = owed;
    for position in pool.positions.values() {
        let worth = pool.worth(position);
        for token in Token::BOTH {
            let claim = worth[token].scaled(FRACTION_BITS).floor_word().ok();
            let rest = claim.and_then(|claim| left[token].checked_sub(claim));
            left[token] = rest.ok_or(Fault::Insolvent)?;
        }
    }
    Ok(())
}
