//! Which charts a plot gets: bars for one record, tracks for a few, and for
//! many the tracks with most hits above a summary of all.

use super::{
    MAX_TRACKS, Plot, SHARES, Track, bins,
    chart::{self, Area, Drawn, MARGIN, MAX_SLICES, TEXT_SIZE},
    label::{counted, each, grouped},
};
use plotters::{prelude::*, style::text_anchor::HPos};
use std::cmp::Reverse;

const WIDTH: u32 = 1100;
const HEADER_HEIGHT: u32 = 76;
const BARS_HEIGHT: u32 = 300;
const TITLE_SIZE: u32 = 25;

pub(super) fn draw(plot: &Plot) -> Drawn<String> {
    let mut tracks: Vec<&Track> = plot.tracks.iter().collect();
    let is_many = plot.records > MAX_TRACKS as u64;
    if is_many {
        tracks.retain(|track| track.hits.count > 0);
        tracks.sort_by_key(|track| Reverse(track.hits.count));
    }
    let has_tracks = plot.records > 1 && !tracks.is_empty();
    let tracks_height = if has_tracks { chart::tracks_height(tracks.len()) } else { 0 };
    let bars_height = if plot.records == 1 || is_many { BARS_HEIGHT } else { 0 };

    let mut svg = String::new();
    let size = (WIDTH, HEADER_HEIGHT + tracks_height + bars_height);
    let page = SVGBackend::with_string(&mut svg, size).into_drawing_area();
    page.fill(&WHITE)?;
    chart::write(&page, &plot.title, TITLE_SIZE, HPos::Left, (MARGIN as i32, 28))?;
    chart::write(&page, &subtitle(plot), TEXT_SIZE, HPos::Left, (MARGIN as i32, 54))?;
    let body = page.margin(HEADER_HEIGHT, 0, 0, 0);
    let (upper, lower) = body.split_vertically(tracks_height);
    if has_tracks {
        chart::tracks(&upper, &tracks, &heading(plot, is_many), &plot.unit)?;
    }
    if is_many {
        draw_summary(&lower, plot)?;
    } else if let [only] = tracks[..] {
        draw_record(&lower, only, &plot.unit)?;
    }
    page.present()?;
    drop((page, body, upper, lower));
    Ok(svg)
}

fn subtitle(plot: &Plot) -> String {
    let hits = counted(plot.by_record.count, "hits");
    let records = counted(plot.records, "records");
    match &plot.tracks[..] {
        [only] => format!("{hits} in {}, {}", only.name, counted(only.len, &plot.unit)),
        _ if plot.records_with_hits == 0 => format!("No hits in {records}"),
        _ => format!("{hits} in {} of {records}", grouped(plot.records_with_hits)),
    }
}

fn heading(plot: &Plot, is_many: bool) -> String {
    if !is_many {
        "Records, in input order".to_owned()
    } else if plot.records_with_hits > MAX_TRACKS as u64 {
        format!("The {MAX_TRACKS} records with most hits")
    } else {
        "The records with hits".to_owned()
    }
}

fn draw_record(area: &Area, track: &Track, unit: &str) -> Drawn {
    let len = track.extent();
    let step = bins::step(len, MAX_SLICES);
    let titles = [chart::position_title(unit), format!("Hits per {}", each(step, unit))];
    chart::bars(area, &track.hits.by_step(step, len), (step, len), [&titles[0], &titles[1]])
}

fn draw_summary(area: &Area, plot: &Plot) -> Drawn {
    let (left, right) = area.split_horizontally(WIDTH / 2);
    let percent = 100 / SHARES;
    let y_title = format!("Hits that overlap each {percent}%");
    chart::bars(&left, &plot.by_share, (percent, 100), [chart::SHARE_TITLE, &y_title])?;

    let step = bins::step(plot.records, MAX_SLICES / 2);
    let counts = plot.by_record.by_step(step, plot.records);
    let y_title = format!("Hits per {}", each(step, "records"));
    chart::bars(&right, &counts, (step, plot.records), ["Record (in input order)", &y_title])
}
