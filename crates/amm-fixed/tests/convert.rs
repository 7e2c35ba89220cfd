//! Conversions, against values worked out in exact rationals.

use amm_fixed::convert::Rounding::{Down, Nearest, Up};
use amm_fixed::convert::{
    from_bps, from_decimal, from_fraction, from_signed_decimal, from_wad, to_bps, to_wad,
};
use amm_fixed::{Error, Q64, SignedQ64, U256};

#[test]
fn every_format_rounds_as_named() {
    // 0.003·2^64 = 55340232221128654.848
    let below = 55_340_232_221_128_654;
    for (rounding, raw) in [(Down, below), (Up, below + 1), (Nearest, below + 1)] {
        let expected = Q64::from_bits(raw);
        assert_eq!(from_bps(30, rounding), expected);
        assert_eq!(
            from_wad(U256::from(3 * 10_u64.pow(15)), rounding),
            Ok(expected)
        );
        assert_eq!(
            from_fraction(U256::from(3), U256::from(1000), rounding),
            Ok(expected)
        );
        assert_eq!(from_decimal("0.003", rounding), Ok(expected));
    }
    let ratio = Q64::from_bits(below);
    assert_eq!(
        [Down, Up, Nearest].map(|r| to_bps(ratio, r).to::<u64>()),
        [29, 30, 30]
    );
    assert_eq!(to_wad(ratio, Down), U256::from(3 * 10_u64.pow(15) - 1));
    assert_eq!(to_wad(Q64::MAX, Up), U256::from(10_u64.pow(18)) << 64);
}

#[test]
fn a_negative_decimal_rounds_toward_the_named_infinity() {
    let raw = |rounding| from_signed_decimal("-0.003", rounding).unwrap().to_bits();
    assert_eq!(
        [raw(Down), raw(Up)],
        [-55_340_232_221_128_655, -55_340_232_221_128_654]
    );
    assert_eq!(
        from_signed_decimal("-9223372036854775808", Down),
        Ok(SignedQ64::MIN)
    );
    assert_eq!(
        from_signed_decimal("9223372036854775808", Down),
        Err(Error::Overflow {
            bits: 128,
            limit: 127
        })
    );
}

#[test]
fn the_last_of_many_digits_decides() {
    // 2^-65, half a unit.
    let half = "0.00000000000000000002710505431213761085018632002174854278564453125";
    let raw = |text: &str, rounding| from_decimal(text, rounding).unwrap().to_bits();
    assert_eq!([Down, Up, Nearest].map(|r| raw(half, r)), [0, 1, 0]);
    assert_eq!(raw(&format!("{half}{}1", "0".repeat(500)), Nearest), 1);
    assert_eq!(
        from_fraction(U256::from(3), U256::ONE << 65, Nearest),
        Ok(Q64::from_bits(2))
    );

    let longest = format!("{:.64}", Q64::MAX);
    assert_eq!(
        [Down, Up, Nearest].map(|r| raw(&longest, r)),
        [u128::MAX; 3]
    );
    assert_eq!(
        from_decimal(&format!("{longest}1"), Up),
        Err(Error::Overflow {
            bits: 129,
            limit: 128
        })
    );
}

#[test]
fn what_is_no_ratio_is_refused() {
    for (text, position) in [
        ("", 0),
        (".", 1),
        ("1.2.3", 3),
        ("1e3", 1),
        ("-1", 0),
        ("1,5", 1),
        ("½", 0),
    ] {
        assert_eq!(
            from_decimal(text, Down),
            Err(Error::InvalidDecimal { position }),
            "{text}"
        );
    }
    assert_eq!(
        from_signed_decimal("--1", Down),
        Err(Error::InvalidDecimal { position: 1 })
    );
    assert!(matches!(
        from_decimal(&"9".repeat(99), Down),
        Err(Error::Overflow { .. })
    ));
    assert!(matches!(
        from_wad(U256::MAX, Up),
        Err(Error::Overflow { .. })
    ));
    assert!(matches!(
        from_fraction(U256::ONE, U256::ZERO, Up),
        Err(Error::DivisionByZero { .. })
    ));
}

#[cfg(feature = "primitive-types")]
#[test]
fn primitive_types_keep_their_value() {
    use amm_fixed::convert::{from_primitive, to_primitive};

    let ours = U256::from(10).pow(U256::from(70));
    let theirs = primitive_types::U256::exp10(70);
    assert_eq!((to_primitive(ours), from_primitive(theirs)), (theirs, ours));
}

#[cfg(feature = "serde")]
#[test]
fn serde_writes_numbers_as_strings() {
    use amm_fixed::SignedAmount;

    #[derive(Debug, PartialEq, serde::Serialize, serde::Deserialize)]
    struct Row(
        #[serde(with = "amm_fixed::text")] U256,
        #[serde(with = "amm_fixed::text")] Q64,
        #[serde(with = "amm_fixed::text")] SignedQ64,
        SignedAmount,
    );

    let row = Row(
        U256::from(7),
        Q64::ONE,
        -SignedQ64::DELTA,
        SignedAmount::negative(U256::from(5)),
    );
    let json = r#"["7","q64:18446744073709551616","q64:-1","-5"]"#;
    assert_eq!(serde_json::to_string(&row).unwrap(), json);
    assert_eq!(serde_json::from_str::<Row>(json).unwrap(), row);
    for bad in [
        json.replace("\"7\"", "7"),
        json.replace("\"7\"", "\"\""),
        json.replace("q64:-1", "-1"),
    ] {
        assert!(serde_json::from_str::<Row>(&bad).is_err(), "{bad}");
    }
}
