//! The solvers on problems with known answers.

use amm_core::{Coefficients, find_minimum, find_root, solve_neumann};

#[test]
fn a_root_of_any_magnitude_is_found_to_the_last_bit_in_66_calls() {
    for root in [-1e300, -3.0, -1e-300, 0.0, 5e-324, 1e-40, 0.1, 1e308] {
        for sign in [1.0, -1.0] {
            let mut calls = 0;
            let found = find_root(f64::MIN, f64::MAX, |x| {
                calls += 1;
                sign * (x - root)
            });
            assert_eq!(found, Ok(root));
            assert!(calls <= 66);
        }
    }
}

#[test]
fn a_root_at_an_end_is_returned_and_a_bad_bracket_refused() {
    assert_eq!(find_root(1.0, 2.0, |x| x - 1.0), Ok(1.0));
    assert_eq!(find_root(1.0, 2.0, |x| x - 2.0), Ok(2.0));
    assert!(find_root(1.0, 2.0, |x| x).is_err());
    assert!(find_root(2.0, 1.0, |x| x - 1.5).is_err());
    assert!(find_root(-1.0, 2.0, f64::ln).is_err());
}

#[test]
fn a_minimum_is_found_within_its_tolerance() {
    let found = find_minimum(0.1, 50.0, 1e-6, |x| Ok(x + 9.0 / x)).unwrap();
    assert!((found - 3.0).abs() < 1e-6);
    assert!(find_minimum(0.0, 1.0, 1e-6, |_| Ok(f64::NAN)).is_err());
}

/// ε²y″ − y + x = 0 on [0, 1] is solved by x − ε·sinh((x − ½)/ε)/cosh(1/(2ε)).
#[test]
fn boundary_layers_and_nearly_singular_problems_are_resolved() {
    for layer in [1e-3_f64, 0.1, 1.0, 1e12] {
        let equation = |x| {
            Ok(Coefficients {
                diffusion: layer * layer,
                drift: 0.0,
                decay: 1.0,
                source: x,
            })
        };
        let y = solve_neumann(0.0, 1.0, equation).unwrap();
        for x in [0.0, 1e-4, 0.3, 0.999, 1.0] {
            let expected = x - layer * ((x - 0.5) / layer).sinh() / (0.5 / layer).cosh();
            assert!(
                (y.at(x).unwrap() / expected - 1.0).abs() < 2e-9,
                "{layer} at {x}"
            );
        }
        assert!(y.at(1.01).is_err());
    }
}

#[test]
fn varying_coefficients_give_the_solution_that_the_source_was_made_from() {
    let equation = |x: f64| {
        let (diffusion, drift, decay) = (1.0 + x, 5.0 - x * x, x.exp());
        let source = diffusion * x.cos() + drift * x.sin() + decay * (2.0 + x.cos());
        Ok(Coefficients {
            diffusion,
            drift,
            decay,
            source,
        })
    };
    let y = solve_neumann(0.0, std::f64::consts::PI, equation).unwrap();
    for x in [0.0, 0.7, 2.0, 3.1] {
        assert!((y.at(x).unwrap() - 2.0 - x.cos()).abs() < 2e-9);
    }
}

#[test]
fn a_problem_that_no_mesh_resolves_is_an_error() {
    let equation = |x: f64| {
        Ok(Coefficients {
            diffusion: 1e-20,
            drift: 0.0,
            decay: 1.0,
            source: (1e9 * x).sin(),
        })
    };
    assert_eq!(
        solve_neumann(0.0, 1.0, equation).unwrap_err().kind(),
        "no_convergence"
    );
}
