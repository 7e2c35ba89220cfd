//! A weighted pool's exact-in swap, fee included, with weights from 10:90 to 90:10.

use amm_benches::Draw;
use amm_exact::RBig;
use anyhow::Result;
use balancer_maths_rust::common::maths::mul_up_fixed;
use balancer_maths_rust::pools::weighted::compute_out_given_exact_in;
use g3m::fixed::{Q64, Swap, U256, out_given_in};
use g3m::wad::{self, Wad};

use crate::contest::{Row, Side, exact};
use crate::numbers::{SOLMATH_ONE, WAD, amount, common, decimal, ratio};

fn case(draw: &mut Draw) -> (Swap, U256) {
    let weight = draw.ratio(10.0, 91.0).floor();
    let swap = Swap {
        balance_in: draw.reserve(),
        weight_in: weight,
        balance_out: draw.reserve(),
        weight_out: Q64::from_num(100) - weight,
        fee: common(draw.fee()),
    };
    (swap, draw.trade(swap.balance_in))
}

/// Balance and weight in, balance and weight out, amount and fee, with ratios in units of 1/`one`.
fn in_decimals((swap, paid): &(Swap, U256), one: u128) -> [u128; 6] {
    let weight = |percent| decimal(percent, one) / 100;
    let (balance_in, balance_out) = (swap.balance_in.to(), swap.balance_out.to());
    [
        balance_in,
        weight(swap.weight_in),
        balance_out,
        weight(swap.weight_out),
        paid.to(),
        decimal(swap.fee, one),
    ]
}

fn in_wad(case: &(Swap, U256)) -> (wad::Swap, U256) {
    let ((swap, paid), [_, weight_in, _, weight_out, _, fee]) = (case, in_decimals(case, WAD));
    let swap = wad::Swap {
        balance_in: swap.balance_in,
        weight_in: Wad::from_raw(weight_in),
        balance_out: swap.balance_out,
        weight_out: Wad::from_raw(weight_out),
        fee: Wad::from_raw(fee),
    };
    (swap, *paid)
}

pub fn rows() -> Result<Vec<Row>> {
    let cases = Draw::cases(case);
    let exact = exact(
        "bo * (1 - (bi / (bi + (1 - fee) * paid))^power)",
        ["bi", "bo", "power", "fee", "paid"],
        &cases,
        |&(swap, paid)| {
            let power = ratio(swap.weight_in) / ratio(swap.weight_out);
            [
                amount(swap.balance_in),
                amount(swap.balance_out),
                power,
                ratio(swap.fee),
                amount(paid),
            ]
        },
    )?;
    let ours = Side::new(
        cases.clone(),
        |(swap, paid)| out_given_in(swap, *paid),
        amount,
        &exact,
    )?;
    let balancer = Side::new(
        cases
            .iter()
            .map(|case| in_decimals(case, WAD).map(U256::from))
            .collect(),
        |[bi, wi, bo, wo, paid, fee]| {
            compute_out_given_exact_in(bi, wi, bo, wo, &(paid - mul_up_fixed(paid, fee)?))
        },
        amount,
        &exact,
    )?;
    let solmath = Side::new(
        cases
            .iter()
            .map(|case| in_decimals(case, SOLMATH_ONE))
            .collect(),
        |&[bi, wi, bo, wo, paid, fee]| {
            // Its own fee comes off the output, which is another formula.
            let net = paid - (paid * (fee / (SOLMATH_ONE >> 12))).div_ceil(1 << 12);
            solmath::weighted_pool_swap(bi, bo, wi, wo, net, 0)
        },
        |(out, _)| RBig::from(out),
        &exact,
    )?;
    let in_wad = Side::new(
        cases.iter().map(in_wad).collect(),
        |(swap, paid)| wad::out_given_in(swap, *paid),
        amount,
        &exact,
    )?;
    let id = "g3m.out_given_in";
    Ok(vec![
        ours.against(&balancer, id, "mixed weights", "balancer-maths-rust"),
        ours.against(&solmath, id, "mixed weights", "solmath"),
        in_wad.against(&balancer, id, "in WAD", "balancer-maths-rust"),
    ])
}
