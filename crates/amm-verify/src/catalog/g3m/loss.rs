//! The provider's expected loss.

use g3m::reference::{self, Market};

use super::{reference_terms, with_terms};
use crate::catalog::entry::{Entry, Input, Output};

pub(super) fn expected_loss() -> Entry {
    let entry = Entry::new(
        "g3m.expected_loss",
        "The provider's expected loss in continuous time (eq. 9)",
    );
    let entry = with_terms(entry, Input::real)
        .input(Input::real(
            "weight",
            "the risky asset's share of the pool's value now",
            "0.3",
        ))
        .input(Input::real(
            "drift",
            "the growth rate μ; the price drifts at μ − r",
            "0.07",
        ))
        .input(Input::real("discount", "the discount rate r", "0.05"))
        .input(Input::real("volatility", "the volatility σ", "0.2"))
        .input(Input::real("risk_aversion", "the risk aversion λ", "1"))
        .require("fee_risky + fee_numeraire > 0")
        .require_computed("w_d <= weight <= w_u")
        .require("discount > 0")
        .require("volatility > 0")
        .require("risk_aversion >= 0")
        .tight("fee_risky + fee_numeraire >= 1e-7")
        .tight("1e-3 <= volatility <= 100 and 1e-9 <= discount <= 100 and abs(drift) <= 1e4");
    draw_market(closed_form(entry)).reference(|x| {
        let market = Market {
            drift: x.get("drift"),
            discount: x.get("discount"),
            volatility: x.get("volatility"),
            risk_aversion: x.get("risk_aversion"),
        };
        reference::expected_loss(&reference_terms(x), &market, x.get("weight"))
    })
}

/// Eq. 9, with its two constants fixed by J′ = 0 at both ends. The free solutions are scaled to be
/// at most 1. At a pole the term in wⁿ gives way to its limit, a term in wⁿ·ln w.
fn closed_form(entry: Entry) -> Entry {
    let square = |w: &str| format!("if(pole2 == 0, -ln({w}) / (a + 1.5 * b2), 1 / pole2)");
    let linear = |w: &str| format!("if(pole1 == 0, -ln({w}) / (a + 0.5 * b2), 1 / pole1)");
    // w times the slope of the part without the constants.
    let slope = |w: &str| {
        let (square, linear) = (square(w), linear(w));
        format!(
            "{w}^2 * (2 * {square} - if(pole2 == 0, 1 / (a + 1.5 * b2), 0)) \
             - 2 * theta * {w} * ({linear} - if(pole1 == 0, 1 / (a + 0.5 * b2), 0))"
        )
    };
    let particular = format!(
        "weight^2 * {} - 2 * theta * weight * {} + theta^2 / discount",
        square("weight"),
        linear("weight")
    );
    entry
        .define(
            "a",
            "(1 - theta) * (drift - discount - theta * volatility^2)",
        )
        .define("b2", "((1 - theta) * volatility)^2")
        .define("spread", "sqrt((a - b2 / 2)^2 + 2 * b2 * discount)")
        .define("z1", "(b2 / 2 - a + spread) / b2")
        .define("z2", "(b2 / 2 - a - spread) / b2")
        .define("pole1", "discount - a")
        .define("pole2", "discount - 2 * a - b2")
        .define("particular", particular)
        .define("slope_d", slope("w_d"))
        .define("slope_u", slope("w_u"))
        .define("fade1", "(w_d / w_u)^z1")
        .define("fade2", "(w_u / w_d)^z2")
        .define(
            "c1",
            "(slope_d * fade2 - slope_u) / (z1 * (1 - fade1 * fade2))",
        )
        .define(
            "c2",
            "(slope_u * fade1 - slope_d) / (z2 * (1 - fade1 * fade2))",
        )
        .define("free1", "c1 * (weight / w_u)^z1")
        .define("free2", "c2 * (weight / w_d)^z2")
        .define("k", "risk_aversion * volatility^2 / 2")
        .define(
            "slope",
            format!("k * ({} + z1 * free1 + z2 * free2)", slope("weight")),
        )
        .output(
            Output::real(
                "loss",
                "the expected discounted loss J, as a share of wealth",
            )
            .formula("k * (particular + free1 + free2)")
            .reference_tolerance(1e-9)
            .reference_scale(
                "abs(slope) / 1e6",
                "f64 moves the weight by 1e-16, which shows where J doubles within 1e-7 of it",
            ),
        )
}

fn draw_market(entry: Entry) -> Entry {
    entry
        .draw("weight", "w_d", "w_u")
        .draw("weight", "theta", "theta")
        .draw("volatility", "1e-3", "100")
        .draw("volatility", "0.05", "2")
        .draw("discount", "1e-9", "100")
        .draw("discount", "0.001", "0.5")
        .draw("risk_aversion", "0", "100")
        .draw("drift", "-100", "100")
        .draw("drift", "-1", "1")
        // The two poles.
        .near(
            "drift",
            "discount + theta * volatility^2 + discount / (1 - theta)",
        )
        .near(
            "drift",
            "discount + theta * volatility^2 + (discount - b2) / 2 / (1 - theta)",
        )
        .regression("theta=0.5 weight=0.5 drift=0.03 discount=0.01")
        .regression("theta=0.5 weight=0.501 drift=0.05 discount=0.01")
        .regression("theta=0.5 weight=0.5 fee_risky=0 fee_numeraire=1e-7")
        .regression("theta=0.99 weight=0.99000004 fee_risky=0 drift=0 discount=100 volatility=1e-3")
        .regression("theta=0.573766183247168199 fee_risky=0 weight=0.57376618324716789")
        .regression("theta=0.283512970330307904 fee_risky=0 fee_numeraire=8e-18 weight=0.283512970330307892")
}
