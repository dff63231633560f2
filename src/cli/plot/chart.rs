//! The two kinds of chart: bars, and a track for each record.

use super::{Track, bins, label};
use plotters::{
    coord::{Shift, types::RangedCoordu64},
    prelude::*,
    style::text_anchor::{HPos, Pos, VPos},
};

pub(super) type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;
pub(super) type Drawn<T = ()> = Result<T, DrawingAreaErrorKind<std::io::Error>>;
type Chart<'a, 'b> = ChartContext<'a, SVGBackend<'b>, Cartesian2d<RangedCoordu64, RangedCoordu64>>;

const INK: RGBColor = RGBColor(34, 34, 34);
const GRID: RGBColor = RGBColor(228, 228, 228);
const BAR: RGBColor = RGBColor(33, 102, 172);
const FEWEST: RGBColor = RGBColor(107, 174, 214);
const MOST: RGBColor = RGBColor(8, 37, 94);

pub(super) const MARGIN: u32 = 24;
const ROW_HEIGHT: u32 = 20;
const X_AXIS_HEIGHT: u32 = 50;
const LEGEND_HEIGHT: u32 = 34;
/// A generous width for one column of a label. No font is loaded to measure it.
const COLUMN_WIDTH: u32 = 8;
const LABEL_SIZE: u32 = 15;
pub(super) const TEXT_SIZE: u32 = 17;

/// The most slices that a record's axis is cut into.
pub(super) const MAX_SLICES: u64 = 250;

pub(super) fn font(size: u32) -> TextStyle<'static> {
    ("sans-serif", size).into_font().color(&INK)
}

/// Writes `text` with its left or right end at `at`, centred in height.
pub(super) fn write(area: &Area, text: &str, size: u32, end: HPos, at: (i32, i32)) -> Drawn {
    area.draw_text(text, &font(size).pos(Pos::new(end, VPos::Center)), at)
}

/// Draws both axes if there is a `y_title`, and else only the horizontal one.
fn draw_axes(chart: &mut Chart, x_title: &str, y_title: Option<&str>) -> Drawn {
    let label_width = label::grouped(chart.x_range().end).len() as u32 * COLUMN_WIDTH + 20;
    let x_labels = (chart.plotting_area().dim_in_pixel().0 / label_width).clamp(3, 11);
    let mut mesh = chart.configure_mesh();
    match y_title {
        Some(title) => mesh.y_desc(title).y_labels(6).disable_x_mesh(),
        None => mesh.disable_y_axis().disable_mesh(),
    };
    mesh.x_desc(x_title)
        .x_labels(x_labels as usize)
        .light_line_style(TRANSPARENT)
        .bold_line_style(GRID)
        .x_label_formatter(&|&x| label::grouped(x))
        .y_label_formatter(&|&y| label::grouped(y))
        .label_style(font(LABEL_SIZE))
        .axis_desc_style(font(TEXT_SIZE))
        .draw()
}

/// A bar for each slice of `step` along an axis of `len`.
pub(super) fn bars(
    area: &Area,
    counts: &[u64],
    (step, len): (u64, u64),
    titles: [&str; 2],
) -> Drawn {
    let most = counts.iter().copied().max().unwrap_or(0);
    let top = most + most / 20 + 1;
    let mut chart = ChartBuilder::on(area)
        .margin(MARGIN / 2)
        .margin_left(MARGIN)
        .margin_right(2 * MARGIN)
        .x_label_area_size(X_AXIS_HEIGHT)
        .y_label_area_size(label::grouped(top).len() as u32 * COLUMN_WIDTH + 36)
        .build_cartesian_2d(0..len, 0..top)?;
    draw_axes(&mut chart, titles[0], Some(titles[1]))?;
    let slices = (0..).zip(counts).filter(|&(_, &count)| count > 0);
    chart.draw_series(slices.map(|(slice, &count)| {
        let end = step.saturating_mul(slice + 1).min(len);
        Rectangle::new([(slice * step, 0), (end, count)], BAR.filled())
    }))?;
    Ok(())
}

pub(super) fn tracks_height(rows: usize) -> u32 {
    LEGEND_HEIGHT + rows as u32 * ROW_HEIGHT + X_AXIS_HEIGHT + MARGIN / 2
}

/// The horizontal axis of the tracks, and each track's counts along it.
struct Scale {
    len: u64,
    step: u64,
    title: String,
    slice_name: String,
    /// Each track's length on this axis, and its counts.
    rows: Vec<(u64, Vec<u64>)>,
}

impl Scale {
    /// One scale for all, unless the longest record would dwarf most others.
    fn of(tracks: &[&Track], unit: &str) -> Self {
        let mut extents: Vec<u64> = tracks.iter().map(|track| track.extent()).collect();
        extents.sort_unstable();
        let (median, len) = (extents[(extents.len() - 1) / 2], extents[extents.len() - 1]);
        if len / 8 > median {
            return Self {
                len: 100,
                step: 1,
                title: SHARE_TITLE.to_owned(),
                slice_name: "1% of the record".to_owned(),
                rows: tracks.iter().map(|t| (100, t.hits.by_share(100, t.extent()))).collect(),
            };
        }
        let step = bins::step(len, MAX_SLICES);
        let row = |track: &&Track| (track.extent(), track.hits.by_step(step, track.extent()));
        Self {
            len,
            step,
            title: position_title(unit),
            slice_name: label::each(step, unit),
            rows: tracks.iter().map(row).collect(),
        }
    }
}

pub(super) const SHARE_TITLE: &str = "Position (% of the record's length)";

pub(super) fn position_title(unit: &str) -> String {
    format!("Position ({unit})")
}

/// A grey band for each of one or more records, marked where its hits lie.
pub(super) fn tracks(area: &Area, tracks: &[&Track], heading: &str, unit: &str) -> Drawn {
    let scale = Scale::of(tracks, unit);
    let summary = |track: &&Track| {
        format!(
            "{} in {}",
            label::counted(track.hits.count, "hits"),
            label::counted(track.len, unit)
        )
    };
    let summaries: Vec<String> = tracks.iter().map(summary).collect();
    let name_columns = tracks.iter().map(|track| label::width(&track.name)).max().unwrap_or(0);
    let summary_columns = summaries.iter().map(String::len).max().unwrap_or(0);
    let mut chart = ChartBuilder::on(area)
        .margin_top(LEGEND_HEIGHT)
        .margin_bottom(MARGIN / 2)
        .margin_left(MARGIN + 10 + name_columns as u32 * COLUMN_WIDTH)
        .margin_right(MARGIN + summary_columns as u32 * (COLUMN_WIDTH - 1))
        .x_label_area_size(X_AXIS_HEIGHT)
        .build_cartesian_2d(0..scale.len, 0..1u64)?;
    draw_axes(&mut chart, &scale.title, None)?;

    let x = |position: u64| chart.backend_coord(&(position, 0)).0 - area.get_base_pixel().0;
    let most = scale.rows.iter().flat_map(|(_, counts)| counts).copied().max().unwrap_or(0);
    for (row, (len, counts)) in scale.rows.iter().enumerate() {
        let y = (LEGEND_HEIGHT + row as u32 * ROW_HEIGHT + ROW_HEIGHT / 2) as i32 - 2;
        write(area, &tracks[row].name, LABEL_SIZE, HPos::Right, (x(0) - 10, y))?;
        write(area, &summaries[row], LABEL_SIZE, HPos::Left, (x(scale.len) + 10, y))?;
        fill(area, x(0), x(*len), y, GRID)?;
        let mut start: u64 = 0;
        for run in counts.chunk_by(|a, b| a == b) {
            let end = start.saturating_add(scale.step.saturating_mul(run.len() as u64)).min(*len);
            if run[0] > 0 {
                fill(area, x(start), x(end), y, shade(run[0], most))?;
            }
            start = end;
        }
    }
    let y = LEGEND_HEIGHT as i32 / 2 - 3;
    write(area, heading, TEXT_SIZE, HPos::Left, (MARGIN as i32, y))?;
    legend(area, &scale.slice_name, most, y)
}

/// A band of a track's height, and never too thin to see.
fn fill(area: &Area, left: i32, right: i32, y: i32, colour: RGBColor) -> Drawn {
    area.draw(&Rectangle::new([(left, y - 7), (right.max(left + 2), y + 7)], colour.filled()))
}

/// From light for one hit to dark for `most`. The scale is logarithmic, so that
/// one crowded place does not wash out the rest.
fn shade(count: u64, most: u64) -> RGBColor {
    if most <= 1 {
        return BAR;
    }
    let depth = (count as f64).ln() / (most as f64).ln();
    let mix = |from: u8, to: u8| (f64::from(from) * (1.0 - depth) + f64::from(to) * depth) as u8;
    RGBColor(mix(FEWEST.0, MOST.0), mix(FEWEST.1, MOST.1), mix(FEWEST.2, MOST.2))
}

fn legend(area: &Area, slice_name: &str, most: u64, y: i32) -> Drawn {
    if most == 0 {
        return Ok(());
    }
    let mut samples = vec![most, most.isqrt(), 1];
    samples.dedup();
    let mut right = (area.dim_in_pixel().0 - MARGIN) as i32;
    for count in samples {
        let text = label::grouped(count);
        right -= text.len() as i32 * COLUMN_WIDTH as i32;
        write(area, &text, LABEL_SIZE, HPos::Left, (right, y))?;
        fill(area, right - 18, right - 4, y, shade(count, most))?;
        right -= 28;
    }
    write(
        area,
        &format!("Hits that overlap each {slice_name}:"),
        LABEL_SIZE,
        HPos::Right,
        (right, y),
    )
}
