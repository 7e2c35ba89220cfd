//! The reference where its formulas cancel. The expected values are mpmath's, at 80 digits, for the
//! very floats given.

use yieldspace::reference::{self, Curve};

/// The largest `t` below 1, which leaves an exponent of 2^-53.
const LAST_T: f64 = 1.0 - f64::EPSILON / 2.0;

#[track_caller]
fn assert_close(result: f64, exact: f64) {
    assert!((result / exact - 1.0).abs() < 1e-14, "{result} for {exact}");
}

fn without_fy([c, mu, t, g]: [f64; 4]) -> Curve {
    Curve {
        shares: 1e24,
        fy: 0.0,
        c,
        mu,
        t,
        g,
    }
}

#[test]
fn an_lp_token_keeps_its_value_at_a_tiny_exponent() {
    let unit = 0.5_f64.powi(64);
    let curve = Curve {
        shares: 1.0,
        ..without_fy([0.01, 0.01, 999_998.0 * unit, 1e6 * unit])
    };
    assert_close(reference::lp_value(&curve, 1.0).unwrap().fy, 0.01);
}

#[test]
fn all_shares_are_priced_precisely_in_a_pool_without_fy_tokens() {
    let cases = [
        (
            [1.500_003, 1.5, 0.499_999_5, 0.5],
            1.108_356_198_045_905_4e25,
        ),
        (
            [1.099_999_9, 1.1, 0.949_999_9, 0.95],
            4.637_886_973_844_273e23,
        ),
        ([1.07, 1.07, LAST_T, 1.0], 1.07e24),
    ];
    for (terms, exact) in cases {
        assert_close(reference::max_fy_in(&without_fy(terms)).unwrap(), exact);
        // The same limit decides which sales are refused.
        let sell = |part: f64| reference::shares_out_for_fy_in(&without_fy(terms), exact * part);
        assert!(sell(1.0 - 1e-13).is_ok() && sell(1.0 + 1e-13).is_err());
    }
}

#[test]
fn all_fy_tokens_are_priced_precisely_in_a_pool_without_shares() {
    let cases = [
        ([1.500_003, 1.5, 0.999_999, 1.0], 9.022_370_261_140_385e22),
        ([1.07, 1.07, LAST_T, 1.0], 9.345_794_392_523_364e23),
    ];
    for (terms, exact) in cases {
        let curve = Curve {
            shares: 0.0,
            fy: 1e24,
            ..without_fy(terms)
        };
        assert_close(
            reference::shares_in_for_fy_out(&curve, 1e24).unwrap(),
            exact,
        );
    }
}
