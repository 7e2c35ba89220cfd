//! What the input checks accept, and what they say when they refuse.

use amm_core::check;

#[test]
fn closed_ends_are_accepted() {
    assert_eq!(check::fee("fee", 0.0), Ok(0.0));
    assert_eq!(check::non_negative("amount", 0.0), Ok(0.0));
    assert_eq!(check::at_most("g", 1.0, 1.0), Ok(1.0));
}

#[test]
fn a_refusal_names_the_input_its_value_and_the_limit() {
    let refusals = [
        (check::fee("fee", 1.0), "fee must be below 1, but is 1"),
        (
            check::fee("fee", -1e-30),
            "fee must be at least 0, but is -1e-30",
        ),
        (
            check::open_unit("theta", 0.0),
            "theta must be above 0, but is 0",
        ),
        (
            check::positive("rate", f64::NAN),
            "rate must be a finite number, but is NaN",
        ),
        (
            check::positive("rate", f64::INFINITY),
            "rate must be a finite number, but is inf",
        ),
    ];
    for (result, message) in refusals {
        let error = result.unwrap_err();
        assert_eq!(
            (error.kind(), error.to_string().as_str()),
            ("invalid_input", message)
        );
    }
    assert_eq!(
        check::result("amount", f64::INFINITY).unwrap_err().kind(),
        "overflow"
    );
}
