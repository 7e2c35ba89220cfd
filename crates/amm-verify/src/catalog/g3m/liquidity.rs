//! The four one-sided joins and exits.

use g3m::{generic, reference};

use super::draw_fee;
use crate::catalog::body::{FixedArgs, Format, ReferenceArgs};
use crate::catalog::entry::{Entry, Input, Output};

pub(super) fn lp_out_given_in<R: Format>() -> Entry {
    one_sided(
        "g3m.lp_out_given_in",
        "The LP tokens that a weighted pool mints for one token paid in",
        "what the provider pays, fee included",
    )
    .output(
        Output::amount("amount", "the LP tokens minted")
            .down("supply * ((1 + n * amount / balance)^weight - 1)")
            .exact_when("amount == 0"),
    )
    .draw("amount", "0", "2^112 - 1")
    .draw("amount", "0", "balance")
    .near("amount", "balance")
    // The edge of an overflow, where an amount can reach it.
    .near(
        "amount",
        "balance * (exp(min(ln(1 + 2^128 / supply) / weight, 89)) - 1) / n",
    )
    .fixed::<R, _>(|x| generic::lp_out_given_in(&fixed_pool(x), x.amount("amount")))
    .reference(|x| reference::lp_out_given_in(&reference_pool(x), x.get("amount")))
}

pub(super) fn in_given_lp_out<R: Format>() -> Entry {
    one_sided(
        "g3m.in_given_lp_out",
        "What LP tokens of a weighted pool cost in one token",
        "the LP tokens minted",
    )
    .output(
        Output::amount("amount", "what the provider pays, fee included")
            .up("balance * ((1 + amount / supply)^(1 / weight) - 1) / n")
            .exact_when("amount == 0"),
    )
    // Up to the amount that costs 2^112, then up to the supply, then the edge of an overflow.
    .draw(
        "amount",
        "0",
        "min(supply * ((1 + 2^111 / balance)^weight - 1), 2^112 - 1)",
    )
    .draw("amount", "0", "supply")
    .near("amount", "supply * ((1 + n * 2^128 / balance)^weight - 1)")
    .fixed::<R, _>(|x| generic::in_given_lp_out(&fixed_pool(x), x.amount("amount")))
    .reference(|x| reference::in_given_lp_out(&reference_pool(x), x.get("amount")))
}

pub(super) fn out_given_lp_in<R: Format>() -> Entry {
    one_sided(
        "g3m.out_given_lp_in",
        "What a weighted pool pays in one token for LP tokens",
        "the LP tokens burned",
    )
    .require("amount < supply")
    .output(
        Output::amount("amount", "what the provider gets")
            .down("balance * (1 - (1 - amount / supply)^(1 / weight)) * n")
            .exact_when("amount == 0"),
    )
    .draw("amount", "0", "supply - 1")
    .near("amount", "supply")
    .fixed::<R, _>(|x| generic::out_given_lp_in(&fixed_pool(x), x.amount("amount")))
    .reference(|x| reference::out_given_lp_in(&reference_pool(x), x.get("amount")))
}

pub(super) fn lp_in_given_out<R: Format>() -> Entry {
    one_sided(
        "g3m.lp_in_given_out",
        "The LP tokens that one token taken from a weighted pool costs",
        "what the provider gets",
    )
    .require("amount < n * balance")
    .define("left", "1 - amount / (n * balance)")
    .output(
        Output::amount("amount", "the LP tokens burned")
            .up("supply * (1 - left^weight)")
            .exact_when("amount == 0")
            .reference_scale(
                "(supply - result) * weight * (1 / left - 1) / 100",
                "f64 inputs blur what is left of a balance that is nearly drained",
            ),
    )
    .draw("amount", "0", "n * balance")
    .near("amount", "n * balance")
    // Within an f64's rounding of n·balance, on either side.
    .regression("balance=6.5e21 weight=0.8 supply=1 amount=6369999999999999990000 fee=0.1")
    .regression("balance=1.16e27 weight=0.3 supply=1 amount=11599999188e17 fee=1e-7")
    // The result is so near the supply that no f64 tells them apart.
    .regression(
        "balance=4116272576182203105491108356374677 weight=0.477797099673430443 supply=1e9 \
         amount=4116272417023908699948806934844261 fee=0.000000074043317874",
    )
    .fixed::<R, _>(|x| generic::lp_in_given_out(&fixed_pool(x), x.amount("amount")))
    .reference(|x| reference::lp_in_given_out(&reference_pool(x), x.get("amount")))
}

fn one_sided(id: &'static str, summary: &'static str, amount: &'static str) -> Entry {
    let entry = Entry::new(id, summary)
        .input(Input::amount(
            "balance",
            "the pool's balance of the token",
            "1e24",
        ))
        .input(Input::ratio(
            "weight",
            "the token's share of the weights",
            "0.8",
        ))
        .input(Input::amount(
            "supply",
            "the LP tokens in existence",
            "3e24",
        ))
        .input(Input::amount("amount", amount, "1e22"))
        .input(Input::ratio("fee", "the pool's swap fee", "0.3%"))
        .require("balance > 0")
        .require("0 < weight < 1")
        .require("supply > 0")
        .require("0 <= fee < 1")
        .tight("fee <= 0.5")
        .tight("abs(weight - 0.5) <= 0.49 + 2^-64")
        .define("n", "1 - (1 - weight) * fee")
        .draw("weight", "0.01", "0.99")
        .draw("weight", "0.2", "0.8")
        .near("weight", "0.5")
        .draw("weight", "ulp", "1 - ulp");
    draw_fee(entry, "fee")
}

fn fixed_pool<R: Format>(x: &FixedArgs<'_, R>) -> generic::OneSided<R> {
    generic::OneSided {
        balance: x.amount("balance"),
        weight: x.ratio("weight"),
        supply: x.amount("supply"),
        fee: x.ratio("fee"),
    }
}

fn reference_pool(x: &ReferenceArgs<'_>) -> reference::OneSided {
    reference::OneSided {
        balance: x.get("balance"),
        weight: x.get("weight"),
        supply: x.get("supply"),
        fee: x.get("fee"),
    }
}
