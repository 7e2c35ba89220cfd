//! Numbers, against parsers that others wrote.
#![no_main]

use amm_fixed::{SignedQ64, U256};

libfuzzer_sys::fuzz_target!(|text: &str| {
    if let (Ok(ours), Ok(theirs)) = (amm_input::real(text), text.parse::<f64>()) {
        assert_eq!(ours, theirs);
    }
    if let (Ok(ours), Ok(theirs)) = (amm_input::amount(text), text.parse::<U256>()) {
        assert_eq!(ours, theirs);
    }
    if let (Ok(ours), Ok(theirs)) = (amm_input::signed_ratio(text), text.parse::<SignedQ64>()) {
        assert_eq!(ours.value, theirs);
    }
    if let (Ok(whole), Ok(exact)) = (amm_input::integer(text), amm_input::exact(text)) {
        assert_eq!(exact, whole.into());
    }
    for duration in [amm_input::seconds(text), amm_input::years(text)] {
        match duration {
            Ok(duration) => assert!(duration.is_finite() && duration >= 0.0),
            Err(error) => assert!(!error.to_string().contains(char::is_control)),
        }
    }
    assert!(!amm_input::is_cut_short(text) || amm_input::integer(text).is_ok());
});
