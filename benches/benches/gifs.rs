//! The five functions of GIFS.

use amm_benches::{Draw, Tiers, float, time, wad};
use criterion::Criterion;
use gifs::{fixed, reference};

fn moves(c: &mut Criterion) {
    let case = |draw: &mut Draw| {
        let (reserve_in, reserve_out) = (draw.reserve(), draw.reserve());
        let delta_in = draw.trade(reserve_in);
        fixed::Move {
            reserve_in,
            reserve_out,
            delta_in,
            delta_out: reserve_out * delta_in / (reserve_in + delta_in),
            liquidity: draw.reserve(),
            fee: draw.fee(),
        }
    };
    let tiers = Tiers::new(case, |m| reference::Move {
        reserve_in: float(m.reserve_in),
        reserve_out: float(m.reserve_out),
        delta_in: float(m.delta_in),
        delta_out: float(m.delta_out),
        liquidity: float(m.liquidity),
        fee: m.fee.to_num(),
    });
    tiers.time(c, "gifs.trade", fixed::trade, reference::trade);
    let wads = tiers.in_wad(|m| gifs::wad::Move {
        reserve_in: m.reserve_in,
        reserve_out: m.reserve_out,
        delta_in: m.delta_in,
        delta_out: m.delta_out,
        liquidity: m.liquidity,
        fee: wad(m.fee),
    });
    time(c, "gifs.trade/wad", &wads, gifs::wad::trade);
    tiers.time(
        c,
        "gifs.trade_exact_fee",
        fixed::trade_exact_fee,
        reference::trade_exact_fee,
    );
}

fn splits(c: &mut Criterion) {
    let case = |draw: &mut Draw| fixed::Charge {
        delta: draw.ratio(1.0, 4.0),
        fee: draw.fee(),
    };
    let tiers = Tiers::new(case, |charge| reference::Charge {
        delta: charge.delta.to_num(),
        fee: charge.fee.to_num(),
    });
    tiers.time(c, "gifs.split", fixed::split, reference::split);
}

fn swaps(c: &mut Criterion) {
    let case = |draw: &mut Draw| {
        let swap = fixed::Swap {
            reserve_in: draw.reserve(),
            reserve_out: draw.reserve(),
            fee: draw.fee(),
        };
        (
            swap,
            draw.trade(swap.reserve_in),
            draw.trade(swap.reserve_out),
        )
    };
    let tiers = Tiers::new(case, |&(swap, paid, got)| {
        let swap = reference::Swap {
            reserve_in: float(swap.reserve_in),
            reserve_out: float(swap.reserve_out),
            fee: swap.fee.to_num(),
        };
        (swap, float(paid), float(got))
    });
    tiers.time(
        c,
        "gifs.out_given_in",
        |(swap, paid, _)| fixed::out_given_in(swap, *paid),
        |(swap, paid, _)| reference::out_given_in(swap, *paid),
    );
    tiers.time(
        c,
        "gifs.in_given_out",
        |(swap, _, got)| fixed::in_given_out(swap, *got),
        |(swap, _, got)| reference::in_given_out(swap, *got),
    );

    let wads = tiers.in_wad(|&(swap, paid, got)| {
        let swap = gifs::wad::Swap {
            reserve_in: swap.reserve_in,
            reserve_out: swap.reserve_out,
            fee: wad(swap.fee),
        };
        (swap, paid, got)
    });
    time(c, "gifs.out_given_in/wad", &wads, |(swap, paid, _)| {
        gifs::wad::out_given_in(swap, *paid)
    });
    time(c, "gifs.in_given_out/wad", &wads, |(swap, _, got)| {
        gifs::wad::in_given_out(swap, *got)
    });
}

fn main() {
    let criterion = &mut Criterion::default().configure_from_args();
    moves(criterion);
    splits(criterion);
    swaps(criterion);
    criterion.final_summary();
}
