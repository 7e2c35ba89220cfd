//! The formulas in WAD. The expected values are mpmath's, or plain fractions.

use gifs::wad::{self, Charge, Error, Move, Swap, U256, Wad};

const TOKEN: u128 = 10_u128.pow(18);

fn tokens(count: u128) -> U256 {
    U256::from(count * TOKEN)
}

#[test]
fn a_move_is_charged_at_the_exact_wad() -> Result<(), Error> {
    let fee_free = Move {
        reserve_in: tokens(1_000_000_000),
        reserve_out: tokens(3_000_000_000),
        delta_in: tokens(10_000_000),
        delta_out: tokens(29_000_000),
        liquidity: tokens(5_000_000_000),
        fee: Wad::from_bps(30),
    };
    let trade = wad::trade(&fee_free)?;
    let expected = [
        10_014_904_239_938_423_347_144_831_u128, // …830.17
        28_956_157_923_903_905_183_794_761,      // …761.95
        5_000_073_783_366_031_798_748_241_733,   // …733.51
    ];
    let results = [trade.amount_in, trade.amount_out, trade.liquidity_after];
    assert_eq!(results, expected.map(U256::from));

    let swap = Swap {
        reserve_in: fee_free.reserve_in,
        reserve_out: fee_free.reserve_out,
        fee: fee_free.fee,
    };
    let got = U256::from(29_614_369_837_084_008_086_754_682_u128); // …682.37
    assert_eq!(wad::out_given_in(&swap, fee_free.delta_in)?, got);
    Ok(())
}

#[test]
fn a_split_keeps_its_promises_for_decimal_fractions() -> Result<(), Error> {
    let split = |delta, fee| wad::split(&Charge { delta, fee });
    assert_eq!(split(Wad::from_int(5), Wad::ZERO)?.theta, "0.2".parse()?);
    // The surcharge is far below a unit, and the result still is not below the fee.
    let fee = Wad::from_bps(1);
    assert_eq!(split(Wad::MAX, fee)?.effective_fee, fee);
    Ok(())
}
