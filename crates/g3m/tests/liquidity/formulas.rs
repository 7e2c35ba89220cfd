//! The four formulas at known values and at their limits. `amm verify` judges them everywhere else.

use amm_fixed::{Q64, Wad};
use g3m::generic::{
    Error, OneSided, Ratio, U256, in_given_lp_out, lp_in_given_out, lp_out_given_in,
    out_given_lp_in,
};
use g3m::{reference, wad};

use crate::support::{float, fraction, wei};

type Formula<R> = fn(&OneSided<R>, U256) -> Result<U256, Error>;

fn formulas<R: Ratio>() -> [Formula<R>; 4] {
    [
        lp_out_given_in,
        in_given_lp_out,
        out_given_lp_in,
        lp_in_given_out,
    ]
}

fn pool<R>(weight: R, fee: R) -> OneSided<R> {
    OneSided {
        balance: wei(10_u128.pow(27)),
        weight,
        supply: wei(3 * 10_u128.pow(26)),
        fee,
    }
}

const AMOUNT: u128 = 10_u128.pow(25);

/// mpmath's values at a weight of 1/8 and a fee of 1/256, which both formats hold exactly.
const AT_AN_EIGHTH: [u128; 4] = [
    372_098_909_744_195_840_116_875,     // …875.84
    300_969_318_633_586_839_400_579_539, // …538.45
    236_733_553_343_888_573_340_573_083, // …083.37
    377_948_467_294_660_347_727_161,     // …160.48
];

#[test]
fn all_three_tiers_give_the_values_of_mpmath() {
    fn check<R: Ratio>() {
        let pool = pool(fraction::<R>(1, 8), fraction(1, 256));
        let results = formulas().map(|formula| formula(&pool, wei(AMOUNT)).unwrap());
        assert_eq!(results, AT_AN_EIGHTH.map(wei));
    }
    check::<Q64>();
    check::<Wad>();

    let pool = reference::OneSided {
        balance: 1e27,
        weight: 0.125,
        supply: 3e26,
        fee: 1.0 / 256.0,
    };
    let results = [
        reference::lp_out_given_in(&pool, 1e25),
        reference::in_given_lp_out(&pool, 1e25),
        reference::out_given_lp_in(&pool, 1e25),
        reference::lp_in_given_out(&pool, 1e25),
    ];
    for (result, exact) in results.into_iter().zip(AT_AN_EIGHTH) {
        assert!((result.unwrap() / float(wei(exact)) - 1.0).abs() < 1e-14);
    }
}

#[test]
fn a_wad_enters_as_the_exact_fraction() {
    let pool = pool(Wad::from_bps(8_000), Wad::from_bps(30));
    let results = [
        wad::lp_out_given_in(&pool, wei(AMOUNT)),
        wad::in_given_lp_out(&pool, wei(AMOUNT)),
        wad::out_given_lp_in(&pool, wei(AMOUNT)),
        wad::lp_in_given_out(&pool, wei(AMOUNT)),
    ];
    let mpmath = [
        2_396_172_409_527_539_806_331_809,  // …809.36
        41_863_970_120_236_496_159_909_874, // …873.38
        41_466_692_350_289_762_699_725_922, // …922.80
        2_403_853_417_681_780_790_652_302,  // …301.77
    ];
    assert_eq!(results.map(Result::unwrap), mpmath.map(wei));
}

#[test]
fn zero_gives_zero_and_nothing_else_is_free() {
    let pool = pool(Wad::from_bps(8_000), Wad::from_bps(30));
    for formula in formulas() {
        assert_eq!(formula(&pool, U256::ZERO), Ok(U256::ZERO));
    }
    let cheap_lp = OneSided {
        balance: U256::ONE,
        ..pool
    };
    assert_eq!(in_given_lp_out(&cheap_lp, U256::ONE), Ok(U256::ONE));
    let cheap_token = OneSided {
        supply: U256::ONE,
        ..pool
    };
    assert_eq!(lp_in_given_out(&cheap_token, U256::ONE), Ok(U256::ONE));
}

#[test]
fn the_limit_that_an_exit_reports_is_accepted() {
    // n = 3/4, so n·balance is 750 or 750.75.
    for (balance, most) in [(1_000, 749), (1_001, 750)] {
        let half = fraction::<Q64>(1, 2);
        let pool = OneSided {
            balance: wei(balance),
            weight: half,
            supply: wei(90),
            fee: half,
        };
        for (formula, most) in [
            (lp_in_given_out as Formula<Q64>, most),
            (out_given_lp_in, 89),
        ] {
            let (value, limit) = (wei(most + 1), wei(most));
            let refusal = Error::InsufficientReserves {
                name: "amount",
                value,
                limit,
            };
            assert_eq!(formula(&pool, value), Err(refusal));
            assert!(formula(&pool, limit).is_ok());
        }
    }
}

#[test]
fn an_exit_never_burns_more_than_the_supply() {
    let (most, weight) = (wei(u128::MAX), Q64::ONE - Q64::DELTA);
    let pool = OneSided {
        balance: most,
        weight,
        supply: most,
        fee: Q64::DELTA,
    };
    // n·balance is 2^128 − 2 + 2^-128, so about 2^-128 of a unit of the supply is left.
    assert_eq!(lp_in_given_out(&pool, most - U256::ONE), Ok(most));
}

#[test]
fn a_refusal_names_the_input() {
    let good = pool(Wad::from_bps(8_000), Wad::from_bps(30));
    let too_wide = U256::ONE << 128;
    for (name, pool, amount) in [
        (
            "balance",
            OneSided {
                balance: U256::ZERO,
                ..good
            },
            U256::ONE,
        ),
        (
            "weight",
            OneSided {
                weight: Wad::ZERO,
                ..good
            },
            U256::ONE,
        ),
        (
            "weight",
            OneSided {
                weight: Wad::ONE,
                ..good
            },
            U256::ONE,
        ),
        (
            "supply",
            OneSided {
                supply: U256::ZERO,
                ..good
            },
            U256::ONE,
        ),
        (
            "fee",
            OneSided {
                fee: Wad::ONE,
                ..good
            },
            U256::ONE,
        ),
        ("amount", good, too_wide),
    ] {
        for formula in formulas() {
            let error = formula(&pool, amount).unwrap_err();
            assert!(matches!(error, Error::InvalidInput { name: named, .. } if named == name));
        }
    }
}
