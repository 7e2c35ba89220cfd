//! A scatter of signed errors against input size, as inline SVG that the page's styles colour.
//!
//! Errors run from a hair to 10^77 units on both sides of zero, so the vertical scale is linear
//! within one unit of zero and logarithmic beyond.

use std::fmt::{self, Display, Formatter};
use std::ops::Range;

use super::{Point, Rounding};

const WIDTH: f64 = 560.0;
const HEIGHT: f64 = 280.0;
/// Where the points go, in pixels. The rest is for the labels.
const ACROSS: Range<f64> = 52.0..WIDTH - 22.0;
const UPWARD: Range<f64> = HEIGHT - 26.0..8.0;
/// The most steps between the labels of an axis.
const STEPS: f64 = 7.0;

pub(super) struct Plot<'a> {
    points: &'a [Point],
    rounding: Rounding,
    sizes: Axis,
    errors: Axis,
}

impl<'a> Plot<'a> {
    pub(super) fn new(points: &'a [Point], rounding: Rounding) -> Self {
        let sizes = points.iter().map(|point| decades(point.size));
        let errors = points.iter().map(|point| height(point.error));
        Self {
            points,
            rounding,
            sizes: Axis::around(sizes, ACROSS),
            errors: Axis::around(errors.chain([-1.0, 1.0]), UPWARD),
        }
    }

    fn wrong_side(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let zero = self.errors.pixel(0.0);
        let (top, bottom) = match self.rounding {
            Rounding::Down => (UPWARD.end, zero),
            Rounding::Up => (zero, UPWARD.start),
            Rounding::Any => return Ok(()),
        };
        let Range {
            start: left,
            end: right,
        } = ACROSS;
        write!(
            f,
            "<path class=\"zone\" d=\"M{left} {top:.1}H{right}V{bottom:.1}H{left}z\"/>\
             <text class=\"zone-label\" transform=\"translate({} {:.1}) rotate(90)\" \
             text-anchor=\"middle\">wrong side</text>",
            right + 7.0,
            // In the margin, where no point hides it, and never cut off by the figure's edge.
            top.midpoint(bottom)
                .clamp(UPWARD.end + 28.0, UPWARD.start - 28.0),
        )
    }

    fn grid(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Range {
            start: left,
            end: right,
        } = ACROSS;
        let Range {
            start: bottom,
            end: top,
        } = UPWARD;
        for tick in self.errors.ticks() {
            let y = self.errors.pixel(tick);
            let (class, label) = match tick as i32 {
                0 => ("zero", "0".to_owned()),
                up @ 1.. => ("grid", format!("+{}", power_of_ten(up - 1))),
                down => ("grid", format!("−{}", power_of_ten(-down - 1))),
            };
            write!(
                f,
                "<path class=\"{class}\" d=\"M{left} {y:.1}H{right}\"/>\
                 <text x=\"{}\" y=\"{:.1}\" text-anchor=\"end\">{label}</text>",
                left - 6.0,
                y + 4.0,
            )?;
        }
        for tick in self.sizes.ticks() {
            let x = self.sizes.pixel(tick);
            write!(
                f,
                "<path class=\"grid\" d=\"M{x:.1} {top}V{bottom}\"/>\
                 <text x=\"{x:.1}\" y=\"{}\" text-anchor=\"middle\">{}</text>",
                bottom + 18.0,
                power_of_ten(tick as i32),
            )?;
        }
        Ok(())
    }

    /// Dots for the safe side and crosses for the wrong one, so that colour is not the only sign.
    fn marks(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let kinds = [("safe", false, "h0"), ("wrong", true, "m-3-3l6 6m0-6l-6 6")];
        for (class, wrong_side, shape) in kinds {
            write!(f, "<path class=\"{class}\" d=\"")?;
            for point in self
                .points
                .iter()
                .filter(|point| point.wrong_side == wrong_side)
            {
                let x = self.sizes.pixel(decades(point.size));
                write!(
                    f,
                    "M{x:.1} {:.1}{shape}",
                    self.errors.pixel(height(point.error))
                )?;
            }
            write!(f, "\"/>")?;
        }
        Ok(())
    }
}

impl Display for Plot<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "<svg viewBox=\"0 0 {WIDTH} {HEIGHT}\" role=\"img\" \
             aria-label=\"Signed error against input size\">"
        )?;
        self.grid(f)?;
        self.wrong_side(f)?;
        self.marks(f)?;
        write!(f, "</svg>")
    }
}

/// A linear map to pixels, from a range that starts and ends on a whole number of steps.
struct Axis {
    values: Range<f64>,
    step: f64,
    pixels: Range<f64>,
}

impl Axis {
    fn around(values: impl Iterator<Item = f64> + Clone, pixels: Range<f64>) -> Self {
        let least = values.clone().fold(f64::MAX, f64::min);
        let most = values.fold(f64::MIN, f64::max);
        let step = match ((most - least) / STEPS).ceil() {
            few @ ..=2.0 => few.max(1.0),
            // Tokens have 6 or 18 decimals, so longer steps are multiples of three decades.
            many => (many / 3.0).ceil() * 3.0,
        };
        let start = (least / step).floor() * step;
        let end = ((most / step).ceil() * step).max(start + step);
        Self {
            values: start..end,
            step,
            pixels,
        }
    }

    fn pixel(&self, value: f64) -> f64 {
        let share = (value - self.values.start) / (self.values.end - self.values.start);
        self.pixels.start + share * (self.pixels.end - self.pixels.start)
    }

    fn ticks(&self) -> impl Iterator<Item = f64> {
        let steps = ((self.values.end - self.values.start) / self.step) as u32;
        (0..=steps).map(|count| self.values.start + f64::from(count) * self.step)
    }
}

/// A size's place on the horizontal axis. Zero stands with 1.
fn decades(size: f64) -> f64 {
    size.abs().clamp(1.0, f64::MAX).log10()
}

/// An error's place on the vertical axis: itself up to one unit, then one more for each decade.
fn height(error: f64) -> f64 {
    error.signum() * (error.abs().min(1.0) + decades(error))
}

fn power_of_ten(exponent: i32) -> String {
    match exponent {
        0..3 => 10_u32.pow(exponent.unsigned_abs()).to_string(),
        _ => format!("1e{exponent}"),
    }
}
