//! The judge on Rust code, on all cores: a closure and a history, each at its usual budget and at ten
//! times that.

use amm_fixed::{U256, Wad};
use amm_judge::{Check, CheckReport, Error, History, HistoryReport, Rounding};
use criterion::{Criterion, SamplingMode, Throughput};
use g3m::wad::{Swap, out_given_in};

const BUDGETS: [u64; 2] = [10_000, 100_000];

fn closure(cases: u64) -> Result<CheckReport, Error> {
    let expect = "y * (1 - (x / (x + 0.997 * paid))^(weight / (1e18 - weight)))";
    Check::new(expect, Rounding::Down)
        .input("x", "1e21", "1e27")
        .input("y", "1e21", "1e27")
        .input("weight", "0.1e18", "0.9e18")
        .input("paid", 0, "x / 10")
        .tolerance(2)
        .cases(cases)
        .run(
            |balance_in: U256, balance_out: U256, weight: u128, paid: U256| {
                let swap = Swap {
                    balance_in,
                    weight_in: Wad::from_raw(weight),
                    balance_out,
                    weight_out: Wad::from_raw(Wad::ONE.raw() - weight),
                    fee: Wad::from_raw(Wad::ONE.raw() / 1000 * 3),
                };
                out_given_in(&swap, paid)
            },
        )
}

/// A constant-product pool and one trader, each with two balances.
#[derive(Clone)]
struct Market {
    pool: [u128; 2],
    wallet: [u128; 2],
}

impl Market {
    fn sell(&mut self, token: usize, paid: u128) {
        let received = self.pool[1 - token] * paid / (self.pool[token] + paid);
        self.wallet[token] -= paid;
        self.pool[token] += paid;
        self.pool[1 - token] -= received;
        self.wallet[1 - token] += received;
    }
}

fn history(cases: u64) -> Result<HistoryReport, Error> {
    let market = Market {
        pool: [10_u128.pow(18); 2],
        wallet: [10_u128.pow(17); 2],
    };
    History::new(market)
        .watch("x", |market| market.wallet[0])
        .watch("y", |market| market.wallet[1])
        .watch("k", |market| market.pool[0] * market.pool[1])
        .action("sell x", |market: &mut Market, paid: u128| {
            market.sell(0, paid)
        })
        .input("paid", 0, "before.x")
        .action("sell y", |market: &mut Market, paid: u128| {
            market.sell(1, paid)
        })
        .input("paid", 0, "before.y")
        .assert("after.k >= before.k")
        .gain("after.x + after.y - start.x - start.y")
        .cases(cases)
        .run()
}

/// Times `run`, which gives the number of things that it has judged.
fn time(
    criterion: &mut Criterion,
    name: &str,
    run: impl Fn(u64) -> Result<u64, Error>,
) -> Result<(), Error> {
    let mut group = criterion.benchmark_group(name);
    group.sampling_mode(SamplingMode::Flat);
    for cases in BUDGETS {
        group.throughput(Throughput::Elements(run(cases)?));
        group.bench_function(cases.to_string(), |bencher| bencher.iter(|| run(cases)));
    }
    group.finish();
    Ok(())
}

fn main() -> Result<(), Error> {
    let mut criterion = Criterion::default().sample_size(10).configure_from_args();
    time(&mut criterion, "judge/closure", |cases| {
        Ok(closure(cases)?.judged)
    })?;
    time(&mut criterion, "judge/history", |cases| {
        Ok(history(cases)?.judged)
    })?;
    criterion.final_summary();
    Ok(())
}
