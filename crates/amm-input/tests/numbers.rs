//! Numbers as people type them.

use amm_fixed::U256;
use amm_input::{
    amount, count, exact, integer, is_cut_short, ratio, real, seconds, signed_ratio, years,
};
use proptest::prelude::*;
use proptest::test_runner::{FileFailurePersistence, RngSeed};

#[test]
fn amounts_in_every_spelling() {
    let spellings = [
        "1500000000000000000",
        " 1_500_000_000_000_000_000\t",
        "+01500000000000000000.000",
        "1.5e18",
        "1.5E+18",
        ".15e19",
        "15000000000000000000e-1",
        "0x14d1120d7b160000",
        "0X14D1_120D_7B16_0000",
        "1.5 ether",
        "1.5ETH",
        "1.5e9 gwei",
        "1.5e18 wei",
    ];
    for text in spellings {
        assert_eq!(
            amount(text),
            Ok(U256::from(1_500_000_000_000_000_000_u64)),
            "{text}"
        );
    }
    assert_eq!(amount("0x1e3"), Ok(U256::from(483)));
    assert_eq!(amount(&U256::MAX.to_string()), Ok(U256::MAX));
    assert_eq!(integer("−2 gwei"), Ok((-2_000_000_000).into()));
    assert_eq!(count("1e6"), Ok(1_000_000));
}

#[test]
fn ratios_in_every_spelling() {
    for text in [
        "0.003",
        ".003",
        "3e-3",
        "0.3%",
        "0.3 %",
        "30bps",
        "30 BP",
        "3/1000",
        "0.3 / 100",
        "wad:3000000000000000",
        "WAD:3e15",
    ] {
        let read = ratio(text).unwrap();
        // 0.003 * 2^64 = 55340232221128654.848
        assert_eq!(read.value.to_bits(), 55_340_232_221_128_655, "{text}");
        assert_eq!(read.typed.to_string(), "3/1000", "{text}");
        assert_eq!(real(text), Ok(0.003));
    }
    assert_eq!(ratio("1/3").unwrap().value.to_bits(), 0x5555_5555_5555_5555);
    assert_eq!(
        signed_ratio("-2/3").unwrap().value.to_bits(),
        -0xaaaa_aaaa_aaaa_aaab
    );
    assert_eq!(signed_ratio("q64:-0x10").unwrap().value.to_bits(), -16);
}

#[test]
fn a_tie_goes_to_the_even_neighbour() {
    for (halves, bits) in [(1, 0), (3, 2), (5, 2), (-1, 0), (-3, -2), (-5, -2)] {
        let text = format!("{halves}/{}", 1_u128 << 65);
        assert_eq!(signed_ratio(&text).unwrap().value.to_bits(), bits, "{text}");
    }
}

#[test]
fn each_type_ends_where_its_bits_do() {
    assert!(
        amount(&format!("0x1{}", "0".repeat(64)))
            .unwrap_err()
            .to_string()
            .contains("too large")
    );
    assert!(ratio("18446744073709551615.99999999999999999995").is_ok());
    assert!(
        ratio("18446744073709551615.99999999999999999998")
            .unwrap_err()
            .to_string()
            .contains("too large")
    );
    assert_eq!(
        signed_ratio("-9223372036854775808")
            .unwrap()
            .value
            .to_bits(),
        i128::MIN
    );
    assert!(
        signed_ratio("9223372036854775808")
            .unwrap_err()
            .to_string()
            .contains("too large")
    );
    assert!(
        count("18446744073709551616")
            .unwrap_err()
            .to_string()
            .contains("too large")
    );
}

#[test]
fn durations() {
    assert_eq!(seconds("12"), Ok(12.0));
    assert_eq!(seconds("400ms"), Ok(0.4));
    assert_eq!(seconds("1.5 hours"), Ok(5400.0));
    assert_eq!(years("5"), Ok(5.0));
    assert_eq!(years("73d"), Ok(0.2));
    assert_eq!(years("6mo"), Ok(0.5));
    assert!(years("6m").is_err());
}

#[test]
fn near_misses_are_refused() {
    let texts = [
        ".", "-", "e5", "1e", "1e+", "1e1.5", "1..2", "1.2.3", "_1", "1_", "1__0", "1_.0", "--1",
        "+-1", "1 000", "1 2", "0x", "0x-1", "0x1.8", "0xg", "1/", "/2", "1/2/3", "1/-2", "5%%",
        "1k", "NaN", "inf", "١٢", "１", "wad:", "wad:0.5", "q64:1%", "1\0",
    ];
    for text in texts {
        assert!(exact(text).is_err() && integer(text).is_err(), "{text}");
    }
}

#[test]
fn messages_name_the_cause() {
    let messages = [
        amount("").err(),
        amount("1.5").err(),
        amount("-1").err(),
        amount("1,000").err(),
        amount("5%").err(),
        amount("1e78").err(),
        amount("1e999999999").err(),
        amount(&"9".repeat(5_000_000)).err(),
        ratio("-1e-30").err(),
        ratio("1/0").err(),
        ratio("0x10").err(),
        real("1e400").err(),
        real("1e-400").err(),
        real("\x1b[2J").err(),
        years("-1d").err(),
        count("2.5").err(),
    ];
    insta::assert_snapshot!(messages.map(|error| error.unwrap().to_string()).join("\n"));
}

#[test]
fn what_a_spreadsheet_leaves_of_a_long_number() {
    for text in ["1.23457E+21", "-1.5E+18", "1e18", "1234567890123450"] {
        assert!(is_cut_short(text), "{text}");
    }
    for text in [
        "1.234e3",
        "1000000000000000000",
        "123456789012345",
        "0x1e00",
        "1 ether",
        "++1e11",
        "error",
    ] {
        assert!(!is_cut_short(text), "{text}");
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(9),
        failure_persistence: Some(Box::new(FileFailurePersistence::Direct(
            "../../proptest-regressions/amm-input-numbers.txt",
        ))),
        ..ProptestConfig::with_cases(2000)
    })]

    #[test]
    fn every_digit_of_an_amount_survives(limbs: [u64; 4], shift in 0..256_usize) {
        let value = U256::from_limbs(limbs) >> shift;
        let digits = value.to_string();
        let scientific = format!("0.{digits}e{}", digits.len());
        for text in [digits, scientific, format!("{value:#x}")] {
            prop_assert_eq!(amount(&text), Ok(value));
        }
    }

    #[test]
    fn reals_agree_with_the_standard_library(text in "-?[0-9]{1,25}(\\.[0-9]{1,25})?(e-?[12]?[0-7]?[0-9])?") {
        prop_assert_eq!(real(&text).unwrap(), text.parse::<f64>().unwrap());
    }

    #[test]
    fn ratios_agree_with_the_fixed_crate(text in "-?[0-9]{1,18}\\.[0-9]{1,70}") {
        prop_assert_eq!(Ok(signed_ratio(&text).unwrap().value), text.parse());
    }
}
