//! The plan in words and tables.

use std::io::Write;

use compounding::planner::{Deposit, Reinvestment};

use super::answer::{Answer, DAYS_A_YEAR};
use crate::format::{decimals, grouped, percent, plural, significant};
use crate::output::Output;
use crate::style;
use crate::table::Table;

/// Of a longer schedule, this many reinvestments are shown from each end.
const SHOWN: usize = 6;

pub(super) fn print(answer: &Answer, out: &mut Output) -> anyhow::Result<()> {
    let deposit = &answer.deposit;
    let steps = deposit.follow(&answer.times)?;
    out.paragraph(&situation(answer))?;
    out.paragraph(&style::strong(advice(answer, &steps)))?;
    if !steps.is_empty() {
        write!(out, "\n{}", schedule(deposit, &steps))?;
    }
    if let Some(best) = answer.final_value {
        write!(out, "\n{}", comparison(answer, best))?;
    } else if !steps.is_empty() {
        writeln!(
            out,
            "\nThis is the paper's rule. Give --horizon for the best plan to a set date."
        )?;
    }
    Ok(())
}

pub(super) fn situation(answer: &Answer) -> String {
    let deposit = &answer.deposit;
    let stated = |value| grouped(significant(value, 12));
    let share = format!("{} of the funds", percent(deposit.fee_rate, 6));
    let cost = match (deposit.fee > 0.0, deposit.fee_rate > 0.0) {
        (true, true) => format!("{} plus {share}", stated(deposit.fee)),
        (true, false) => stated(deposit.fee),
        (false, true) => share,
        (false, false) => "nothing".to_owned(),
    };
    format!(
        "{} at {} a year{}; a reinvestment costs {cost}.",
        stated(deposit.principal),
        grouped(percent(deposit.rate, 6)),
        answer
            .horizon
            .map(|years| format!(" for {}", duration(years)))
            .unwrap_or_default(),
    )
}

fn advice(answer: &Answer, steps: &[Reinvestment]) -> String {
    let deposit = &answer.deposit;
    let Some(first) = steps.first() else {
        return match answer.continuous {
            true => "Reinvest as often as you can: without a fee, continuous compounding is best.",
            false if deposit.rate == 0.0 => "Never reinvest: there is no interest.",
            false => "Never reinvest: no reinvestment would earn back its fee in time.",
        }
        .to_owned();
    };
    let (wait, interest) = (duration(first.time), money(deposit, first.interest));
    let when = format!("after {wait}, when the interest reaches {interest}");
    let times = plural(steps.len(), "time");
    match (answer.horizon, steps) {
        (None, _) if deposit.fee == 0.0 => {
            let ratio = percent(first.interest / deposit.principal, 4);
            format!("Reinvest every {wait}, when the interest reaches {ratio} of the principal.")
        }
        (None, _) => format!("Reinvest {when}; then sooner, as the principal grows."),
        (Some(_), [.., before, last]) if deposit.fee > 0.0 => {
            let shortest = duration(last.time - before.time);
            format!("Reinvest {times}: first {when}; then sooner each time, down to {shortest}.")
        }
        (Some(_), [_]) => format!("Reinvest once: {when}."),
        (Some(_), _) => format!("Reinvest {times}, every {wait}."),
    }
}

fn schedule(deposit: &Deposit, steps: &[Reinvestment]) -> Table {
    let mut table = Table::new(["reinvestment", "day", "wait", "interest", "principal after"]);
    let hidden = SHOWN..steps.len().saturating_sub(SHOWN);
    let mut before = 0.0;
    for (index, step) in steps.iter().enumerate() {
        if hidden.len() < 2 || !hidden.contains(&index) {
            table.row([
                grouped(index + 1),
                decimals(step.time * DAYS_A_YEAR, 2),
                duration(step.time - before),
                money(deposit, step.interest),
                money(deposit, step.principal),
            ]);
        } else if index == hidden.start {
            table.row([format!("{} more", grouped(hidden.len()))]);
        }
        before = step.time;
    }
    table
}

fn comparison(answer: &Answer, best: f64) -> Table {
    let mut table = Table::new([
        "strategy",
        "reinvestments",
        "final value",
        "behind the best",
    ]);
    for strategy in &answer.strategies {
        let behind = match strategy.final_value {
            0.0 => "fees take it all".to_owned(),
            value => money(&answer.deposit, best - value),
        };
        table.row([
            strategy.title.to_owned(),
            strategy
                .reinvestments
                .map_or("continuous".to_owned(), grouped),
            money(&answer.deposit, strategy.final_value),
            behind,
        ]);
    }
    table
}

/// Two decimals, or enough for six digits of a small principal.
fn money(deposit: &Deposit, value: f64) -> String {
    let places = (5.0 - deposit.principal.log10().floor()).max(2.0);
    if value.abs() < 1e15 && places <= 12.0 {
        decimals(value, places as usize)
    } else {
        significant(value, 9)
    }
}

/// A time in the largest unit that it fills.
fn duration(years: f64) -> String {
    let units = [
        ("year", 1.0),
        ("day", DAYS_A_YEAR),
        ("hour", DAYS_A_YEAR * 24.0),
        ("minute", DAYS_A_YEAR * 24.0 * 60.0),
    ];
    let filled = units.into_iter().find(|(_, count)| years * count >= 1.0);
    let (unit, count) = filled.unwrap_or(("second", amm_input::SECONDS_PER_YEAR));
    plural(significant(years * count, 4), unit)
}
