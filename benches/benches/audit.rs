//! Judged cases a second, on all cores, in the audit of the Solidity port's YieldSpace swap.

use amm_audit::{Audit, Error, Options};
use criterion::{Criterion, SamplingMode, Throughput};

const FILE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../contracts/audit.toml");
const CHECK: &str = "yieldspace.fy_out_for_shares_in";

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
    criterion.final_summary();
    Ok(())
}
