//! The comparison as tables, or as JSON.

use std::io::{self, Write};

use gifs::compare::{FeeStructure, Statement};
use serde_json::{Value, json};

use super::comparison::{Comparison, Pool, Run};
use super::positions::Named;
use crate::format::{decimals, percent, plural, significant};
use crate::output::Output;
use crate::style;
use crate::table::Table;

const HEADERS: [&str; 7] = [
    "Position",
    "Prices",
    "Fees",
    "In range",
    "Final value",
    "Fees earned",
    "Effective fee",
];

pub(super) fn print(comparison: &Comparison, out: &mut Output) -> io::Result<()> {
    if out.is_json() {
        return out.json(&document(comparison));
    }
    let path = &comparison.path;
    out.paragraph(&format!(
        "{} along {}, from {} to {}, at a fee of {}.",
        plural(path.trades(), "trade"),
        path.source,
        significant(path.first(), 6),
        significant(path.last(), 6),
        percent(comparison.fee, 6),
    ))?;
    for (title, pool) in [
        ("Constant product", &comparison.constant_product),
        ("Concentrated liquidity", &comparison.concentrated),
    ] {
        write!(out, "\n{}\n{}", style::strong(title), table(pool))?;
    }
    writeln!(out)?;
    out.paragraph(&sharing(&comparison.concentrated))?;
    writeln!(out)?;
    out.paragraph(
        "Fees earned are the final value less that without fees. The effective fee is the fees that \
         a position received over what it traded; for the whole pool, it is what traders paid.",
    )
}

fn table(pool: &Pool) -> Table {
    let mut table = Table::new(HEADERS).text_columns(3);
    let mut add = |[name, prices, in_range]: [String; 3], of: &dyn Fn(&Run) -> Statement| {
        for run in &pool.runs {
            let statement = of(run);
            let effective_fee = statement.effective_fee.map(|fee| percent(fee, 6));
            table.row([
                name.clone(),
                prices.clone(),
                run.structure.name.to_owned(),
                in_range.clone(),
                money(statement.value),
                money(statement.fees),
                effective_fee.unwrap_or_else(|| "never traded".to_owned()),
            ]);
        }
    };
    for (index, named) in pool.positions.iter().enumerate() {
        let prices = named.prices.map_or("all".to_owned(), |(low, high)| {
            format!("{} to {}", significant(low, 4), significant(high, 4))
        });
        let cells = [named.name.clone(), prices, percent(named.in_range, 3)];
        add(cells, &|run| run.statements[index]);
    }
    if pool.positions.len() > 1 {
        add(["whole pool", "", ""].map(str::to_owned), &|run| run.total);
    }
    table
}

/// Says who shares in the fees, and how much went to positions while they were out of range.
fn sharing(pool: &Pool) -> String {
    let rule = "Under pool-wide GIFS, out-of-range positions share in the fees: each trade scales \
        every position alike, whether or not it took part.";
    let gifs = (pool.runs.iter()).find(|run| run.structure.kind == FeeStructure::Gifs);
    let figures = gifs.and_then(|run| {
        let fees = run.total.fees_out_of_range;
        (fees > 0.0).then(|| {
            format!(
                " Here they earned {} while out of range, which is {} of the pool's fees.",
                money(fees),
                percent(fees / run.total.fees, 3)
            )
        })
    });
    format!(
        "{rule}{} External fees and in-range GIFS pay only the liquidity that trades.",
        figures.unwrap_or_default()
    )
}

/// Cents, unless they would hide the amount or drown in it.
fn money(amount: f64) -> String {
    if amount == 0.0 || (1.0..1e12).contains(&amount) {
        decimals(amount, 2)
    } else {
        significant(amount, 4)
    }
}

fn document(comparison: &Comparison) -> Value {
    let pools = [
        ("constant_product", &comparison.constant_product),
        ("concentrated", &comparison.concentrated),
    ];
    let runs = pools.into_iter().flat_map(|(curve, pool)| {
        pool.runs.iter().map(move |run| {
            let positions = pool.positions.iter().zip(&run.statements);
            let mut entry = figures(&run.total);
            entry["curve"] = curve.into();
            entry["structure"] = run.structure.id.into();
            entry["positions"] = positions.map(position).collect();
            entry
        })
    });
    json!({
        "fee": comparison.fee,
        "trades": comparison.path.trades(),
        "history": comparison.path.history,
        "first_price": comparison.path.first(),
        "last_price": comparison.path.last(),
        "pools": runs.collect::<Value>(),
    })
}

fn position((named, statement): (&Named, &Statement)) -> Value {
    let (lower, upper) = named.prices.unzip();
    let mut entry = figures(statement);
    entry["name"] = named.name.as_str().into();
    entry["lower_price"] = lower.into();
    entry["upper_price"] = upper.into();
    entry["in_range"] = named.in_range.into();
    entry["initial_value"] = named.position.value.into();
    entry
}

fn figures(statement: &Statement) -> Value {
    json!({
        "final_value": statement.value,
        "fees_earned": statement.fees,
        "fees_out_of_range": statement.fees_out_of_range,
        "volume": statement.volume,
        "effective_fee": statement.effective_fee,
    })
}
