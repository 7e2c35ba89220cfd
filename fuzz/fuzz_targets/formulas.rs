//! The formula language: any text is refused or evaluated, and values are consistent.
#![no_main]

use std::cmp::Ordering;

use amm_exact::{Formula, IBig, RBig};

const NAMES: [&str; 2] = ["x", "y"];

libfuzzer_sys::fuzz_target!(|text: &str| {
    let inputs = [RBig::from(7), RBig::from_parts((-1).into(), 3_u8.into())];
    let value = match Formula::parse(text, &NAMES).map(|formula| formula.eval(&inputs)) {
        Ok(Ok(value)) => value,
        Ok(Err(_)) => return,
        Err(error) => return assert!(!error.to_string().contains('\x1b')),
    };
    let (floor, ceil) = (value.floor(), value.ceil());
    assert_eq!(&ceil - &floor, IBig::from(!value.is_integer()));
    assert_ne!(value.compare(&floor.into()), Ok(Ordering::Less));
    assert_ne!(value.compare(&ceil.into()), Ok(Ordering::Greater));
    assert!(!value.decimal(12).is_empty() && !value.scientific(20).is_empty());

    // The longer formula may pass a limit, but it cannot have another value.
    if let Ok(formula) = Formula::parse(&format!("({text}\n) - ({text}\n)"), &NAMES)
        && let Ok(difference) = formula.eval(&inputs)
    {
        assert_eq!(
            (difference.floor(), difference.ceil()),
            (IBig::ZERO, IBig::ZERO)
        );
    }
});
