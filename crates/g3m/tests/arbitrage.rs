//! The computed arbitrage against the trades that a pool really offers.

mod common;

use common::{
    any_reserves, any_terms, asset, config, fraction, reserves, to_fixed, up_to_bits, usual_terms,
};
use g3m::fixed::{self, Asset, Pool, Q64, SignedAmount, U256};
use g3m::reference;
use proptest::prelude::*;
use ruint::aliases::U512;

/// An amount's worth in the numéraire, in units of 2^-64.
fn worth(asset: Asset, amount: U256, price: Q64) -> U512 {
    let price = if asset == Asset::Risky {
        price
    } else {
        Q64::ONE
    };
    U512::from(amount) * U512::from(price.to_bits())
}

/// What a trader gains at `price` by paying in `amount`, in units of 2^-64; 0 for a loss.
fn gain(pool: &Pool, paid_in: Asset, amount: U256, price: Q64) -> Result<U512, fixed::Error> {
    let paid_out = if paid_in == Asset::Risky {
        Asset::Numeraire
    } else {
        Asset::Risky
    };
    let amount_out = fixed::out_given_in(&pool.as_swap(paid_in), amount)?;
    Ok(worth(paid_out, amount_out, price).saturating_sub(worth(paid_in, amount, price)))
}

/// The asset paid in, the amount in and the amount out.
fn legs(trade: &fixed::Arbitrage) -> (Asset, U256, U256) {
    let (numeraire, risky) = (trade.numeraire_delta, trade.risky_delta);
    if numeraire.is_negative() || numeraire == SignedAmount::ZERO {
        (Asset::Risky, risky.magnitude(), numeraire.magnitude())
    } else {
        (Asset::Numeraire, numeraire.magnitude(), risky.magnitude())
    }
}

proptest! {
    #![proptest_config(config("../../proptest-regressions/g3m-arbitrage.txt"))]

    #[test]
    fn no_trade_beats_the_arbitrage(
        terms in usual_terms(),
        (numeraire, risky) in (up_to_bits(100), up_to_bits(100)),
        mispricing in -3.0..3.0_f64,
        (other_asset, other_amount, nudge) in (asset(), up_to_bits(110), up_to_bits(100)),
    ) {
        let fair = terms.theta / (1.0 - terms.theta) * numeraire as f64 / risky as f64;
        let price = Q64::from_num((fair * mispricing.exp()).clamp(1e-9, 1e3));
        let pool = Pool::new(&to_fixed(&terms), &reserves(numeraire, risky))?;
        let trade = pool.clone().arbitrage(price)?;
        let (paid_in, amount, _) = legs(&trade);
        let nudge = U256::from(nudge);

        // The exact profit is under two units above the rounded one.
        let most = worth(Asset::Numeraire, trade.profit + U256::from(2), price);
        prop_assert!(gain(&pool, paid_in, amount + nudge, price)? < most);
        prop_assert!(gain(&pool, paid_in, amount.saturating_sub(nudge), price)? < most);
        prop_assert!(gain(&pool, other_asset, U256::from(other_amount), price)? < most);

        // And the trade itself earns it, but for two units of each asset.
        let dust = worth(Asset::Numeraire, U256::from(2), price) + worth(Asset::Risky, U256::from(2), price);
        prop_assert!(gain(&pool, paid_in, amount, price)? + dust >= worth(Asset::Numeraire, trade.profit, price));
    }

    #[test]
    fn no_trade_profits_inside_the_interval(
        terms in usual_terms(),
        position in 1e-6..0.999_999,
        (paid_in, amount) in (asset(), up_to_bits(100)),
    ) {
        let terms = reference::Terms { fee_risky: terms.fee_risky.max(1e-4), ..terms };
        let interval = reference::no_arbitrage_interval(&terms)?;
        let weight = interval.lower + position * (interval.upper - interval.lower);
        let price = Q64::from_num(weight / (1.0 - weight));
        let mut pool = Pool::new(&to_fixed(&terms), &reserves(1 << 90, 1 << 90))?;
        prop_assert_eq!(gain(&pool, paid_in, U256::from(amount), price)?, U512::ZERO);
        prop_assert_eq!(pool.arbitrage(price)?, fixed::Arbitrage::default());
    }

    #[test]
    fn the_pool_accepts_the_rounded_arbitrage(terms in any_terms(), reserves in any_reserves(), price in up_to_bits(128)) {
        match fixed::arbitrage(&terms, &reserves, Q64::from_bits(price)) {
            Ok(trade) => {
                let (paid_in, amount_in, amount_out) = legs(&trade);
                let swap = Pool::new(&terms, &reserves)?.as_swap(paid_in);
                prop_assert!(fixed::out_given_in(&swap, amount_in)? >= amount_out);
            }
            Err(error) => prop_assert_eq!(error.kind(), "overflow"),
        }
    }

    #[test]
    fn an_adjustment_ends_inside_the_interval(terms in any_terms(), weight in fraction()) {
        let interval = fixed::no_arbitrage_interval(&terms)?;
        let after = fixed::adjustment(&terms, weight)?;
        prop_assert!(after.cost < Q64::ONE);
        prop_assert!(interval.lower <= after.weight_after + Q64::DELTA && after.weight_after <= interval.upper);
        if interval.lower < weight && weight < interval.upper {
            prop_assert_eq!((after.cost, after.weight_after), (Q64::ZERO, weight));
        }
    }

    /// The coefficient of ξ² is (γ(1 − θ) + θ)³/(2γ²θ(1 − θ)) at the upper end, and its mirror
    /// image at the lower.
    #[test]
    fn the_cost_vanishes_to_second_order_at_both_ends(terms in usual_terms()) {
        let interval = reference::no_arbitrage_interval(&terms)?;
        let step = 1e-7;
        for (weight, gamma, theta) in [
            (interval.upper + step, 1.0 - terms.fee_numeraire, terms.theta),
            (interval.lower - step, 1.0 - terms.fee_risky, 1.0 - terms.theta),
        ] {
            let coefficient = (gamma * (1.0 - theta) + theta).powi(3) / (2.0 * gamma * gamma * theta * (1.0 - theta));
            let integer = fixed::adjustment(&to_fixed(&terms), Q64::from_num(weight))?.cost;
            for cost in [reference::adjustment(&terms, weight)?.cost, integer.to_num()] {
                prop_assert!((cost / (coefficient * step * step) - 1.0).abs() < 1e-4);
            }
        }
    }
}

#[test]
fn one_unit_decides_on_which_side_of_an_end_a_pool_is() {
    let terms = fixed::Terms::symmetric(Q64::lit("0.5"), Q64::lit("0.5"));
    let trade =
        |numeraire| fixed::arbitrage(&terms, &reserves(numeraire, 1 << 126), Q64::ONE).unwrap();
    assert_eq!(trade(1 << 127), fixed::Arbitrage::default());
    assert_eq!(
        legs(&trade((1 << 127) + 1)),
        (Asset::Risky, U256::ONE, U256::ZERO)
    );
}
