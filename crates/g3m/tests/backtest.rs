//! The backtest against values worked out by hand.

use g3m::analysis::backtest;
use g3m::reference::Terms;

#[test]
fn with_no_fee_the_pool_follows_the_price_to_the_power_of_its_weight() {
    for unit in [1e-30, 1.0, 1e30] {
        let prices = [3.0, 1.0, 1.0, 70.0, 12.0].map(|price| price * unit);
        let mut values = Vec::new();
        let end = backtest(&Terms::symmetric(0.2, 0.0), &prices, |now| {
            values.push(now.pool)
        })
        .unwrap();
        assert_eq!((values.len(), end.trades, end.fees), (5, 3, 0.0));
        for (value, price) in values.iter().zip(prices) {
            assert!((value / (price / prices[0]).powf(0.2) - 1.0).abs() < 1e-14);
        }
    }
}

/// At a fee of a half and a price of 8, ρ = 4: a half doubles net of the fee, the other halves.
#[test]
fn a_trade_s_fee_and_profit_are_counted() {
    let end = backtest(&Terms::symmetric(0.5, 0.5), &[1.0, 1.9, 0.6, 8.0], |_| ()).unwrap();
    assert_eq!((end.trades, end.holding), (1, 4.5));
    for (value, expected) in [
        (end.pool, 3.5),
        (end.fees, 0.5),
        (end.arbitrage_profit, 1.0),
    ] {
        assert!((value - expected).abs() < 1e-14);
    }
}

#[test]
fn unusable_prices_are_refused() {
    for prices in [
        &[][..],
        &[0.0],
        &[1.0, -1.0],
        &[1.0, f64::NAN],
        &[1.0, 1e13],
        &[1.0, 1e-13],
    ] {
        let error = backtest(&Terms::symmetric(0.5, 0.003), prices, |_| ()).unwrap_err();
        assert!(error.to_string().contains("price"), "{error}");
    }
}
