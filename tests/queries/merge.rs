use crate::cases::{config, narrow};
use parikh::{Merger, linear, spec};
use proptest::{collection::vec, prelude::*};

proptest! {
    #![proptest_config(config(1000))]

    #[test]
    fn every_layer_agrees(spans in vec((0..40usize, 0..7usize), 0..12), advances: bool) {
        let mut hits: Vec<_> = spans.iter().map(|&(start, len)| start..start + len).collect();
        let expected = spec::merge(&hits);
        for position in 0..50 {
            let is_in = |ranges: &[std::ops::Range<usize>]| ranges.iter().any(|r| r.contains(&position));
            prop_assert_eq!(is_in(&expected), is_in(&hits));
        }
        prop_assert_eq!(&linear::merge(&hits), &expected);

        hits.sort_by_key(|hit| hit.start);
        let mut merger = Merger::new();
        for _text in 0..2 {
            let mut regions = Vec::new();
            for hit in &hits {
                if advances {
                    regions.extend(merger.advance(hit.start as u64));
                }
                regions.extend(merger.push(hit.start as u64..hit.end as u64));
if !hit.is_empty() {
prop_assert_eq!(merger.pending_from(), Some(expected[regions.len()].start as u64));
}
            }
            regions.extend(merger.finish());
            prop_assert_eq!(&regions.into_iter().map(narrow).collect::<Vec<_>>(), &expected);
        }
    }
}

#[test]
#[should_panic(expected = "in order of start")]
fn hits_out_of_order_are_refused() {
    let mut merger = Merger::new();
    let _ = (merger.push(5..6), merger.push(4..5));
}
