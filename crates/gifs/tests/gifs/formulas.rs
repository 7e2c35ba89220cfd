//! The five stateless functions.

use dashu_ratio::RBig;
use gifs::fixed::{
    Charge, ConstantProduct, FullRange, Move, Pool, Q64, Swap, Token, U256, in_given_out,
    out_given_in, split, trade, trade_exact_fee,
};
use proptest::prelude::*;

use crate::exact::{self, gap, ratio, real};
use crate::support::{any_fee, bits, bps, config, exact_in, tick, units, usual_fee};

fn moves(
    amount: impl Strategy<Value = U256> + Clone,
    fee: impl Strategy<Value = Q64>,
) -> impl Strategy<Value = Move> {
    let or_zero = prop_oneof![1 => Just(U256::ZERO), 5 => amount.clone()];
    let amounts = (or_zero.clone(), or_zero, prop::array::uniform3(amount));
    (amounts, fee).prop_map(
        |((reserve_in, left, [delta_in, delta_out, liquidity]), fee)| Move {
            reserve_in,
            reserve_out: left.max(delta_out),
            delta_in,
            delta_out,
            liquidity,
            fee,
        },
    )
}

/// δ of eq. 23.
fn delta(m: &Move) -> RBig {
    let ratio_in = real(m.reserve_in) / real(m.delta_in);
    (&ratio_in + real(m.reserve_out) / real(m.delta_out)) / (ratio_in + RBig::ONE)
}

/// The effective fee that follows from eq. 89, in place of eqs. 90 to 99.
fn corrected_fee(delta: &RBig, fee: &RBig) -> RBig {
    let excess = delta - RBig::ONE;
    fee + &excess * fee.cubic() / ((delta.sqr() - fee) * (delta.sqr() + &excess * fee))
}

proptest! {
    #![proptest_config(config(2000))]

    #[test]
    fn trade_is_safe_and_within_its_bound_of_the_printed_formula(m in moves(bits(1, 128), any_fee())) {
        let inputs = [m.reserve_in, m.reserve_out, m.delta_in, m.delta_out].map(real);
        let [paid, got, eta] = exact::trade(inputs.each_ref(), m.fee);
        let liquidity = eta * real(m.liquidity);
        let unit = 2_f64.powi(-121) / (Q64::ONE - m.fee).to_num::<f64>();
        let Ok(result) = trade(&m) else {
            let largest = paid.max(liquidity).to_f64().value();
            prop_assert!(largest * (1.0 + unit) >= 2_f64.powi(128));
            return Ok(());
        };
        for (error, scale) in [
            (gap(&real(result.amount_in), &paid), result.amount_in),
            (gap(&got, &real(result.amount_out)), m.delta_out),
            (gap(&liquidity, &real(result.liquidity_after)), result.liquidity_after),
        ] {
            prop_assert!((0.0..=1.0 + unit * f64::from(scale)).contains(&error), "{error}");
        }
    }

    /// Both reserves end at η times those of the fee-free move, so their ratio, and the price, stay.
    #[test]
    fn scaling_leaves_the_price_unchanged(m in moves(bits(80, 110), usual_fee())) {
        for result in [trade(&m)?, trade_exact_fee(&m)?] {
            let eta = real(result.liquidity_after) / real(m.liquidity);
            for (after, fee_free) in [
                (m.reserve_in + result.amount_in, m.reserve_in + m.delta_in),
                (m.reserve_out - result.amount_out, m.reserve_out - m.delta_out),
            ] {
                let surplus = gap(&real(after), &(&eta * real(fee_free)));
                let rounding = 2.0 + 2.0 * f64::from(fee_free) / f64::from(m.liquidity);
                prop_assert!((0.0..rounding).contains(&surplus), "{surplus}");
            }
        }
    }

    #[test]
    fn each_split_charges_its_fee(m in moves(bits(80, 110), usual_fee())) {
        let fee = ratio(m.fee);
        let corrected = corrected_fee(&delta(&m), &fee);
        for (result, expected) in [(trade_exact_fee(&m)?, fee), (trade(&m)?, corrected)] {
            let amounts = [m.delta_in, m.delta_out, result.amount_in, result.amount_out];
            let excess = gap(&exact::effective_fee(amounts), &expected);
            let rounding = 2.0 / f64::from(m.delta_in) + 2.0 / f64::from(m.delta_out);
            prop_assert!((0.0..rounding).contains(&excess), "{excess}");
        }
    }

    #[test]
    fn split_rounds_down_by_at_most_a_unit(excess in bits(1, 127), fee in any_fee()) {
        let charge = Charge { delta: Q64::ONE + Q64::from_bits(excess.to()), fee };
        let (parts, delta, fee) = (split(&charge)?, ratio(charge.delta), ratio(fee));
        let two_up = |value: Q64| ratio(value + 2 * Q64::DELTA);
        // Eq. 24 falls through zero at θ.
        let quadratic = |theta: RBig| &fee * theta.sqr() - (&delta + &fee) * theta + RBig::ONE;
        prop_assert!(quadratic(ratio(parts.theta)) >= RBig::ZERO);
        prop_assert!(quadratic(two_up(parts.theta).min(RBig::ONE)) < RBig::ZERO);
        let approx = &delta / (delta.sqr() + (&delta - RBig::ONE) * &fee);
        let effective = corrected_fee(&delta, &fee);
        for (result, exact) in [(parts.theta_approx, approx), (parts.effective_fee, effective)] {
            prop_assert!(ratio(result) <= exact && exact < two_up(result));
        }
    }

    #[test]
    fn a_swap_never_beats_its_inverse_or_lowers_the_product(
        [reserve_in, reserve_out, amount] in prop::array::uniform3(bits(1, 127)),
        fee in any_fee(),
    ) {
        let swap = Swap { reserve_in, reserve_out, fee };
        let out = out_given_in(&swap, amount)?;
        prop_assert!((reserve_in + amount) * (reserve_out - out) >= reserve_in * reserve_out);
        let for_one_more = in_given_out(&swap, out + U256::ONE + (out >> 119) + U256::ONE);
        prop_assert!(for_one_more.is_err() || for_one_more? > amount);
        let back = Swap { reserve_in: reserve_out - out, reserve_out: reserve_in + amount, fee };
        prop_assert!(out_given_in(&back, out)? <= amount);
    }

    #[test]
    fn the_swap_agrees_with_the_constant_product_pool(
        liquidity in bits(40, 90),
        amount in bits(1, 95),
        fee in usual_fee(),
    ) {
        let mut pool = Pool::new(ConstantProduct, tick(0), fee)?;
        pool.deposit(FullRange, liquidity)?;
        let from_pool = pool.quote(&exact_in(Token::Y, amount, None))?.amount_out;
        let swap = Swap { reserve_in: liquidity, reserve_out: liquidity, fee };
        prop_assert!(from_pool.abs_diff(out_given_in(&swap, amount)?) <= U256::ONE);
    }

    #[test]
    fn any_input_gets_an_answer_or_a_known_error(
        [a, b, c, d, e] in prop::array::uniform5(prop_oneof![
            Just(U256::ZERO), Just(U256::from(u128::MAX)), Just(U256::MAX), bits(1, 128), bits(1, 128)
        ]),
        fee in prop_oneof![any_fee(), Just(Q64::ONE), Just(Q64::MAX)],
    ) {
        let m = Move { reserve_in: a, reserve_out: b, delta_in: c, delta_out: d, liquidity: e, fee };
        let swap = Swap { reserve_in: a, reserve_out: b, fee };
        let errors = [
            trade(&m).err(),
            trade_exact_fee(&m).err(),
            out_given_in(&swap, c).err(),
            in_given_out(&swap, c).err(),
            split(&Charge { delta: Q64::from_bits(a.wrapping_to()), fee }).err(),
        ];
        for error in errors {
            prop_assert!(fee < Q64::ONE || error.is_some());
            prop_assert_ne!(error.map(|error| error.kind()), Some("division_by_zero"));
        }
    }
}

#[test]
fn the_effective_fee_is_above_the_target_where_the_paper_has_it_below() {
    let (delta, fee) = (Q64::from_num(2), bps(100));
    let effective = split(&Charge { delta, fee }).unwrap().effective_fee;
    assert_eq!(format!("{:.8}", effective / fee), "1.00000625");
}

#[test]
fn no_fee_and_no_move_are_exact_at_the_largest_amounts() {
    let most = U256::from(u128::MAX);
    let no_fee = Move {
        reserve_in: most,
        reserve_out: most,
        delta_in: most,
        delta_out: units(7, 30),
        liquidity: most,
        fee: Q64::ZERO,
    };
    let no_move = Move {
        delta_in: U256::ZERO,
        delta_out: U256::ZERO,
        fee: bps(30),
        ..no_fee
    };
    for m in [no_fee, no_move] {
        for result in [trade(&m).unwrap(), trade_exact_fee(&m).unwrap()] {
            let results = (result.amount_in, result.amount_out, result.liquidity_after);
            assert_eq!(results, (m.delta_in, m.delta_out, most));
        }
    }
}

#[test]
fn a_move_that_has_no_answer_is_refused_by_name() {
    let refusal = |delta_in: u8, delta_out: u8| {
        let m = Move {
            reserve_in: U256::ZERO,
            reserve_out: U256::from(9),
            delta_in: U256::from(delta_in),
            delta_out: U256::from(delta_out),
            liquidity: U256::ONE,
            fee: bps(30),
        };
        assert_eq!(trade(&m), trade_exact_fee(&m));
        trade(&m).unwrap_err().to_string()
    };
    assert_eq!(refusal(0, 1), "`delta_in` is 0, but must be above 0");
    assert_eq!(refusal(1, 0), "`delta_out` is 0, but must be above 0");
    assert_eq!(
        refusal(1, 10),
        "`delta_out` is 10, but the reserves allow at most 9"
    );
}
