//! The elementary functions against mpmath at 2,500 bits.

use amm_core::{compound, exp_remainder, lambert_w0, lambert_w0_from_branch, ln_remainder};

fn assert_matches(cases: &[(f64, f64)], f: impl Fn(f64) -> f64) {
    for &(x, expected) in cases {
        let error = (f(x) - expected).abs();
        assert!(
            error <= 1e-15 * expected.abs(),
            "at {x:e}: {:e}, not {expected:e}",
            f(x)
        );
    }
}

#[test]
fn compound_keeps_small_changes() {
    let cases = [
        (-1.0, -1.0),
        (-0.3, -0.590036586998303),
        (-1e-20, -2.5e-20),
        (0.0, 0.0),
        (1e-30, 2.5000000000000002e-30),
        (1e-09, 2.500000001875e-09),
        (3.0, 31.0),
    ];
    assert_matches(&cases, |x| compound(x, 2.5));
}

#[test]
fn exp_remainder_is_precise_on_both_sides_of_its_series() {
    let cases = [
        (-40.0, 39.0),
        (-0.51, 0.11049557881226595),
        (-0.5, 0.10653065971263342),
        (-1e-09, 4.999999998333334e-19),
        (0.0, 0.0),
        (1e-100, 5e-201),
        (0.01, 5.016708416805754e-05),
        (0.5, 0.14872127070012814),
        (0.51, 0.1552911949458863),
        (30.0, 10686474581493.463),
    ];
    assert_matches(&cases, exp_remainder);
}

#[test]
fn ln_remainder_is_precise_on_both_sides_of_its_series() {
    let cases = [
        (-0.999, 5.908755278982136),
        (-0.51, 0.20334988787746477),
        (-0.5, 0.19314718055994531),
        (-1e-09, 5.000000003333334e-19),
        (0.0, 0.0),
        (1e-100, 5e-201),
        (0.01, 4.966914683191715e-05),
        (0.5, 0.09453489189183562),
        (0.51, 0.09789034917316704),
        (1e+30, 1e+30),
    ];
    assert_matches(&cases, ln_remainder);
}

#[test]
fn lambert_w0_holds_from_its_branch_point_to_the_largest_floats() {
    let cases = [
        (-0.367879441171442, -0.9999999582487163),
        (-0.36, -0.8060843159708176),
        (-0.2501, -0.3576254935429603),
        (-0.25, -0.3574029561813889),
        (-1e-20, -1e-20),
        (0.0, 0.0),
        (1e-300, 1e-300),
        (1.0, 0.5671432904097838),
        (10.0, 1.7455280027406994),
        (10000.0, 7.231846038093373),
        (1e+308, 702.6413620341068),
    ];
    assert_matches(&cases, |x| lambert_w0(x).unwrap());
}

#[test]
fn lambert_w0_keeps_relative_precision_at_its_branch_point() {
    let cases = [
        (1e-300, 1.4142135623730952e-150),
        (5.421010862427522e-20, 3.2927225395521956e-10),
        (1e-12, 1.4142128957068605e-06),
        (0.0001, 0.01407589791765801),
        (0.1, 0.39165871526656815),
        (0.5, 0.7680390470134656),
        (0.999, 0.9996319851488158),
        (1.0, 1.0),
    ];
    assert_matches(&cases, |x| lambert_w0_from_branch(x).unwrap());
}

#[test]
fn edges_are_exact_or_refused() {
    assert_eq!(compound(-1.0, 0.0), 0.0);
    assert_eq!(lambert_w0_from_branch(0.0), Ok(0.0));
    assert_eq!(lambert_w0(-1.0 / std::f64::consts::E), Ok(-1.0));
    assert_eq!(lambert_w0(-0.37).unwrap_err().kind(), "invalid_input");
    assert_eq!(
        lambert_w0_from_branch(-1e-9).unwrap_err().kind(),
        "invalid_input"
    );
}
