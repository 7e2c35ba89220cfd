//! The expected loss in continuous time: the closed form and the general solver.

use g3m::analysis::{Diffusion, diffusion_loss, full_loss};
use g3m::reference::{
    Market, Terms, expected_loss, expected_loss_derivatives, growth_optimal_weight,
    no_arbitrage_interval,
};

/// θ, the two fees, the weight, μ, r, σ and λ; then J, J′ and J″ from eq. 9 as printed, by mpmath
/// at 900 bits.
#[rustfmt::skip]
const CASES: [([f64; 8], [f64; 3]); 16] = [
    // Round inputs.
    ([0.5, 0.003, 0.003, 0.5, 0.07, 0.05, 0.2, 1.0], [7.522544501507e-08, -1.697639074147e-12, 3.009017800603e-06]),
    // The smallest fee.
    ([0.5, 1e-07, 1e-07, 0.5, 0.07, 0.05, 0.2, 1.0], [8.333334166667e-17, -2.083333750000e-30, 3.333333666667e-15]),
    // The largest fee, off centre.
    ([0.3, 0.1, 0.02, 0.29, 0.4, 0.05, 0.8, 3.0], [2.609528873846e-03, -1.109617811490e-04, 2.884338968799e-03]),
    // The pole r = 2a + b².
    ([0.5, 0.003, 0.003, 0.5, 0.1875, 0.0625, 0.5, 1.0], [3.761280173250e-07, -1.697659507146e-12, 3.009024138600e-06]),
    // The pole r = a.
    ([0.5, 0.1, 0.1, 0.51, 0.5, 0.125, 0.5, 1.0], [2.309015277046e-04, 3.207640288150e-05, 1.761515759093e-03]),
    // Beside a pole.
    ([0.5, 0.1, 0.1, 0.51, 0.50000000001, 0.125, 0.5, 1.0], [2.309015277046e-04, 3.207640288163e-05, 1.761515759083e-03]),
    // No fee on the risky asset.
    ([0.8, 0.0, 1e-07, 0.8, -0.3, 0.02, 1.5, 1.0], [4.799999917867e-15, 0.0, 3.333333276296e-15]),
    // No fee on the numéraire.
    ([0.2, 0.05, 0.0, 0.195, 0.1, 0.02, 0.6, 2.0], [3.996872668377e-04, -5.519919840769e-06, -2.281407067913e-04]),
    // A tiny weight.
    ([1e-06, 0.01, 0.03, 1e-06, 0.1, 0.05, 0.4, 1.0], [3.921725202007e-16, 2.131220521062e-12, 2.437763054466e-04]),
    // A weight near 1.
    ([0.999999, 0.1, 0.1, 0.999999, 0.1, 0.05, 0.4, 1.0], [6.093620508909e-15, -5.516021191606e-11, 3.732675177979e-03]),
    // A drift that swamps the volatility.
    ([0.5, 0.1, 0.1, 0.5, 5.0, 0.05, 0.002, 1.0], [2.768135627351e-08, 1.118439310558e-09, -2.191362629328e-09]),
    // The same downward.
    ([0.5, 0.1, 0.1, 0.52, -5.0, 0.05, 0.002, 1.0], [2.766361476195e-08, -4.441524384682e-10, 6.180051210957e-08]),
    // A horizon too short to reach an end.
    ([0.5, 0.1, 0.1, 0.5, 50.0, 50.0, 0.001, 1.0], [1.249999993750e-17, 0.0, 1.999999990000e-08]),
    // Almost no discounting.
    ([0.4, 0.01, 0.01, 0.4, 0.1, 1e-10, 0.5, 1.0], [2.424205204187e+03, -8.162135613937e-11, 3.366951672481e-05]),
    // A huge volatility.
    ([0.5, 0.0001, 0.0001, 0.5, 0.0, 0.05, 40.0, 1.0], [3.333666713896e-06, -4.167630335080e-18, 3.333666697224e-09]),
    // Fees near 1.
    ([0.1, 0.999, 0.999, 0.9, 0.1, 0.05, 0.8, 1.0], [3.501498129386e-01, 8.275869711690e-02, -8.876030031996e-01]),
];

fn unpack(inputs: [f64; 8]) -> (Terms, Market, f64) {
    let [
        theta,
        fee_risky,
        fee_numeraire,
        weight,
        drift,
        discount,
        volatility,
        risk_aversion,
    ] = inputs;
    (
        Terms {
            theta,
            fee_risky,
            fee_numeraire,
        },
        Market {
            drift,
            discount,
            volatility,
            risk_aversion,
        },
        weight,
    )
}

#[track_caller]
fn assert_close(actual: f64, expected: f64, tolerance: f64) {
    assert!(
        (actual - expected).abs() <= tolerance * expected.abs(),
        "{actual:e} is not {expected:e}"
    );
}

#[test]
fn the_closed_form_holds_across_its_range_and_at_its_poles() {
    for (inputs, [loss, ..]) in CASES {
        let (terms, market, weight) = unpack(inputs);
        assert_close(expected_loss(&terms, &market, weight).unwrap(), loss, 1e-11);
    }
}

#[test]
fn the_derivatives_are_those_of_the_closed_form() {
    for (inputs, [loss, slope, curvature]) in CASES {
        let (terms, market, weight) = unpack(inputs);
        let derivatives = expected_loss_derivatives(&terms, &market, weight).unwrap();
        // The slope passes through zero, where only the size of its terms can be a measure.
        let floor = 1e-13 * (loss * curvature).abs().sqrt();
        assert!(
            (derivatives.slope - slope).abs() <= 1e-7 * slope.abs() + floor,
            "{inputs:?}"
        );
        assert_close(derivatives.curvature, curvature, 1e-7);
    }
}

#[test]
fn the_solver_matches_the_closed_form_on_the_linearised_dynamics() {
    for (inputs, [loss, ..]) in CASES {
        let (terms, market, weight) = unpack(inputs);
        let (theta, sigma) = (terms.theta, market.volatility);
        let a = (1.0 - theta) * (market.drift - market.discount - theta * sigma * sigma);
        let linearised = Diffusion {
            drift: |w| a * w,
            volatility: |w| (1.0 - theta) * sigma * w,
            penalty: |w: f64| 0.5 * market.risk_aversion * (sigma * (w - theta)).powi(2),
            discount: market.discount,
        };
        assert_close(
            diffusion_loss(&terms, &linearised, weight).unwrap(),
            loss,
            1e-6,
        );
    }
}

/// The expected value is from shooting with mpmath's Taylor integrator.
#[test]
fn the_full_dynamics_match_an_independent_integration() {
    let (terms, market, weight) = unpack([0.3, 0.3, 0.1, 0.28, 0.4, 0.05, 0.8, 3.0]);
    assert_close(
        full_loss(&terms, &market, weight).unwrap(),
        2.508987376306e-02,
        1e-8,
    );
}

/// In a narrow interval the weight is uniform on θ ± θ(1 − θ)·fee, whatever its dynamics.
#[test]
fn the_loss_falls_to_zero_as_the_square_of_the_fee() {
    for fee in [1e-3, 1e-5, 1e-7, 1e-13, 1e-30] {
        let (terms, market, weight) = unpack([0.3, fee, fee, 0.3, 0.1, 0.05, 0.5, 1.0]);
        let tolerance = 2.0 * fee + 1e-8;
        let uniform = 0.5 * 0.25 * (0.21 * fee).powi(2) / 3.0 / 0.05;
        assert_close(
            expected_loss(&terms, &market, weight).unwrap(),
            uniform,
            tolerance,
        );
        assert_close(
            full_loss(&terms, &market, weight).unwrap(),
            uniform,
            tolerance,
        );
    }
}

/// So no positive fee meets the optimality conditions of eq. 10.
#[test]
fn at_both_ends_the_slope_is_zero_and_the_curvature_is_not() {
    for fee in [1e-4, 0.003, 0.1] {
        let (terms, market, _) = unpack([0.5, fee, fee, 0.5, 0.07, 0.05, 0.2, 1.0]);
        let interval = no_arbitrage_interval(&terms).unwrap();
        for end in [interval.lower, interval.upper] {
            let derivatives = expected_loss_derivatives(&terms, &market, end).unwrap();
            assert!(derivatives.curvature < 0.0);
            assert!(derivatives.slope.abs() < 1e-15 * -derivatives.curvature);
        }
    }
}

#[test]
fn the_markets_of_figure_1_have_a_growth_optimal_weight_of_a_half() {
    for (drift, volatility) in [(0.07, 0.2), (0.175, 0.5), (0.37, 0.8)] {
        let market = Market {
            drift,
            discount: 0.05,
            volatility,
            risk_aversion: 1.0,
        };
        assert_close(growth_optimal_weight(&market).unwrap(), 0.5, 1e-14);
    }
}
