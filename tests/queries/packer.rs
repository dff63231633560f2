use crate::cases::{config, subsets};
use parikh::Packer;
use proptest::{collection::vec, prelude::*};

proptest! {
    #![proptest_config(config(1500))]

    #[test]
    fn mixed_lengths_give_the_best_of_all_subsets(
        steps in vec((0..3u64, 1..8u64, -1..6i128, any::<bool>()), 0..10),
    ) {
        let (mut packer, mut chosen, mut hits, mut start) = (Packer::new(), Vec::new(), Vec::new(), 0);
        for (number, (gap, len, weight, advances)) in steps.into_iter().enumerate() {
            start += gap;
            if advances {
                packer.advance(start, |number| chosen.push(number));
            }
            packer.push(start..start + len, weight, number, |number| chosen.push(number));
            hits.push((start..start + len, weight));
        }
        let found_total = packer.finish(|number| chosen.push(number));

        let total = |set: &[usize]| set.iter().map(|&i| hits[i].1).sum::<i128>();
        let ties = |set: &[usize]| set.iter().rev().map(|&i| (hits[i].0.end, i)).collect::<Vec<_>>();
        let best = subsets(&(0..hits.len()).collect::<Vec<_>>())
            .filter(|set| set.is_sorted_by(|&a, &b| hits[a].0.end <= hits[b].0.start))
            .min_by_key(|set| (-total(set), ties(set)))
            .unwrap();
        prop_assert_eq!((found_total, chosen), (total(&best), best));
    }
}

fn most_held(mut weight: impl FnMut(u64) -> i128) -> usize {
    let mut packer = Packer::new();
    let held = (0..50_000).map(|start| {
        packer.push(start..start + 20, weight(start), (), drop);
        packer.pending()
    });
    held.max().unwrap()
}

#[test]
fn an_endless_chain_of_overlaps_is_decided_on_the_way() {
    assert!(most_held(|_| 1) < 10);
    let mut rng = fastrand::Rng::with_seed(3);
    assert!(most_held(|_| rng.i128(1..100)) < 500);
}

/// With rising weights, the first choice depends on where the text ends.
#[test]
fn a_choice_that_hangs_on_the_last_hit_waits_for_it() {
    for (count, first) in [(10_001, 0), (10_000, 1)] {
        let (mut packer, mut chosen) = (Packer::new(), Vec::new());
        for start in 0..count {
            packer.push(start..start + 2, i128::from(start) + 1, start, |_| panic!("too soon"));
        }
        assert_eq!((packer.pending() as u64, packer.pending_from()), (count, Some(0)));
        packer.finish(|start| chosen.push(start));
        assert!(chosen.into_iter().eq((first..count).step_by(2)));
    }
}

#[test]
fn what_is_decided_is_no_longer_pending() {
    let mut packer = Packer::new();
    packer.push(4..6, 1, (), drop);
    assert_eq!(packer.pending_from(), Some(4));
    packer.advance(6, drop);
    assert_eq!((packer.pending(), packer.pending_from()), (0, None));
}

#[test]
#[should_panic(expected = "in order of start")]
fn hits_out_of_order_are_refused() {
    let mut packer = Packer::new();
    packer.push(5..6, 1, (), drop);
    packer.push(4..5, 1, (), drop);
}
