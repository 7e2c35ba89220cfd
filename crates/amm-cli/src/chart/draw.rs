//! Drawing charts with plotters.

use plotters::coord::Shift;
use plotters::coord::ranged1d::Ranged;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::axis::Span;
use super::{Chart, Series, Stroke};

type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;
type Point = (f64, f64);

const WIDTH: u32 = 960;
const PANEL_HEIGHT: u32 = 420;
const TITLE_HEIGHT: u32 = 48;
const LEGEND_WIDTH: u32 = 230;
const LEGEND_LINE: i32 = 18;
/// Characters in a line of the legend.
const LEGEND_COLUMNS: usize = 26;
const Y_LABELS_WIDTH: u32 = 96;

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
    let height = PANEL_HEIGHT * u32::try_from(panels.len())?;
    {
        let figure = SVGBackend::with_string(&mut svg, (WIDTH, height)).into_drawing_area();
        figure.fill(&WHITE)?;
        for (area, chart) in figure.split_evenly((panels.len(), 1)).iter().zip(panels) {
            let (top, body) = area.split_vertically(TITLE_HEIGHT);
            let (left, right) = body.split_horizontally(WIDTH - LEGEND_WIDTH);
            let title = amm_input::printable(&chart.title);
            top.draw_text(&title, &text(21), (Y_LABELS_WIDTH as i32, 26))?;
            plot(&left, chart)?;
            legend(&right, &chart.series)?;
        }
        figure.present()?;
    }
    Ok(svg)
}

/// Text that is placed by the middle of its left edge.
fn text(size: u32) -> TextStyle<'static> {
    let font = ("sans-serif", size).into_font();
    font.color(&INK).pos(Pos::new(HPos::Left, VPos::Center))
}

fn colour(series: &Series, position: usize) -> RGBColor {
    PALETTE[series.colour.unwrap_or(position) % PALETTE.len()]
}

fn plot(area: &Area<'_>, chart: &Chart) -> anyhow::Result<()> {
    let place = |&(x, y): &Point| chart.x.position(x).zip(chart.y.position(y));
    let placed = |series: &Series| series.points.iter().filter_map(place).collect();
    let placed: Vec<Vec<Point>> = chart.series.iter().map(placed).collect();
    let x = chart.x.span(placed.iter().flatten().map(|p| p.0), 0.01);
    let y = chart.y.span(placed.iter().flatten().map(|p| p.1), 0.05);
    let mut plot = ChartBuilder::on(area)
        .margin_right(20)
        .margin_left(8)
        .margin_bottom(10)
        .x_label_area_size(48)
        .y_label_area_size(Y_LABELS_WIDTH - 8)
        .build_cartesian_2d(x.clone(), y)?;
    plot.configure_mesh()
        .max_light_lines(0)
        .x_labels(9)
        .y_labels(8)
        .bold_line_style(GRID)
        .axis_style(FRAME)
        .label_style(text(15))
        .axis_desc_style(text(17))
        .x_desc(&chart.x.label)
        .y_desc(&chart.y.label)
        .draw()?;
    for (position, (series, points)) in chart.series.iter().zip(&placed).enumerate() {
        let colour = colour(series, position);
        let pen = colour.stroke_width(2);
        match series.stroke {
            Stroke::Solid => plot.draw_series(LineSeries::new(thinned(points, &x), pen))?,
            Stroke::Dashed => {
                plot.draw_series(DashedLineSeries::new(thinned(points, &x), 7, 5, pen))?
            }
            Stroke::Markers => {
                plot.draw_series(points.iter().map(|at| Circle::new(*at, 5, colour.filled())))?
            }
        };
    }
    Ok(())
}

/// Of the points in each column of pixels, the lowest and the highest, in their order.
fn thinned(points: &[Point], x: &Span) -> Vec<Point> {
    let column = |point: &Point| x.map(&point.0, (0, WIDTH as i32));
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
        let dash = |from, to| PathElement::new([(from, y), (to, y)], colour.stroke_width(2));
        match series.stroke {
            Stroke::Solid => area.draw(&dash(0, 24))?,
            Stroke::Dashed => area.draw(&dash(0, 9)).and(area.draw(&dash(15, 24)))?,
            Stroke::Markers => area.draw(&Circle::new((12, y), 5, colour.filled()))?,
        }
        for line in textwrap::wrap(&series.name, LEGEND_COLUMNS) {
            area.draw_text(&line, &text(16), (32, y))?;
            y += LEGEND_LINE;
        }
        y += LEGEND_LINE / 3;
    }
    Ok(())
}
