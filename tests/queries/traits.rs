//! The traits that callers may rely on. Most of this is checked by compiling it.

use parikh::*;
use std::collections::HashSet;
use std::fmt::Debug;
use std::panic::{RefUnwindSafe, UnwindSafe};

const fn is_plain<T: Clone + Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>() {}

macro_rules! are_plain {
    ($($type:ty),*) => {$(is_plain::<$type>();)*};
}

macro_rules! are_plain_over {
    ($($symbol:ty),*) => {$(
        are_plain!(Finder<$symbol>, Matches<'_, $symbol>, Regions<'_, $symbol>, Rows<'_, $symbol>);
        are_plain!(MatchStream<$symbol>, LongestStream<$symbol>, WindowFinder<$symbol>);
        are_plain!(CoverFinder<$symbol>, CoverStream<$symbol>, WeightedFinder<$symbol>);
        are_plain!(HeaviestStream<$symbol>, WeightedPackStream<$symbol>);
        are_plain!(MultiFinder<$symbol>, MultiStream<$symbol>);
    )*};
}

const _: () = {
    are_plain_over!(u8, char, String);
    are_plain!(StrFinder, StrMatches<'_>, RowLists<usize>, OffsetError);
    are_plain!(Amount, ParseAmountError, Backend, Merger, Packer<u64>);
};

#[test]
fn amounts_are_equal_and_hash_alike_if_their_values_are() {
    let halves = [Amount::percent(50), Amount::fraction(3, 6), "50.0%".parse().unwrap()];
    assert_eq!(HashSet::from(halves).len(), 1);
    assert_eq!(Amount::fraction(0, 7), Amount::percent(0));
    assert_ne!(Amount::count(1), Amount::fraction(1, 1));
}

#[test]
fn an_amount_is_written_as_it_is_read() {
    for text in ["0", "18446744073709551615", "0%", "100%", "12.5%", "0.00000000000000001%"] {
        assert_eq!(text.parse::<Amount>().unwrap().to_string(), text);
    }
    assert_eq!(Amount::fraction(2, 6).to_string(), "1/3");
    assert_eq!(Amount::fraction(u64::MAX, 1).to_string(), format!("{}00%", u64::MAX));
}

#[test]
fn back_ends_can_be_keys() {
    let twice: HashSet<Backend> = Backend::available().chain(Backend::available()).collect();
    assert_eq!(twice.len(), Backend::available().count());
}
