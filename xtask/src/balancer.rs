//! Records Balancer's two weighted swaps as their contract takes and gives them, in raw WADs, and
//! judges that record with `amm compare`.

use std::fs;
use std::path::Path;
use std::process::Stdio;

use anyhow::{Context, Result};
use serde_json::Value;

use crate::workspace::{amm, run};

/// Each check of `balancer.toml`, and the catalogued function that it computes.
const SWAPS: [(&str, &str); 2] = [
    ("Balancer: out given in", "g3m.out_given_in"),
    ("Balancer: in given out", "g3m.in_given_out"),
];

const HEADER: &str =
    "balance_in,weight_in.raw,balance_out,weight_out.raw,amount,fee.raw,amount.result";
const WAD: u64 = 10_u64.pow(18);
/// Balancer pads its powers by 1e-14 of their value, and a reserve here is at most 1e27.
const TOLERANCE: &str = "1e14";

/// `file` is the audit file, beside its artifact. The records are written there too.
pub(crate) fn compare(file: &Path) -> Result<()> {
    for (check, id) in SWAPS {
        let audit = |flags: &[&str]| {
            let mut audit = amm();
            audit
                .arg("audit")
                .arg(file)
                .args(["--check", check, "--json"]);
            audit.args(flags).stderr(Stdio::inherit()).output()
        };
        let mut rows = format!("{HEADER}\n");
        for line in
            String::from_utf8(audit(&["--emit-cases", "-", "--cases", "20"])?.stdout)?.lines()
        {
            let case: Value = serde_json::from_str(line)?;
            let [bi, w, bo, amount] =
                ["bi", "w", "bo", "amount"].map(|name| case[name].as_str().unwrap_or_default());
            let report = audit(&["--at", &format!("bi={bi},w={w},bo={bo},amount={amount}")])?;
            let report: Value = serde_json::from_slice(&report.stdout)?;
            let result = report["checks"][0]["worst_case"]["result"].as_str();
            let (result, other) = (
                result.context("Balancer gave no result")?,
                WAD - w.parse::<u64>()?,
            );
            rows += &format!("{bi},{w},{bo},{other},{amount},0,{result}\n");
        }
        let record = file.with_file_name(format!("balancer-{id}.csv"));
        fs::write(&record, rows)?;
        println!();
        run(amm()
            .args(["compare", id, "--ratios", "wad", "--tolerance", TOLERANCE])
            .arg(record))?;
    }
    Ok(())
}
