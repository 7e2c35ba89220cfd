//! A pool's price, and what arbitrage does to it.

use g3m::{generic, reference};

use super::{reference_terms, with_terms, with_theta};
use crate::catalog::body::{FixedArgs, Format, ReferenceArgs};
use crate::catalog::entry::{Entry, Input, Output};

const NEAR_AN_END: &str = "f64 inputs place an end of the interval only to 1e-16 of the reserves";
const NEAR_ONE: &str =
    "an f64 weight is known to 1e-16, however near it is to 1 or to an end of the interval";

const THROWN_BACK: &str = "an f64 weight is known to 1e-16, even near 1, and a fee throws it back by 1/γ times its overshoot";

pub(super) fn spot<R: Format>() -> Entry {
    let entry = Entry::new(
        "g3m.spot",
        "The marginal price and the invariant of a two-asset pool",
    );
    with_theta(with_reserves(entry), Input::ratio)
        .output(
            Output::ratio("price", "the price of the risky asset, before fees")
                .down("theta / (1 - theta) * numeraire / risky")
                .correctly_rounded(),
        )
        .output(
            Output::amount("invariant", "the weighted geometric mean ψ")
                .down("numeraire^(1 - theta) * risky^theta")
                .exact_when("numeraire == risky"),
        )
        .draw("risky", "max(1, numeraire / 2^41)", "2^112 - 1")
        .near("risky", "numeraire")
        .near("risky", "theta / (1 - theta) * numeraire / top")
        .fixed::<R, _>(|x| {
            generic::spot(&fixed_reserves(x), x.ratio("theta")).map(|s| (s.price, s.invariant))
        })
        .reference(|x| {
            reference::spot(&reference_reserves(x), x.get("theta")).map(|s| (s.price, s.invariant))
        })
}

pub(super) fn no_arbitrage_interval<R: Format>() -> Entry {
    let entry = Entry::new(
        "g3m.no_arbitrage_interval",
        "The weights at which no trade with the pool profits",
    );
    with_terms(entry, Input::ratio)
        .output(
            Output::ratio(
                "lower",
                "below this, selling the risky asset to the pool pays",
            )
            .down("w_d")
            .correctly_rounded(),
        )
        .output(
            Output::ratio("upper", "above this, buying it pays")
                .up("w_u")
                .correctly_rounded(),
        )
        .fixed::<R, _>(|x| {
            generic::no_arbitrage_interval(&fixed_terms(x)).map(|i| (i.lower, i.upper))
        })
        .reference(|x| {
            reference::no_arbitrage_interval(&reference_terms(x)).map(|i| (i.lower, i.upper))
        })
}

pub(super) fn arbitrage<R: Format>() -> Entry {
    let entry = Entry::new(
        "g3m.arbitrage",
        "The most profitable trade at a market price (eq. 12 and its mirror)",
    );
    let entry = with_reserves(with_terms(entry, Input::ratio))
        .input(Input::ratio(
            "price",
            "the risky asset's price elsewhere",
            "2",
        ))
        .require("price > 0")
        .tight("risky * price < 2^112 and numeraire / price < 2^112")
        .define("w", "risky * price / (numeraire + risky * price)")
        .define("gamma", "if(w < w_d, gamma1, 1 / gamma2)")
        .define("odds", "(1 - theta) / (gamma * theta) * price")
        .define("inside", "w_d <= w <= w_u")
        .define(
            "numeraire_move",
            "if(inside, 0, (odds * risky)^theta * numeraire^(1 - theta) - numeraire)",
        )
        .define(
            "risky_move",
            "if(inside, 0, (numeraire / odds)^(1 - theta) * risky^theta - risky)",
        )
        .define("d_numeraire", "numeraire_move / if(w > w_u, gamma2, 1)")
        .define("d_risky", "risky_move / if(w < w_d, gamma1, 1)")
        .draw(
            "price",
            "max(numeraire / 2^112, ulp)",
            "min(2^112 / risky, top)",
        )
        .define("spot", "theta / (1 - theta) * numeraire / risky")
        .draw("price", "spot / 4", "spot * 4")
        .near("price", "spot * gamma1")
        .near("price", "spot / gamma2")
        .draw("price", "ulp", "top");
    arbitrage_outputs(entry)
        .fixed::<R, _>(|x| {
            let trade = generic::arbitrage(&fixed_terms(x), &fixed_reserves(x), x.ratio("price"))?;
            Ok((trade.numeraire_delta, trade.risky_delta, trade.profit))
        })
        .reference(|x| {
            let trade =
                reference::arbitrage(&reference_terms(x), &reference_reserves(x), x.get("price"))?;
            Ok((trade.numeraire_delta, trade.risky_delta, trade.profit))
        })
}

fn arbitrage_outputs(entry: Entry) -> Entry {
    entry
        .output(
            Output::signed_amount("numeraire_delta", "the change in the pool's numéraire")
                .up("d_numeraire")
                .exact_when("inside")
                .reference_scale("numeraire / gamma2 / 100", NEAR_AN_END),
        )
        .output(
            Output::signed_amount("risky_delta", "the change in the pool's risky asset")
                .up("d_risky")
                .exact_when("inside")
                .reference_scale("risky / gamma1 / 100", NEAR_AN_END),
        )
        .output(
            Output::amount("profit", "the arbitrageur's gain, in the numéraire")
                .down("-d_numeraire - price * d_risky")
                .exact_when("inside")
                .beyond_scale("abs(d_numeraire)")
                .reference_scale(
                    "abs(d_numeraire) + (numeraire + risky * price) / 1e16",
                    NEAR_AN_END,
                ),
        )
}

pub(super) fn adjustment<R: Format>() -> Entry {
    let entry = Entry::new(
        "g3m.adjustment",
        "What arbitrage costs the pool, and the weight it leaves (eqs. 13 to 15)",
    );
    with_terms(entry, Input::ratio)
        .input(Input::ratio("weight", "the risky asset's share of the pool's value", "0.125"))
        .require("0 < weight < 1")
        .define("norm", "theta^theta * (1 - theta)^(1 - theta)")
        .define("c_d", "1 - weight - (weight / gamma1)^theta * (1 - weight)^(1 - theta) / norm + weight / gamma1")
        .define("c_u", "(1 - weight) / gamma2 - ((1 - weight) / gamma2)^(1 - theta) * weight^theta / norm + weight")
        .define("odds", "(1 - theta) / theta * weight / (1 - weight)")
        .define("k_d", "gamma1^theta * odds^(1 - theta) * (1 - 1 / gamma1)")
        .define("k_u", "(gamma2 * (1 - theta) / theta)^(1 - theta) * ((1 - weight) / weight)^theta * (1 - 1 / gamma2)")
        .output(
            Output::ratio("cost", "the share of the pool's value that the arbitrageur takes")
                .down("if(weight < w_d, c_d, if(weight > w_u, c_u, 0))")
                .exact_when("w_d <= weight <= w_u")
                .reference_scale("sqrt(result) / (1 - weight) / 100", NEAR_ONE),
        )
        .output(
            Output::ratio("weight_after", "the risky asset's share of what is left")
                .down("if(weight < w_d, (1 + k_d) / (1 / theta + k_d), if(weight > w_u, 1 / (1 / theta + k_u), weight))")
                .exact_when("w_d <= weight <= w_u")
                .reference_scale("result / (1 - weight) / min(gamma1, gamma2) / 100", THROWN_BACK),
        )
        .draw("weight", "ulp", "1 - ulp")
        .draw("weight", "0.01", "0.99")
        .near("weight", "w_d")
        .near("weight", "w_u")
        .fixed::<R, _>(|x| generic::adjustment(&fixed_terms(x), x.ratio("weight")).map(|a| (a.cost, a.weight_after)))
        .reference(|x| reference::adjustment(&reference_terms(x), x.get("weight")).map(|a| (a.cost, a.weight_after)))
}

fn with_reserves(entry: Entry) -> Entry {
    entry
        .input(Input::amount(
            "numeraire",
            "the reserve of the asset that prices are quoted in",
            "1e21",
        ))
        .input(Input::amount(
            "risky",
            "the reserve of the risky asset",
            "1.5e20",
        ))
        .require("numeraire > 0")
        .require("risky > 0")
}

fn fixed_terms<R: Format>(x: &FixedArgs<'_, R>) -> generic::Terms<R> {
    generic::Terms {
        theta: x.ratio("theta"),
        fee_risky: x.ratio("fee_risky"),
        fee_numeraire: x.ratio("fee_numeraire"),
    }
}

fn fixed_reserves<R: Format>(x: &FixedArgs<'_, R>) -> generic::Reserves {
    generic::Reserves {
        numeraire: x.amount("numeraire"),
        risky: x.amount("risky"),
    }
}

fn reference_reserves(x: &ReferenceArgs<'_>) -> reference::Reserves {
    reference::Reserves {
        numeraire: x.get("numeraire"),
        risky: x.get("risky"),
    }
}
