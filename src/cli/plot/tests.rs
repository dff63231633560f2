use super::{MAX_TRACKS, Plot, bins, bins::Spans, label};

/// A plot of records with these numbers of hits.
fn plot_of(hit_counts: impl IntoIterator<Item = u64>) -> Plot {
    let mut plot = Plot::new("title", "residues");
    for (number, count) in hit_counts.into_iter().enumerate() {
        (0..count).for_each(|hit| plot.hit(hit * 7..hit * 7 + 20));
        plot.end_record(&format!("r{number}"), 900);
    }
    plot
}

fn shows(svg: &str, text: &str) -> bool {
    svg.lines().any(|line| line == text)
}

#[test]
fn bars_count_exactly_the_hits_that_overlap_them() {
    let mut rng = fastrand::Rng::with_seed(1);
    for len in [1, 249, 4000, 4001, 39_999, 5_000_000, 1 << 40, u64::MAX / 2] {
        let mut spans = Spans::default();
        let hits: Vec<_> = (0..300)
            .map(|_| rng.u64(..len))
            .map(|start| start..len.min(start + 1 + start % (len / 20 + 1)))
            .collect();
        hits.iter().for_each(|hit| spans.add(hit.clone(), 1));
        let step = bins::step(len, 250);
        let counts = spans.by_step(step, len);
        assert!(counts.len() <= 250 && counts.len() as u64 * step >= len);
        for (slice, count) in (0..).zip(counts) {
            let overlaps =
                hits.iter().filter(|hit| hit.start < (slice + 1) * step && hit.end > slice * step);
            assert_eq!(count, overlaps.count() as u64, "slice {slice} of {len}");
        }
    }
}

#[test]
fn shares_of_a_short_record_leave_no_gaps() {
    let mut spans = Spans::default();
    spans.add(1..2, 1);
    assert_eq!(spans.by_share(6, 3), [0, 0, 1, 1, 0, 0]);
    assert_eq!(spans.by_share(4, 3), [0, 1, 1, 0]);
}

#[test]
fn each_number_of_records_gets_its_titled_charts() {
    let one = plot_of([3]).svg().unwrap();
    for text in ["3 hits in r0, 900 residues", "Position (residues)", "Hits per 5 residues"] {
        assert!(shows(&one, text), "{text}");
    }
    let few = plot_of([1, 0]).svg().unwrap();
    for text in ["1 hit in 1 of 2 records", "r1", "0 hits in 900 residues", "Position (residues)"] {
        assert!(shows(&few, text), "{text}");
    }
    let many = plot_of((0..5000).map(|number| number % 3)).svg().unwrap();
    for text in
        ["4,999 hits in 3,333 of 5,000 records", "Record (in input order)", "Hits per 50 records"]
    {
        assert!(shows(&many, text), "{text}");
    }
    assert!(many.len() < 100_000);
    assert!(shows(&plot_of([]).svg().unwrap(), "No hits in 0 records"));
    assert!(shows(&plot_of([0; 99]).svg().unwrap(), "No hits in 99 records"));
}

#[test]
fn the_tracks_are_the_first_records_with_most_hits() {
    let plot = plot_of((0..1000).map(|number| if number == 900 { 5 } else { number % 2 }));
    let names: Vec<&str> = plot.tracks.iter().map(|track| &track.name[..]).collect();
    let expected = (1..).step_by(2).take(MAX_TRACKS - 1).chain([900]);
    assert_eq!(names, expected.map(|number| format!("r{number}")).collect::<Vec<_>>());
}

#[test]
fn empty_huge_and_circular_records_are_drawn() {
    for records in [1, 2, 40] {
        for (len, end) in [(0, 0), (1, 1), (10, 14), (1 << 50, 1 << 50)] {
            let mut plot = Plot::new("", "bases");
            for _ in 0..records {
                plot.hit(len / 2..end);
                plot.end_record("", len);
            }
            assert!(plot.svg().unwrap().contains("#2166AC"), "{records} of {len}");
        }
    }
}

#[test]
fn names_stay_text() {
    let mut plot = Plot::new("<script>&", "bases");
    plot.end_record("</text>\"\0\u{1b}\u{ffff}", 5);
    let svg = plot.svg().unwrap();
    assert!(shows(&svg, "&lt;script&gt;&amp;"));
    assert!(shows(&svg, r"0 hits in &lt;/text&gt;&quot;\u{0}\u{1b}\u{ffff}, 5 bases"));
}

#[test]
fn long_names_keep_both_ends() {
    assert_eq!(label::clipped("abcdefg", 7), "abcdefg");
    assert_eq!(label::clipped("abcdefgh", 7), "abc…fgh");
    assert_eq!(label::clipped("一二三四五六", 9), "一二…五六");
}

/// The left and right edges of the rectangles of one colour, in the order of drawing.
fn edges(svg: &str, colour: &str) -> Vec<[u32; 2]> {
    let rectangles = svg.lines().filter(|line| line.starts_with("<rect") && line.contains(colour));
    let edges_of = |line: &str| {
        let [x, width] = [1, 5].map(|at| line.split('"').nth(at).unwrap().parse::<u32>().unwrap());
        [x, x + width]
    };
    rectangles.map(edges_of).collect()
}

#[test]
fn a_mark_lies_where_its_hit_does() {
    let drawn = |records: usize, hit: std::ops::Range<u64>| {
        let mut plot = Plot::new("", "bases");
        plot.hit(hit);
        (0..records).for_each(|_| plot.end_record("", 1000));
        let marks = edges(&plot.svg().unwrap(), "#2166AC");
        // Tracks are followed by a sample of the colour.
        [marks[0][0], marks[marks.len() - records][1]]
    };
    for records in [1, 2] {
        let ([start, end], [from, to]) = (drawn(records, 0..1000), drawn(records, 250..500));
        let quarter = (end - start) / 4;
        assert!(quarter > 200 && end < 1100, "{start} to {end}");
        assert!(from.abs_diff(start + quarter) < 3 && to.abs_diff(start + 2 * quarter) < 3);
    }
}

#[test]
fn the_summary_adds_up_the_records() {
    let plot = plot_of([1, 0, 1, 1]);
    assert_eq!(plot.by_record.by_step(1, 4), [1, 0, 1, 1]);
    assert_eq!((plot.by_share[0], plot.by_share.last()), (3, Some(&0)));
    for (with_hits, without, heading) in [
        (MAX_TRACKS, 0, "Records, in input order"),
        (MAX_TRACKS, 1, "The records with hits"),
        (MAX_TRACKS + 1, 0, "The 30 records with most hits"),
    ] {
        let svg = plot_of([vec![0; without], vec![1; with_hits]].concat()).svg().unwrap();
        assert!(shows(&svg, heading), "{heading}");
        assert_eq!((shows(&svg, "r0"), shows(&svg, "r1")), (without == 0, true));
    }
    let svg = plot_of([vec![0; MAX_TRACKS], vec![1]].concat()).svg().unwrap();
    assert!(!shows(&svg, "r0") && shows(&svg, "Hits per record"));
    assert!(shows(&svg, "Hits that overlap each 2%"));
}

#[test]
fn more_hits_get_a_darker_mark() {
    let mut plot = Plot::new("", "bases");
    for count in [1, 4, 16] {
        (0..count).for_each(|_| plot.hit(0..10));
        plot.end_record("", 100);
    }
    let svg = plot.svg().unwrap();
    // The scale is logarithmic, so 4 is half way. Each is also in the legend.
    for colour in ["#6BAED6", "#39699A", "#08255E"] {
        assert_eq!(edges(&svg, colour).len(), 2, "{colour}");
    }
    let top = |line: &str| line.split('"').nth(3).unwrap().parse::<u32>().unwrap();
    let bands = svg.lines().filter(|line| line.starts_with("<rect") && line.contains("#E4E4E4"));
    let tops = Vec::from_iter(bands.map(top));
    assert_eq!(tops, [tops[0], tops[0] + 20, tops[0] + 40]);
}
