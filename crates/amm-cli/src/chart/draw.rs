//! Drawing charts with plotters.

use plotters::coord::Shift;
use plotters::coord::ranged1d::Ranged;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::axis::Span;
use super::panel::{Chart, Series, Stroke};

type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;
type Point = (f64, f64);

/// Units of the drawing in a pixel. Plotters rounds to whole units, which would make curves wobble.
const PX: u32 = 8;

const WIDTH: u32 = 960 * PX;
const PANEL_HEIGHT: u32 = 420 * PX;
const TITLE_HEIGHT: u32 = 48 * PX;
const LEGEND_WIDTH: u32 = 230 * PX;
const LEGEND_LINE: i32 = px(18);
const X_TICKS: usize = 9;
const Y_TICKS: usize = 8;
/// Characters in a line of the legend.
const LEGEND_COLUMNS: usize = 26;
const TICK_LENGTH: u32 = 5 * PX;

const INK: RGBColor = RGBColor(0x24, 0x29, 0x2f);
const FRAME: RGBColor = RGBColor(0x8c, 0x95, 0x9f);
const GRID: RGBColor = RGBColor(0xe6, 0xe9, 0xed);

/// Okabe and Ito's palette, which colour-blind readers can tell apart, with grey for its yellow.
const PALETTE: [RGBColor; 8] = [
    RGBColor(0x00, 0x72, 0xb2),
    RGBColor(0xd5, 0x5e, 0x00),
    RGBColor(0x00, 0x9e, 0x73),
    RGBColor(0xcc, 0x79, 0xa7),
    RGBColor(0xe6, 0x9f, 0x00),
    RGBColor(0x56, 0xb4, 0xe9),
    RGBColor(0x00, 0x00, 0x00),
    RGBColor(0x80, 0x80, 0x80),
];

pub(super) fn svg(panels: &[Chart]) -> anyhow::Result<String> {
    let mut svg = String::new();
    let plots: Vec<_> = panels.iter().map(Plot::new).collect();
    // All panels start at one edge, which leaves room for the longest label of a tick.
    let longest = plots.iter().map(|plot| plot.y.longest_label(Y_TICKS)).max();
    let edge = (52 + 7 * u32::try_from(longest.unwrap_or(0))?) * PX;
    let height = PANEL_HEIGHT * u32::try_from(panels.len())?;
    {
        let figure = SVGBackend::with_string(&mut svg, (WIDTH, height)).into_drawing_area();
        figure.fill(&WHITE)?;
        for (area, plot) in figure.split_evenly((panels.len(), 1)).iter().zip(&plots) {
            let (top, body) = area.split_vertically(TITLE_HEIGHT);
            let (left, right) = body.split_horizontally(WIDTH - LEGEND_WIDTH);
            let title = amm_input::printable(&plot.chart.title);
            top.draw_text(&title, &text(21), (edge as i32, px(26)))?;
            plot.draw(&left, edge)?;
            legend(&right, &plot.chart.series)?;
        }
        figure.present()?;
    }
    // The view box keeps the units, and the size on a page counts pixels.
    let size = |unit| format!(r#"width="{}" height="{}""#, WIDTH / unit, height / unit);
    Ok(svg.replacen(&size(1), &size(PX), 1))
}

const fn px(pixels: i32) -> i32 {
    pixels * PX as i32
}

/// Text that is placed by the middle of its left edge.
fn text(size: u32) -> TextStyle<'static> {
    let font = ("sans-serif", size * PX).into_font();
    font.color(&INK).pos(Pos::new(HPos::Left, VPos::Center))
}

fn colour(series: &Series, position: usize) -> RGBColor {
    PALETTE[series.colour.unwrap_or(position) % PALETTE.len()]
}

/// A chart with its points placed on its axes.
struct Plot<'a> {
    chart: &'a Chart,
    points: Vec<Vec<Point>>,
    x: Span,
    y: Span,
}

impl<'a> Plot<'a> {
    fn new(chart: &'a Chart) -> Self {
        let place = |&(x, y): &Point| chart.x.position(x).zip(chart.y.position(y));
        let placed = |series: &Series| series.points.iter().filter_map(place).collect();
        let points: Vec<Vec<Point>> = chart.series.iter().map(placed).collect();
        Self {
            chart,
            x: chart.x.span(points.iter().flatten().map(|p| p.0), 0.02),
            y: chart.y.span(points.iter().flatten().map(|p| p.1), 0.05),
            points,
        }
    }

    fn draw(&self, area: &Area<'_>, edge: u32) -> anyhow::Result<()> {
        let mut plot = ChartBuilder::on(area)
            .margin_right(20 * PX)
            .margin_left(12 * PX)
            .margin_bottom(12 * PX)
            .x_label_area_size(46 * PX)
            .y_label_area_size(edge - 12 * PX)
            .build_cartesian_2d(self.x.clone(), self.y.clone())?;
        plot.configure_mesh()
            .max_light_lines(0)
            .x_labels(X_TICKS)
            .y_labels(Y_TICKS)
            .set_all_tick_mark_size(TICK_LENGTH)
            .bold_line_style(GRID.stroke_width(PX))
            .axis_style(FRAME.stroke_width(PX))
            .label_style(text(15))
            .axis_desc_style(text(17))
            .x_desc(&self.chart.x.label)
            .y_desc(&self.chart.y.label)
            .draw()?;
        for (position, (series, points)) in self.chart.series.iter().zip(&self.points).enumerate() {
            let colour = colour(series, position);
            let line = || thinned(points, &self.x);
            match series.stroke {
                Stroke::Solid => plot.draw_series(LineSeries::new(line(), pen(colour)))?,
                Stroke::Dashed => {
                    plot.draw_series(DashedLineSeries::new(line(), 7 * PX, 5 * PX, pen(colour)))?
                }
                Stroke::Markers | Stroke::Rings => {
                    plot.draw_series(points.iter().map(|at| marker(*at, series.stroke, colour)))?
                }
            };
        }
        Ok(())
    }
}

fn pen(colour: RGBColor) -> ShapeStyle {
    colour.stroke_width(2 * PX)
}

fn marker<At>(at: At, stroke: Stroke, colour: RGBColor) -> Circle<At, u32> {
    if stroke == Stroke::Rings {
        Circle::new(at, 8 * PX, pen(colour))
    } else {
        Circle::new(at, 5 * PX, colour.filled())
    }
}

/// Of the points in each column of pixels, the lowest and the highest, in their order.
fn thinned(points: &[Point], x: &Span) -> Vec<Point> {
    let column = |point: &Point| x.map(&point.0, (0, (WIDTH / PX) as i32));
    let mut kept = Vec::new();
    for run in points.chunk_by(|a, b| column(a) == column(b)) {
        let by_height = |a: &usize, b: &usize| run[*a].1.total_cmp(&run[*b].1);
        let lowest = (0..run.len()).min_by(by_height).unwrap_or(0);
        let highest = (0..run.len()).max_by(by_height).unwrap_or(0);
        kept.extend([run[lowest.min(highest)], run[lowest.max(highest)]]);
    }
    kept.dedup();
    kept
}

fn legend(area: &Area<'_>, all: &[Series]) -> anyhow::Result<()> {
    let mut y = LEGEND_LINE / 2;
    for (position, series) in all.iter().enumerate().filter(|(_, s)| !s.name.is_empty()) {
        let colour = colour(series, position);
        let dash = |from, to| PathElement::new([(px(from), y), (px(to), y)], pen(colour));
        match series.stroke {
            Stroke::Solid => area.draw(&dash(0, 24))?,
            Stroke::Dashed => area.draw(&dash(0, 9)).and(area.draw(&dash(15, 24)))?,
            Stroke::Markers | Stroke::Rings => {
                area.draw(&marker((px(12), y), series.stroke, colour))?
            }
        }
        for line in textwrap::wrap(&series.name, LEGEND_COLUMNS) {
            area.draw_text(&line, &text(16), (px(32), y))?;
            y += LEGEND_LINE;
        }
        y += LEGEND_LINE / 3;
    }
    Ok(())
}
