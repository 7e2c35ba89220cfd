//! The two swaps.

use g3m::{generic, reference};

use super::draw_fee;
use crate::catalog::body::{FixedArgs, Format, ReferenceArgs};
use crate::catalog::entry::{Entry, Input, Output};

pub(super) fn out_given_in<R: Format>() -> Entry {
    swap("g3m.out_given_in", "What a weighted pool pays for an amount paid in", "what the trader pays, fee included")
        .define("base", "balance_in / (balance_in + (1 - fee) * amount)")
        .output(
            Output::amount("amount", "what the trader gets")
                .down("balance_out * (1 - base^(weight_in / weight_out))")
                .exact_when("amount == 0"),
        )
        .draw("amount", "0", "2^112 - 1")
        .draw("amount", "0", "balance_in")
        .near("amount", "balance_in")
        .regression("balance_in=1 balance_out=0xffffffffffffffffffffffffffffffff amount=0xffffffffffffffffffffffffffffffff")
        .fixed::<R, _>(|x| generic::out_given_in(&fixed_swap(x), x.amount("amount")))
        .reference(|x| reference::out_given_in(&reference_swap(x), x.get("amount")))
}

pub(super) fn in_given_out<R: Format>() -> Entry {
    swap(
        "g3m.in_given_out",
        "What an amount taken from a weighted pool costs",
        "what the trader gets",
    )
    .require("amount < balance_out")
    .define("base", "balance_out / (balance_out - amount)")
    .define("power", "weight_out / weight_in")
    .output(
        Output::amount("amount", "what the trader pays, fee included")
            .up("balance_in * (base^power - 1) / (1 - fee)")
            .exact_when("amount == 0")
            .reference_scale(
                "(result + balance_in) * power * (base - 1) / 100",
                "f64 inputs blur what is left of a reserve that is nearly drained",
            ),
    )
    // Up to the amount that costs 2^112, then any amount, then the edge of an overflow.
    .draw(
        "amount",
        "0",
        "balance_out * (1 - (1 + 2^111 / balance_in)^(-1 / power))",
    )
    .draw("amount", "0", "balance_out")
    .near(
        "amount",
        "balance_out * (1 - (1 + (1 - fee) * 2^128 / balance_in)^(-1 / power))",
    )
    .fixed::<R, _>(|x| generic::in_given_out(&fixed_swap(x), x.amount("amount")))
    .reference(|x| reference::in_given_out(&reference_swap(x), x.get("amount")))
}

fn swap(id: &'static str, summary: &'static str, amount: &'static str) -> Entry {
    let entry = Entry::new(id, summary)
        .input(Input::amount(
            "balance_in",
            "the pool's balance of the token paid in",
            "1e24",
        ))
        .input(Input::ratio(
            "weight_in",
            "its weight; only the ratio of the weights matters",
            "80",
        ))
        .input(Input::amount(
            "balance_out",
            "the pool's balance of the token paid out",
            "3e24",
        ))
        .input(Input::ratio("weight_out", "its weight", "20"))
        .input(Input::amount("amount", amount, "1e22"))
        .input(Input::ratio(
            "fee",
            "the share of the payment that is a fee",
            "0.3%",
        ))
        .require("balance_in > 0")
        .require("balance_out > 0")
        .require("weight_in > 0")
        .require("weight_out > 0")
        .require("0 <= fee < 1")
        .tight("fee <= 0.5")
        .tight("weight_in <= 99 * weight_out and weight_out <= 99 * weight_in")
        .draw("weight_in", "1", "99")
        .draw("weight_in", "0.01", "0.99")
        .draw("weight_in", "ulp", "top")
        .draw("weight_out", "weight_in / 99", "weight_in * 99")
        .draw("weight_out", "weight_in / 4", "weight_in * 4")
        .near("weight_out", "weight_in")
        .draw("weight_out", "ulp", "top");
    draw_fee(entry, "fee")
}

fn fixed_swap<R: Format>(x: &FixedArgs<'_, R>) -> generic::Swap<R> {
    generic::Swap {
        balance_in: x.amount("balance_in"),
        weight_in: x.ratio("weight_in"),
        balance_out: x.amount("balance_out"),
        weight_out: x.ratio("weight_out"),
        fee: x.ratio("fee"),
    }
}

fn reference_swap(x: &ReferenceArgs<'_>) -> reference::Swap {
    reference::Swap {
        balance_in: x.get("balance_in"),
        weight_in: x.get("weight_in"),
        balance_out: x.get("balance_out"),
        weight_out: x.get("weight_out"),
        fee: x.get("fee"),
    }
}
