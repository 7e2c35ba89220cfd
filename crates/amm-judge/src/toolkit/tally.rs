//! Sums over any number of cases, in bounded memory and independent of their order.

use std::collections::BTreeMap;

use serde::Serialize;

use super::Deviation;

/// The most points that a tally keeps of each side for its plot.
const PLOT_POINTS: usize = 250;

/// A bucket is the numbers that share an exponent and six bits of mantissa: a range of 1.6%.
const BUCKET_SHIFT: u32 = f64::MANTISSA_DIGITS - 1 - 6;

/// The sizes of many numbers, each to within 1.6%.
#[derive(Clone, Debug, Default)]
struct Histogram {
    /// For each bucket, how many numbers fell in it, and the least of them.
    buckets: BTreeMap<u64, (u64, f64)>,
    largest: f64,
}

impl Histogram {
    /// Adds the size of `value`.
    fn record(&mut self, value: f64) {
        self.add(1, value.abs());
        self.largest = self.largest.max(value.abs());
    }

    /// Adds all that `other` holds.
    fn merge(&mut self, other: Self) {
        for (count, least) in other.buckets.into_values() {
            self.add(count, least);
        }
        self.largest = self.largest.max(other.largest);
    }

    /// One of the recorded sizes, at most 1.6% under their median; 0 if there is none.
    fn median(&self) -> f64 {
        let half = self.len().div_ceil(2);
        let mut seen = 0;
        let middle = self.buckets.values().find(|(count, _)| {
            seen += count;
            seen >= half
        });
        middle.map_or(0.0, |&(_, least)| least)
    }

    fn len(&self) -> u64 {
        self.buckets.values().map(|(count, _)| count).sum()
    }

    fn add(&mut self, count: u64, size: f64) {
        let key = size.to_bits() >> BUCKET_SHIFT;
        let bucket = self.buckets.entry(key).or_insert((0, size));
        *bucket = (bucket.0 + count, bucket.1.min(size));
    }
}

/// What a [`Tally`] comes to. Errors are sizes, without their sign.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Statistics {
    /// The results that were held against an exact value.
    pub cases: u64,
    /// Those on the forbidden side of it.
    pub wrong_side: u64,
    /// The median error in units, to within 1.6%.
    pub median_error: f64,
    /// The largest error in units.
    pub worst_error: f64,
    /// The median relative error, to within 1.6%.
    pub median_relative_error: f64,
    /// The largest relative error.
    pub worst_relative_error: f64,
}

/// One case in a plot of error against input size.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Point {
    /// The size of the input.
    pub size: f64,
    /// The signed error, in units.
    pub error: f64,
    /// Whether the result was on the forbidden side.
    pub wrong_side: bool,
}

/// The errors of one output over many cases. `C` is what is kept of the worst ones.
///
/// Each case has an index of its own, which breaks ties and picks the plot's sample. So the outcome
/// is the same however the cases are ordered, split and merged.
#[derive(Clone, Debug)]
pub struct Tally<C> {
    errors: Histogram,
    relative_errors: Histogram,
    wrong_side: u64,
    safe: Side<C>,
    wrong: Side<C>,
}

impl<C> Default for Tally<C> {
    fn default() -> Self {
        Self {
            errors: Histogram::default(),
            relative_errors: Histogram::default(),
            wrong_side: 0,
            safe: Side::EMPTY,
            wrong: Side::EMPTY,
        }
    }
}

impl<C> Tally<C> {
    /// Adds a case. `keep` is called only if it is the worst so far on its side.
    pub fn record(&mut self, index: u64, size: f64, found: &Deviation, keep: impl FnOnce() -> C) {
        self.errors.record(found.error);
        self.relative_errors.record(found.relative);
        self.wrong_side += u64::from(found.wrong_side);
        let point = Point {
            size,
            error: found.error,
            wrong_side: found.wrong_side,
        };
        let side = if found.wrong_side {
            &mut self.wrong
        } else {
            &mut self.safe
        };
        side.offer_worst(index, point, keep);
        side.offer_sample(scramble(index), point);
    }

    /// Adds all that `other` holds.
    pub fn merge(&mut self, other: Self) {
        self.errors.merge(other.errors);
        self.relative_errors.merge(other.relative_errors);
        self.wrong_side += other.wrong_side;
        self.safe.merge(other.safe);
        self.wrong.merge(other.wrong);
    }

    /// The case with the largest error, on either side.
    #[must_use]
    pub fn worst(&self) -> Option<&C> {
        let both = self.safe.worst.iter().chain(&self.wrong.worst);
        let worst = both.max_by_key(|(index, point, _)| badness(*index, point));
        worst.map(|(_, _, case)| case)
    }

    /// The case with the largest error on the forbidden side.
    #[must_use]
    pub fn worst_wrong_side(&self) -> Option<&C> {
        self.wrong.worst.as_ref().map(|(_, _, case)| case)
    }

    /// An even sample of the cases on each side, and the worst of each.
    #[must_use]
    pub fn points(&self) -> Vec<Point> {
        self.safe.points().chain(self.wrong.points()).collect()
    }

    /// The counts, medians and maxima.
    #[must_use]
    pub fn statistics(&self) -> Statistics {
        Statistics {
            cases: self.errors.len(),
            wrong_side: self.wrong_side,
            median_error: self.errors.median(),
            worst_error: self.errors.largest,
            median_relative_error: self.relative_errors.median(),
            worst_relative_error: self.relative_errors.largest,
        }
    }
}

/// The cases on one side of the exact value.
#[derive(Clone, Debug)]
struct Side<C> {
    worst: Option<(u64, Point, C)>,
    /// The points with the lowest scrambled indices.
    sample: BTreeMap<u64, Point>,
}

impl<C> Side<C> {
    const EMPTY: Self = Self {
        worst: None,
        sample: BTreeMap::new(),
    };

    fn offer_worst(&mut self, index: u64, point: Point, keep: impl FnOnce() -> C) {
        let held = self
            .worst
            .as_ref()
            .map(|(index, point, _)| badness(*index, point));
        if Some(badness(index, &point)) > held {
            self.worst = Some((index, point, keep()));
        }
    }

    fn offer_sample(&mut self, key: u64, point: Point) {
        self.sample.insert(key, point);
        if self.sample.len() > PLOT_POINTS {
            self.sample.pop_last();
        }
    }

    fn merge(&mut self, other: Self) {
        if let Some((index, point, case)) = other.worst {
            self.offer_worst(index, point, || case);
        }
        for (key, point) in other.sample {
            self.offer_sample(key, point);
        }
    }

    fn points(&self) -> impl Iterator<Item = Point> {
        let unsampled =
            |(index, _, _): &&(u64, Point, C)| !self.sample.contains_key(&scramble(*index));
        let worst = self
            .worst
            .iter()
            .filter(unsampled)
            .map(|(_, point, _)| point);
        self.sample.values().chain(worst).copied()
    }
}

/// Orders cases by the size of their error, and equals by who came first.
fn badness(index: u64, point: &Point) -> impl Ord + use<> {
    (point.error.abs().to_bits(), std::cmp::Reverse(index))
}

/// Permutes the indices so that the lowest results are spread evenly over any run of them. The
/// factor is odd, and 2^64 over the golden ratio.
fn scramble(index: u64) -> u64 {
    index.wrapping_mul(0x9e37_79b9_7f4a_7c15)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Errors of -1 to -1000 units, over and over, with every 1001st case 0.5 on the wrong side.
    fn tally(indices: impl Iterator<Item = u64>) -> Tally<u64> {
        let mut tally = Tally::default();
        for index in indices {
            let wrong_side = index % 1001 == 0;
            let error = if wrong_side {
                0.5
            } else {
                -((index % 1001) as f64)
            };
            let relative = error.abs() / 1e6;
            let found = Deviation {
                error,
                relative,
                wrong_side,
            };
            tally.record(index, index as f64, &found, || index);
        }
        tally
    }

    #[test]
    fn it_counts_and_keeps_the_first_of_the_worst() {
        let tally = tally(0..10_010);
        let found = tally.statistics();
        assert_eq!((found.cases, found.wrong_side), (10_010, 10));
        assert_eq!(
            (found.worst_error, found.worst_relative_error),
            (1000.0, 1e-3)
        );
        assert!((492.0..=500.0).contains(&found.median_error));
        assert_eq!(
            (tally.worst(), tally.worst_wrong_side()),
            (Some(&1000), Some(&0))
        );
    }

    #[test]
    fn the_plot_is_bounded_yet_keeps_what_is_rare() {
        let points = tally(0..100_100).points();
        assert!(points.len() <= 2 * (PLOT_POINTS + 1));
        assert_eq!(points.iter().filter(|point| point.wrong_side).count(), 100);
        assert!(points.iter().any(|point| point.error == -1000.0));
    }

    #[test]
    fn order_and_splitting_change_nothing() {
        let whole = tally(0..5000);
        let mut merged = tally((1234..5000).rev());
        merged.merge(tally(0..1234));
        assert_eq!(merged.statistics(), whole.statistics());
        assert_eq!(merged.points(), whole.points());
        assert_eq!(merged.worst(), whole.worst());
    }
}
