//! What every pool does alike when a position is opened.

use amm_fixed::bound::{Interval, Lower, Upper};
use amm_fixed::{Error, U256, check};

use super::span::Span;
use super::{Curve, PoolError, SqrtPrice};
use crate::terms::{Pair, PositionId, Token};

/// A new position.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Deposit {
    /// Its name.
    pub position: PositionId,
    /// What it cost, rounded up.
    pub amounts: Pair<U256>,
}

/// The count of deposits after one more.
pub(super) fn count_one_more(deposits: u64) -> Result<u64, Error> {
    deposits.checked_add(1).ok_or(Error::Overflow {
        bits: 65,
        limit: 64,
    })
}

/// Makes a deposit for each item of a list, and says which one was refused.
pub(super) fn each<T>(
    positions: impl IntoIterator<Item = (T, U256)>,
    mut deposit: impl FnMut(T, U256) -> Result<Deposit, Error>,
) -> Result<(), PoolError> {
    for (index, (range, liquidity)) in positions.into_iter().enumerate() {
        deposit(range, liquidity).map_err(|cause| PoolError::InvalidPosition { index, cause })?;
    }
    Ok(())
}

/// The most liquidity that `amounts` are sure to pay for on `span`.
pub(super) fn liquidity_for(
    curve: &impl Curve,
    span: Span,
    price: SqrtPrice,
    amounts: Pair<U256>,
) -> Result<U256, Error> {
    let unit = span.cost(curve, price, Interval::ONE);
    let mut most = U256::MAX;
    for token in Token::BOTH {
        let amount = Lower::from(check::amount("amount", amounts[token])?);
        if !unit[token].is_zero() {
            // A deposit pads up to four steps, and may round up to a share: under 2^-95 of liquidity.
            let liquidity = amount / (unit[token] + unit[token].scaled(-124));
            let liquidity = liquidity - Upper::ONE.scaled(-95);
            most = most.min(liquidity.floor_word().unwrap_or(U256::MAX));
        }
    }
    check::fits(most)
}
