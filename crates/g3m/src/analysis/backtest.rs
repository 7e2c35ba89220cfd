//! The integer pool along a price history.

use amm_core::check;

use crate::fixed::{self, Pool, Q64, Reserves, SignedAmount, U256};
use crate::reference::{Error, Terms};

/// The pool's first value in units: 2^80, about a million tokens of 18 decimals.
const DEPOSIT: f64 = (1_u128 << 80) as f64;

/// How far a price may move from the first, either way. Within this a Q64.64 keeps seven digits of
/// it, and the reserves have room.
const PRICE_RANGE: f64 = 1e12;

/// Where a provider stands at one price. Values are in the numéraire, for a deposit worth 1.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Valuation {
    /// The value of the pool, fees included.
    pub pool: f64,
    /// The value of the deposit, had it been held.
    pub holding: f64,
    /// The value of the deposit, had it been rebalanced to θ at every price, free of charge.
    pub constant_mix: f64,
    /// The fees so far, each valued when it was paid.
    pub fees: f64,
    /// What arbitrageurs have gained so far, after those fees.
    pub arbitrage_profit: f64,
    /// The number of trades so far.
    pub trades: u64,
}

/// Why a backtest stopped.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum BacktestError {
    /// The terms or the prices are unusable.
    #[error(transparent)]
    Input(#[from] Error),
    /// The integer pool refused.
    #[error(transparent)]
    Pool(#[from] fixed::Error),
}

/// Opens a [`fixed::Pool`] at the first of `prices`, lets an arbitrageur trade at each, and
/// returns the last valuation. `on_price` sees every valuation, the first included.
///
/// ```
/// use g3m::{analysis::backtest, reference::Terms};
///
/// // With no fee, a 50/50 pool grows as the square root of the price.
/// let end = backtest(&Terms::symmetric(0.5, 0.0), &[100.0, 50.0, 400.0], |_| ())?;
/// assert!((end.pool - 2.0).abs() < 1e-12);
/// assert_eq!((end.holding, end.constant_mix), (2.5, 0.75 * 4.5));
/// # Ok::<(), g3m::analysis::BacktestError>(())
/// ```
///
/// # Errors
/// If a field of `terms` is outside its range, there is no price, a price is not positive or is
/// over 10^12 times away from the first, or a reserve overflows.
pub fn backtest(
    terms: &Terms,
    prices: &[f64],
    mut on_price: impl FnMut(&Valuation),
) -> Result<Valuation, BacktestError> {
    let mut pool = open(terms)?;
    let first = *prices.first().ok_or(Error::Undefined {
        reason: "prices is empty",
    })?;
    let mut now = Valuation {
        pool: 1.0,
        holding: 1.0,
        constant_mix: 1.0,
        fees: 0.0,
        arbitrage_profit: 0.0,
        trades: 0,
    };
    let mix = |growth: f64| 1.0 - terms.theta + terms.theta * growth;
    let mut previous = 1.0;
    for &price in prices {
        let price = relative(price, first)?;
        let trade = pool.arbitrage(Q64::saturating_from_num(price))?;
        let Reserves { numeraire, risky } = *pool.reserves();
        now.pool = share(numeraire) + share(risky) * price;
        now.holding = mix(price);
        now.constant_mix = check::result("constant_mix", now.constant_mix * mix(price / previous))?;
        now.fees += terms.fee_numeraire * paid_in(trade.numeraire_delta)
            + terms.fee_risky * paid_in(trade.risky_delta) * price;
        now.arbitrage_profit += share(trade.profit);
        now.trades += u64::from(!trade.profit.is_zero());
        on_price(&now);
        previous = price;
    }
    Ok(now)
}

/// A pool worth [`DEPOSIT`] that is in balance at a price of 1.
fn open(terms: &Terms) -> Result<Pool, BacktestError> {
    terms.check()?;
    let [theta, fee_risky, fee_numeraire] =
        [terms.theta, terms.fee_risky, terms.fee_numeraire].map(Q64::saturating_from_num);
    let [numeraire, risky] =
        [1.0 - terms.theta, terms.theta].map(|weight| U256::from((weight * DEPOSIT) as u128));
    Ok(Pool::new(
        &fixed::Terms {
            theta,
            fee_risky,
            fee_numeraire,
        },
        &Reserves { numeraire, risky },
    )?)
}

fn relative(price: f64, first: f64) -> Result<f64, Error> {
    let name = "a price over the first price";
    let ratio = check::positive("price", price)? / first;
    check::at_most(
        name,
        check::at_least(name, ratio, PRICE_RANGE.recip())?,
        PRICE_RANGE,
    )
}

fn share(amount: U256) -> f64 {
    amount.saturating_to::<u128>() as f64 / DEPOSIT
}

fn paid_in(delta: SignedAmount) -> f64 {
    if delta.is_negative() {
        0.0
    } else {
        share(delta.magnitude())
    }
}
