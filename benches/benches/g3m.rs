//! The catalogued G3M functions.

use amm_benches::{Draw, Tiers, float, time, wad};
use criterion::Criterion;
use g3m::fixed::{self, Q64};
use g3m::reference;

fn swaps(c: &mut Criterion) {
    let case = |draw: &mut Draw| {
        let (balance_in, balance_out) = (draw.reserve(), draw.reserve());
        let (weight_in, fee) = (draw.ratio(0.05, 0.95), draw.fee());
        let swap = fixed::Swap {
            balance_in,
            weight_in,
            balance_out,
            weight_out: Q64::ONE - weight_in,
            fee,
        };
        (swap, draw.trade(balance_in), draw.trade(balance_out))
    };
    let tiers = Tiers::new(case, |(swap, paid, taken)| {
        let [weight_in, weight_out, fee] =
            [swap.weight_in, swap.weight_out, swap.fee].map(Q64::to_num);
        let [balance_in, balance_out] = [swap.balance_in, swap.balance_out].map(float);
        (
            reference::Swap {
                balance_in,
                weight_in,
                balance_out,
                weight_out,
                fee,
            },
            float(*paid),
            float(*taken),
        )
    });
    tiers.time(
        c,
        "g3m.out_given_in",
        |x| fixed::out_given_in(&x.0, x.1),
        |x| reference::out_given_in(&x.0, x.1),
    );
    tiers.time(
        c,
        "g3m.in_given_out",
        |x| fixed::in_given_out(&x.0, x.2),
        |x| reference::in_given_out(&x.0, x.2),
    );

    let wads = tiers.in_wad(|&(swap, paid, taken)| {
        let swap = g3m::wad::Swap {
            balance_in: swap.balance_in,
            weight_in: wad(swap.weight_in),
            balance_out: swap.balance_out,
            weight_out: wad(swap.weight_out),
            fee: wad(swap.fee),
        };
        (swap, paid, taken)
    });
    time(c, "g3m.out_given_in/wad", &wads, |x| {
        g3m::wad::out_given_in(&x.0, x.1)
    });
    time(c, "g3m.in_given_out/wad", &wads, |x| {
        g3m::wad::in_given_out(&x.0, x.2)
    });
}

fn one_sided(c: &mut Criterion) {
    let case = |draw: &mut Draw| {
        let pool = fixed::OneSided {
            balance: draw.reserve(),
            weight: draw.ratio(0.05, 0.95),
            supply: draw.reserve(),
            fee: draw.fee(),
        };
        (pool, draw.trade(pool.balance), draw.trade(pool.supply))
    };
    let tiers = Tiers::new(case, |&(pool, tokens, lp_tokens)| {
        let pool = reference::OneSided {
            balance: float(pool.balance),
            weight: pool.weight.to_num(),
            supply: float(pool.supply),
            fee: pool.fee.to_num(),
        };
        (pool, float(tokens), float(lp_tokens))
    });
    tiers.time(
        c,
        "g3m.lp_out_given_in",
        |x| fixed::lp_out_given_in(&x.0, x.1),
        |x| reference::lp_out_given_in(&x.0, x.1),
    );
    tiers.time(
        c,
        "g3m.in_given_lp_out",
        |x| fixed::in_given_lp_out(&x.0, x.2),
        |x| reference::in_given_lp_out(&x.0, x.2),
    );
    tiers.time(
        c,
        "g3m.out_given_lp_in",
        |x| fixed::out_given_lp_in(&x.0, x.2),
        |x| reference::out_given_lp_in(&x.0, x.2),
    );
    tiers.time(
        c,
        "g3m.lp_in_given_out",
        |x| fixed::lp_in_given_out(&x.0, x.1),
        |x| reference::lp_in_given_out(&x.0, x.1),
    );

    let wads = tiers.in_wad(|&(pool, tokens, lp_tokens)| {
        let pool = g3m::wad::OneSided {
            balance: pool.balance,
            weight: wad(pool.weight),
            supply: pool.supply,
            fee: wad(pool.fee),
        };
        (pool, tokens, lp_tokens)
    });
    time(c, "g3m.lp_out_given_in/wad", &wads, |x| {
        g3m::wad::lp_out_given_in(&x.0, x.1)
    });
    time(c, "g3m.in_given_lp_out/wad", &wads, |x| {
        g3m::wad::in_given_lp_out(&x.0, x.2)
    });
    time(c, "g3m.out_given_lp_in/wad", &wads, |x| {
        g3m::wad::out_given_lp_in(&x.0, x.2)
    });
    time(c, "g3m.lp_in_given_out/wad", &wads, |x| {
        g3m::wad::lp_in_given_out(&x.0, x.1)
    });
}

fn arbitrage(c: &mut Criterion) {
    // The price and the weight are up to a fifth off, so nearly every case has a trade.
    let case = |draw: &mut Draw| {
        let (theta, numeraire) = (draw.ratio(0.05, 0.8), draw.reserve());
        let terms = fixed::Terms {
            theta,
            fee_risky: draw.fee(),
            fee_numeraire: draw.fee(),
        };
        let reserves = fixed::Reserves {
            numeraire,
            risky: draw.multiple(numeraire, 1e-3, 1e3),
        };
        let fair =
            theta / (Q64::ONE - theta) * Q64::from_num(float(numeraire) / float(reserves.risky));
        (
            terms,
            reserves,
            fair * draw.ratio(0.8, 1.2),
            theta * draw.ratio(0.8, 1.2),
        )
    };
    let tiers = Tiers::new(case, |&(terms, reserves, price, weight)| {
        let [theta, fee_risky, fee_numeraire, price, weight] = [
            terms.theta,
            terms.fee_risky,
            terms.fee_numeraire,
            price,
            weight,
        ]
        .map(Q64::to_num);
        let [numeraire, risky] = [reserves.numeraire, reserves.risky].map(float);
        (
            reference::Terms {
                theta,
                fee_risky,
                fee_numeraire,
            },
            reference::Reserves { numeraire, risky },
            price,
            weight,
        )
    });
    tiers.time(
        c,
        "g3m.spot",
        |x| fixed::spot(&x.1, x.0.theta),
        |x| reference::spot(&x.1, x.0.theta),
    );
    tiers.time(
        c,
        "g3m.no_arbitrage_interval",
        |x| fixed::no_arbitrage_interval(&x.0),
        |x| reference::no_arbitrage_interval(&x.0),
    );
    tiers.time(
        c,
        "g3m.arbitrage",
        |x| fixed::arbitrage(&x.0, &x.1, x.2),
        |x| reference::arbitrage(&x.0, &x.1, x.2),
    );
    tiers.time(
        c,
        "g3m.adjustment",
        |x| fixed::adjustment(&x.0, x.3),
        |x| reference::adjustment(&x.0, x.3),
    );
}

fn loss(c: &mut Criterion) {
    let cases = Draw::cases(|draw| {
        let terms = reference::Terms::symmetric(draw.uniform(0.05, 0.95), draw.fee().to_num());
        let market = reference::Market {
            drift: draw.uniform(-0.2, 0.5),
            discount: draw.uniform(0.01, 0.1),
            volatility: draw.uniform(0.1, 1.5),
            risk_aversion: 1.0,
        };
        (terms, market)
    });
    time(
        c,
        "g3m.expected_loss/reference",
        &cases,
        |(terms, market)| reference::expected_loss(terms, market, terms.theta),
    );
}

fn main() {
    let criterion = &mut Criterion::default().configure_from_args();
    swaps(criterion);
    one_sided(criterion);
    arbitrage(criterion);
    loss(criterion);
    criterion.final_summary();
}
