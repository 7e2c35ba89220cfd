//! The committed audits pass, in a short run.

use amm_audit::{Audit, Options};

fn assert_passes(file: &str, cases: u64) {
    let options = Options { cases, seed: 1 };
    let report = Audit::open(file).unwrap().run(&options, |_| ()).unwrap();
    assert!(report.passed, "{report:#?}");
}

#[test]
fn the_libraries_pass_their_audit() {
    assert_passes("audit.toml", 100);
    assert_passes("audit-legs.toml", 300);
}

#[test]
fn the_example_pool_passes_its_audit() {
    assert_passes("example/audit.toml", 300);
}
