//! The times of a price history's rows, which decide their order.

use super::cells::Cells;
use super::dates::{DAY, DateOrder};
use super::scale::Scale;
use super::window::Window;

/// Why the rows cannot be read in some order of dates: the row's index, and what is wrong with its time.
pub(super) type Fault = (usize, String);

/// The index and the time of each row that counts, in the file's order.
pub(super) type Dated = Vec<(usize, f64)>;

/// The time cells of all rows. One date late in a file can decide how the first is read.
pub(super) struct Timeline<'a> {
    pub(super) scale: Scale,
    pub(super) cells: &'a Cells,
    pub(super) lines: &'a [u64],
}

impl Timeline<'_> {
    /// The rows of `window`, whose times rise or fall. Unless the order of dates is `stated`, only one
    /// order may give such times.
    pub(super) fn times(&self, stated: Option<DateOrder>, window: &Window) -> Result<Dated, Fault> {
        let orders = DateOrder::ALL
            .into_iter()
            .filter(|&order| stated.is_none_or(|stated| stated == order));
        let orders = orders.take(if self.cells.iter().any(depends_on_order) {
            usize::MAX
        } else {
            1
        });
        let read =
            |order| Vec::from_iter(self.cells.iter().map(|cell| self.scale.read(cell, order)));
        let mut readings = Vec::from_iter(orders.map(read));
        match self.only(&readings, &Window::default()) {
            Ok(all) => Ok(all
                .into_iter()
                .filter(|&(_, time)| window.contains(time))
                .collect()),
            Err(fault) if window.is_whole() || fault.1 == AMBIGUOUS => Err(fault),
            // The fault may lie outside the window. The rows there still tell the order of the dates.
            Err(_) => {
                let readable = |times: &Vec<Option<f64>>| times.iter().flatten().count();
                let most = readings.iter().map(readable).max();
                readings.retain(|times| Some(readable(times)) == most);
                self.only(&readings, window)
            }
        }
    }

    /// The one reading that is in order, or else the fault of the one that gets furthest.
    fn only(&self, readings: &[Vec<Option<f64>>], window: &Window) -> Result<Dated, Fault> {
        let mut best = Err((0, UNREADABLE.to_owned()));
        for (number, times) in readings.iter().enumerate() {
            best = match (best, self.in_order(times, window)) {
                (Ok(one), Ok(other)) if one != other => {
                    let differs = <[_]>::iter(&one).zip(&other).find(|(a, b)| a != b);
                    return Err((differs.map_or(0, |(a, _)| a.0), AMBIGUOUS.to_owned()));
                }
                (Ok(rows), _) | (_, Ok(rows)) => Ok(rows),
                (Err(one), Err(other)) => Err(if number == 0 || other.0 > one.0 {
                    other
                } else {
                    one
                }),
            };
        }
        best
    }

    fn in_order(&self, times: &[Option<f64>], window: &Window) -> Result<Dated, Fault> {
        let (mut rows, mut start) = (Dated::new(), 0_usize);
        for run in times.chunk_by(|a, b| a.is_none() && b.is_none()) {
            let around = [start.checked_sub(1), Some(start + run.len())];
            match run[0] {
                Some(time) => rows.extend(window.contains(time).then_some((start, time))),
                None if window.leaves_out(around.map(|at| *times.get(at?)?)) => {}
                None => return Err((start, UNREADABLE.to_owned())),
            }
            start += run.len();
        }
        // Trades can share a second, but a day has one closing price.
        let may_repeat =
            self.scale == Scale::Steps || rows.iter().any(|(_, time)| time % DAY != 0.0);
        let mut steps = rows.windows(2).map(|pair| pair[1].1.total_cmp(&pair[0].1));
        let direction = steps.clone().find(|step| step.is_ne());
        let is_astray = |step: std::cmp::Ordering| match step.is_eq() {
            true => !may_repeat,
            false => Some(step) != direction,
        };
        match steps.position(is_astray) {
            None if direction.is_none() && rows.len() > 1 => Err((rows[0].0, CONSTANT.to_owned())),
            None => Ok(rows),
            Some(before) => {
                let [(earlier, then), (index, time)] = [rows[before], rows[before + 1]];
                let line = self.lines[earlier];
                let cause = if then == time {
                    format!("is also the date on line {line}; keep one price a date")
                } else {
                    format!("is out of order after line {line}; sort the rows by time")
                };
                Err((index, cause))
            }
        }
    }
}

const AMBIGUOUS: &str = "is ambiguous: the dates do not show whether day, month or year comes \
                         first; give --date-order dmy, mdy or ymd";
const CONSTANT: &str = "is the same in every row, so it does not show which is the oldest";
const UNREADABLE: &str = "is not a time like the column's others, or not one such as 2024-01-31, \
                          2024-01-31T12:00:00Z, 31 Jan 2024 or 1706702400";

/// Whether a date starts with a number that could be a day, a month or a year.
fn depends_on_order(cell: &str) -> bool {
    cell.split(['/', '-', '.']).next().is_some_and(|first| {
        first.len() < cell.len() && first.bytes().filter(u8::is_ascii_digit).count() <= 2
    })
}
