//! Judged cases a second, on all cores, in the audit of the Solidity port's YieldSpace swap; and the time
//! that a finding's causes add.

use amm_audit::{Audit, Error, Options};
use criterion::{Criterion, SamplingMode, Throughput};

const FILE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../contracts/audit.toml");
const CHECK: &str = "yieldspace.fy_out_for_shares_in";

/// Its check `long` has more roundings than the search for causes may try.
const SITES: &str = concat!(
    env!("CARGO_MANIFEST_DIR"),
    "/../crates/amm-audit/tests/contracts/causes/sites.toml"
);

fn main() -> Result<(), Error> {
    let audit = Audit::open(FILE)?.only(&[CHECK])?;
    let mut criterion = Criterion::default().sample_size(10).configure_from_args();
    let mut group = criterion.benchmark_group("audit");
    group.sampling_mode(SamplingMode::Flat);
    for cases in [1_000, 10_000] {
        let run = || audit.run(&Options { cases, seed: 1 }, |_| {});
        group.throughput(Throughput::Elements(run()?.checks[0].judged));
        group.bench_function(format!("{CHECK}/{cases}"), |bencher| bencher.iter(run));
    }
    group.finish();

    let audit = Audit::open(SITES)?.only(&["long"])?;
    let mut group = criterion.benchmark_group("causes");
    group.sampling_mode(SamplingMode::Flat);
    for (name, amount) in [("a sound case", 0), ("a finding", 26)] {
        let case = [format!("amount={amount},rate=1.001e18")];
        group.bench_function(name, |bencher| bencher.iter(|| audit.replay(&case)));
    }
    group.finish();
    criterion.final_summary();
    Ok(())
}
