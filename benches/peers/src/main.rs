//! Times amm-math and other crates on the same inputs in one process, and judges their results.

mod concentrated;
mod contest;
#[cfg(feature = "hyperdrive")]
mod hyperdrive;
mod in_range;
mod liquidity;
mod numbers;
mod pow;
mod weighted;

use std::io::Write;

use anyhow::{Result, bail};
use comfy_table::{Table, presets};

use crate::contest::Row;

fn main() -> Result<()> {
    let json = match std::env::args().nth(1).as_deref() {
        None => false,
        Some("--json") => true,
        Some(other) => bail!("unknown option `{other}`; the only one is --json"),
    };
    let rows = [
        pow::rows()?,
        weighted::rows()?,
        liquidity::rows()?,
        #[cfg(feature = "hyperdrive")]
        hyperdrive::rows()?,
        concentrated::rows()?,
        in_range::rows()?,
    ]
    .concat();
    let text = if json {
        serde_json::to_string_pretty(&rows)?
    } else {
        table(&rows).to_string()
    };
    Ok(writeln!(std::io::stdout(), "{text}")?)
}

fn table(rows: &[Row]) -> Table {
    let mut table = Table::new();
    table.load_style(presets::ASCII_MARKDOWN).set_header([
        "Function",
        "Peer",
        "Ours, ns",
        "Peer, ns",
        "Times faster",
        "Worst error: ours, peer",
        "Wrong side: ours, peer",
    ]);
    for row in rows {
        table.add_row([
            format!("{}, {}", row.function, row.inputs),
            row.peer.to_owned(),
            format!("{:.0}", row.ns),
            format!("{:.0}", row.peer_ns),
            format!("{:.1}", row.peer_ns / row.ns),
            format!("{:.2}, {:.1e}", row.worst_error, row.peer_worst_error),
            format!(
                "{:.0}%, {:.0}%",
                100.0 * row.wrong_side_share,
                100.0 * row.peer_wrong_side_share
            ),
        ]);
    }
    table
}
