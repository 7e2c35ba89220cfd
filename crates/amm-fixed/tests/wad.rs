//! The WAD types, and the elementary functions on them.

#![allow(clippy::unwrap_used, reason = "a test fails by panicking")]

use amm_fixed::generic::check;
use amm_fixed::wad::{exp_down, exp_up, ln_down, ln_up, pow_down, pow_up, sqrt_down, sqrt_up};
use amm_fixed::{Error, Format, Relation, SignedWad, U256, Wad, product};

fn wad(text: &str) -> Wad {
    text.parse().unwrap()
}

fn signed(text: &str) -> SignedWad {
    text.parse().unwrap()
}

#[test]
fn text_is_exact_both_ways() {
    for (text, raw) in [
        ("0", 0),
        ("0.000000000000000001", 1),
        ("0.003", 3 * 10_u128.pow(15)),
        ("120", 120 * 10_u128.pow(18)),
        ("340282366920938463463.374607431768211455", u128::MAX),
    ] {
        assert_eq!(wad(text).raw(), raw);
        assert_eq!(Wad::from_raw(raw).to_string(), text);
    }
    let least = "-170141183460469231731.687303715884105728";
    assert_eq!(signed(least).raw(), i128::MIN);
    assert_eq!(signed(least).to_string(), least);
    assert_eq!(wad("00.50000000000000000000"), wad(".5"));
    assert_eq!(signed("-0"), SignedWad::ZERO);
}

#[test]
fn a_precision_rounds_halves_to_even_and_a_width_pads() {
    let [low, high, long] = ["0.125", "0.135", "9.996"].map(wad);
    assert_eq!(format!("{low:.2} {high:.2} {long:.2}"), "0.12 0.14 10.00");
    assert_eq!(format!("{:.0}", Wad::MAX), "340282366920938463463");
    assert_eq!(format!("{:>7.2}", signed("-1.5")), "  -1.50");
}

#[test]
fn text_that_is_no_wad_says_why() {
    let message = |text: &str| text.parse::<Wad>().unwrap_err().to_string();
    assert_eq!(
        message("0.0000000000000000015"),
        "the number has 19 decimals, but its format holds 18"
    );
    for text in ["340282366920938463463.374607431768211456", &"9".repeat(99)] {
        assert!(message(text).starts_with("the result overflows"));
    }
    for (text, position) in [("", 0), ("-1", 0), ("1e18", 1), ("1.2.3", 3)] {
        assert_eq!(text.parse::<Wad>(), Err(Error::InvalidDecimal { position }));
    }
    let past = "170141183460469231731.687303715884105728".parse::<SignedWad>();
    assert!(matches!(past, Err(Error::Overflow { limit: 127, .. })));
}

#[test]
fn words_convert_if_they_fit() {
    assert_eq!(Wad::from_u256(Wad::MAX.to_u256()), Ok(Wad::MAX));
    assert!(Wad::from_u256(U256::ONE << 128).is_err());
    assert_eq!(SignedWad::from_raw(-1).to_twos_complement(), U256::MAX);
    for ratio in [i128::MIN, -1, 0, i128::MAX].map(SignedWad::from_raw) {
        let word = ratio.to_twos_complement();
        assert_eq!(SignedWad::from_twos_complement(word), Ok(ratio));
    }
    let top = U256::ONE << 127_usize;
    for word in [top, !top, U256::ONE << 255] {
        assert!(SignedWad::from_twos_complement(word).is_err());
    }
}

#[test]
fn errors_carry_wads() {
    let error = check::after_fee("fee", wad("1.5")).unwrap_err();
    assert_eq!(error.to_string(), "`fee` is 1.5, but must be below 1");
    let Error::InvalidInput { limit, .. } = error else {
        panic!("{error}");
    };
    assert_eq!(limit.format(), Some(Format::Wad));
    assert_eq!(limit.raw().magnitude(), Wad::ONE.to_u256());

    let error = check::require("rate", signed("-1.1"), Relation::Above, SignedWad::NEG_ONE);
    let message = error.unwrap_err().to_string();
    assert_eq!(message, "`rate` is -1.1, but must be above -1");
}

/// The expected values are mpmath's, rounded down. None is a WAD itself.
#[test]
fn results_are_the_neighbours_of_the_true_value() -> Result<(), Error> {
    let around = |text| (wad(text), Wad::from_raw(wad(text).raw() + 1));
    let (x, y) = (wad("1234.5"), wad("0.93"));
    assert_eq!((sqrt_down(x), sqrt_up(x)), around("35.135452181521728638"));
    assert_eq!(
        (pow_down(x, y)?, pow_up(x, y)?),
        around("750.043959268161591176")
    );
    let x = signed("-2.7");
    assert_eq!((exp_down(x)?, exp_up(x)?), around("0.067205512739749765"));
    assert_eq!(ln_down(Wad::MAX)?, signed("47.276307437780177293"));
    assert_eq!(ln_up(Wad::from_raw(1))?, signed("-41.446531673892822312"));
    Ok(())
}

#[test]
fn square_roots_round_correctly_at_every_length() {
    let patterns = [
        u128::MAX,
        1 << 127,
        0x9e37_79b9_7f4a_7c15_f39c_c060_5ced_c835,
    ];
    for raw in (0..128).flat_map(|shift| patterns.map(|bits| bits >> shift)) {
        let x = Wad::from_raw(raw);
        let (square, down) = (product(raw, Wad::ONE.raw()), sqrt_down(x).raw());
        assert!(product(down, down) <= square && square < product(down + 1, down + 1));
        let up = down + u128::from(product(down, down) < square);
        assert_eq!(sqrt_up(x).raw(), up);
    }
}

#[test]
fn what_is_plainly_exact_is_exact() -> Result<(), Error> {
    let (x, zero, one) = (wad("0.1"), Wad::ZERO, Wad::ONE);
    assert_eq!((sqrt_down(wad("0.01")), sqrt_up(wad("0.01"))), (x, x));
    for pow in [pow_down, pow_up] {
        let powers = [pow(x, zero)?, pow(x, one)?, pow(zero, x)?, pow(one, x)?];
        assert_eq!(powers, [one, x, zero, one]);
    }
    let naught = SignedWad::ZERO;
    assert_eq!((exp_down(naught)?, exp_up(naught)?), (one, one));
    assert_eq!((ln_down(one)?, ln_up(one)?), (naught, naught));
    Ok(())
}

#[test]
fn exp_overflows_from_the_first_wad_whose_power_does_not_fit() {
    let last = ln_down(Wad::MAX).unwrap();
    assert!(exp_up(last).is_ok());
    assert!(exp_down(SignedWad::from_raw(last.raw() + 1)).is_err());
}

#[cfg(feature = "serde")]
#[test]
fn a_stored_ratio_names_its_format() {
    let (pair, json) = (
        (Wad::from_raw(7), signed("-1")),
        r#"["wad:7","wad:-1000000000000000000"]"#,
    );
    assert_eq!(serde_json::to_string(&pair).unwrap(), json);
    assert_eq!(
        serde_json::from_str::<(Wad, SignedWad)>(json).unwrap(),
        pair
    );
    let error = serde_json::from_str::<Wad>(r#""q64:7""#).unwrap_err();
    assert!(
        error
            .to_string()
            .contains("`q64`, and cannot be read as `wad`")
    );
    assert!(serde_json::from_str::<Wad>(r#""7""#).is_err());
}
