//! Every layer of the Rust gives the answers that the Coq model computed.

use parikh::{
    Amount, Backend, CoverFinder, Finder, MassFinder, MultiFinder, WeightedFinder, WindowFinder,
    linear,
    spec::{self, Bound},
};
use serde_json::{Value, json};
use std::{any::type_name, fmt::Debug, hash::Hash, ops::Range};

const CASES: &str = include_str!("../spec/vectors/cases.jsonl");
const KINDS: [&str; 9] = [
    "exact",
    "within",
    "weighted",
    "windows",
    "cover",
    "many",
    "degenerate",
    "mass",
    "degenerate_within",
];

/// One line of a vectors file, with its characters read as symbols of type `T`.
struct Case<'a, T> {
    /// Where a failure is said to be.
    place: String,
    fields: &'a Value,
    symbol: &'a dyn Fn(char) -> T,
}

impl<'a, T> Case<'a, T> {
    fn new(line: usize, fields: &'a Value, symbol: &'a dyn Fn(char) -> T) -> Self {
        Self { place: format!("line {line} as {}", type_name::<T>()), fields, symbol }
    }

    fn on(&self, backend: Backend) -> Self {
        let place = format!("{} on {backend}", self.place);
        Self { place, ..*self }
    }

    fn symbols(&self, string: &Value) -> Vec<T> {
        string.as_str().unwrap().chars().map(self.symbol).collect()
    }

    fn string(&self, name: &str) -> Vec<T> {
        self.symbols(&self.fields[name])
    }

    fn number(&self, name: &str) -> usize {
        self.fields[name].as_u64().unwrap() as usize
    }

    fn items(&self, name: &str) -> &[Value] {
        self.fields[name].as_array().unwrap()
    }

    #[track_caller]
    fn expect(&self, name: &str, actual: impl Into<Value>) {
        let expected = self.fields.get(name).unwrap();
        assert_eq!(&actual.into(), expected, "`{name}` of {}", self.place);
    }

    #[track_caller]
    fn expect_size(&self, name: &str, actual: usize) {
        let expected = self.items(name).len();
        assert_eq!(actual, expected, "size of `{name}` of {}", self.place);
    }

    #[track_caller]
    fn expect_heaviest(&self, best: Option<(Range<usize>, i128)>) {
        let (range, score) = best.unzip();
        self.expect("heaviest", range.map(pair));
        self.expect("score", json!(score));
    }

    #[track_caller]
    fn expect_heaviest_packing(&self, (starts, total): (Vec<usize>, i128)) {
        self.expect("pack", starts);
        self.expect("total", json!(total));
    }

    fn weights(&self, name: &str) -> Vec<(T, i64)> {
        let named = self.fields[name].as_object().unwrap().iter();
        named
            .map(|(c, weight)| ((self.symbol)(c.parse().unwrap()), weight.as_i64().unwrap()))
            .collect()
    }

    fn rules(&self) -> Vec<(Vec<T>, Bound)> {
        let whole = |number: &Value| number.as_u64().unwrap();
        let bound = |rule: &Value| match (&rule["min"], &rule["max"]) {
            (Value::Array(share), _) => Bound::AtLeastShare(whole(&share[0]), whole(&share[1])),
            (_, Value::Array(share)) => Bound::AtMostShare(whole(&share[0]), whole(&share[1])),
            (Value::Null, most) => Bound::AtMost(whole(most)),
            (least, _) => Bound::AtLeast(whole(least)),
        };
        let rules = self.items("rules").iter();
        rules.map(|rule| (self.symbols(&rule["class"]), bound(rule))).collect()
    }
}

fn pair(range: Range<usize>) -> Value {
    json!([range.start, range.end])
}

fn pairs(ranges: Vec<Range<usize>>) -> Vec<Value> {
    ranges.into_iter().map(pair).collect()
}

trait Symbol: Eq + Hash + Clone + Debug {}
impl<T: Eq + Hash + Clone + Debug> Symbol for T {}

fn on_every_backend<T: Symbol>(case: &Case<T>, k: usize) {
    let text = &case.string("text");
    let finder = Finder::from_symbols(&case.string("pattern")).within(k as u64);
    for backend in Backend::available() {
        let finder = finder.clone().using(backend);
        let case = &case.on(backend);
        case.expect("find", finder.find_iter(text).collect::<Value>());
        case.expect_size("find", finder.count(text));
        case.expect("pack", finder.pack_iter(text).collect::<Value>());
        case.expect("longest", pair(finder.longest_feasible(text)));
    }
}

fn exact<T: Symbol>(case: &Case<T>) {
    let (text, pattern) = (&case.string("text"), &case.string("pattern"));
    case.expect("find", spec::matches(text, pattern));
    case.expect("longest", pair(spec::longest_feasible(text, pattern)));
    case.expect_size("pack", spec::max_packing_size(text, pattern));

    use linear::compressed::{find, is_match, longest_feasible, pack};
    case.expect("find", find(text, pattern));
    case.expect("longest", pair(longest_feasible(text, pattern)));
    case.expect("pack", pack(text, pattern));
    assert_eq!(is_match(text, pattern), !case.items("find").is_empty());

    on_every_backend(case, 0);
}

fn exact_bytes(case: &Case<u8>) {
    let (text, pattern) = (&case.string("text"), &case.string("pattern"));
    case.expect("find", linear::find(text, pattern));
    case.expect("longest", pair(linear::longest_feasible(text, pattern)));
    case.expect("pack", linear::pack(text, pattern));
    let is_match = linear::is_match(text, pattern);
    assert_eq!(is_match, !case.items("find").is_empty());
}

fn within<T: Symbol>(case: &Case<T>) {
    let (text, pattern) = (&case.string("text"), &case.string("pattern"));
    let k = case.number("k");
    case.expect("find", spec::matches_within(text, pattern, k));
    case.expect("longest", pair(spec::longest_within(text, pattern, k)));
    case.expect_size("pack", spec::max_packing_size_within(text, pattern, k));

    case.expect("find", linear::find_within(text, pattern, k));
    case.expect("longest", pair(linear::longest_within(text, pattern, k)));
    case.expect("pack", linear::pack_within(text, pattern, k));

    on_every_backend(case, k);
}

fn weighted<T: Symbol>(case: &Case<T>) {
    let (text, pattern) = (&case.string("text"), &case.string("pattern"));
    let (k, weights) = (case.number("k"), case.weights("weights"));
    let weight = |c: &T| weights.iter().find(|w| w.0 == *c).map_or(0, |w| w.1);
    let weigh = |start: usize| {
        let window = &text[start..start + pattern.len()];
        window.iter().map(weight).sum::<i64>().into()
    };
    case.expect_heaviest(spec::heaviest(text, pattern, k, weight));
    case.expect_heaviest_packing(spec::heaviest_packing(text, pattern, k, weigh));

    case.expect_heaviest(linear::heaviest(text, pattern, k, weight));
    case.expect_heaviest_packing(linear::heaviest_packing(text, pattern, k, weigh));

    let finder = WeightedFinder::from_symbols(pattern, weights.clone()).within(k as u64);
    for backend in Backend::available() {
        let (case, finder) = (case.on(backend), finder.clone().using(backend));
        case.expect_heaviest(finder.heaviest(text));
        case.expect_heaviest_packing(finder.pack(text));
    }
}

fn windows<T: Symbol>(case: &Case<T>) {
    let (text, width, rules) = (&case.string("text"), case.number("width"), case.rules());
    let bounds: Vec<_> = rules.iter().map(|rule| (&rule.0[..], rule.1)).collect();
    let starts = spec::class_windows(text, width, &bounds);
    let hits: Vec<_> = starts.iter().map(|&start| start..start + width).collect();
    case.expect("find", starts);
    case.expect("regions", pairs(spec::merge(&hits)));

    let (mut finder, mut ranges) = (WindowFinder::new(width as u64), Vec::new());
    for (class, bound) in bounds {
        let amount = match bound {
            Bound::AtLeast(count) | Bound::AtMost(count) => Amount::count(count),
            Bound::AtLeastShare(num, den) | Bound::AtMostShare(num, den) => {
                Amount::fraction(num, den)
            }
            other => panic!("no vector has {other:?}"),
        };
        if let Bound::AtLeast(_) | Bound::AtLeastShare(..) = bound {
            ranges.push((class, amount.min_count(finder.width())..=u64::MAX));
            finder = finder.at_least(class, amount);
        } else {
            ranges.push((class, 0..=amount.max_count(finder.width())));
            finder = finder.at_most(class, amount);
        }
    }
    case.expect("find", linear::class_windows(text, width, &ranges));
    case.expect("regions", pairs(linear::merge(&hits)));

    for backend in Backend::available() {
        let finder = finder.clone().using(backend);
        let starts: Value = finder.find_iter(text).collect();
        case.on(backend).expect("find", starts);
    }
}

fn cover<T: Symbol>(case: &Case<T>) {
    let (text, pattern) = (&case.string("text"), &case.string("pattern"));
    case.expect("cover", spec::shortest_cover(text, pattern).map(pair));
    case.expect("cover", linear::shortest_cover(text, pattern).map(pair));
    let finder = CoverFinder::from_symbols(pattern);
    case.expect("cover", finder.shortest(text).map(pair));
}

fn many<T: Symbol>(case: &Case<T>) {
    let (text, k) = (&case.string("text"), case.number("k"));
    let patterns = case.items("patterns").iter().map(|p| case.symbols(p));
    let patterns: Vec<_> = patterns.collect();
    case.expect("hits", json!(spec::matches_of_many(text, &patterns, k)));
    case.expect("hits", json!(linear::find_many(text, &patterns, k)));

    let finder = MultiFinder::from_symbols(&patterns).within(k as u64);
    for backend in Backend::available() {
        let hits = finder.clone().using(backend).find_all(text);
        case.on(backend).expect("hits", json!(hits));
    }
}

fn degenerate<T: Symbol>(case: &Case<T>) {
    let text = &case.string("text");
    let sets = Vec::from_iter(case.items("sets").iter().map(|set| case.symbols(set)));
    case.expect("find", spec::degenerate_matches(text, &sets));
    let once_each = Vec::from_iter(sets.iter().map(|set| (&set[..], 1)));
    case.expect("find", linear::degenerate_matches(text, &once_each));
    let finder = WindowFinder::from_sets(sets.iter().map(|set| (set, 1))).unwrap();
    for backend in Backend::available() {
        let starts: Value = finder.clone().using(backend).find_iter(text).collect();
        case.on(backend).expect("find", starts);
    }
}

fn degenerate_within<T: Symbol>(case: &Case<T>) {
    let (text, k) = (&case.string("text"), case.number("k"));
    let sets = Vec::from_iter(case.items("sets").iter().map(|set| case.symbols(set)));
    let hit = |start| [start, spec::degenerate_distance(&text[start..][..sets.len()], &sets)];
    let hits = Vec::from_iter(spec::degenerate_within(text, &sets, k).into_iter().map(hit));
    case.expect("hits", json!(hits));
    let once_each = Vec::from_iter(sets.iter().map(|set| (&set[..], 1)));
    case.expect("hits", json!(linear::degenerate_within(text, &once_each, k)));
}

fn mass<T: Symbol>(case: &Case<T>) {
    let text = &case.string("text");
    let masses = Vec::from_iter(case.weights("masses").into_iter().map(|(c, m)| (c, m as u64)));
    let mass = |c: &T| masses.iter().find(|entry| entry.0 == *c).map(|entry| entry.1);
    let range = |pair: &Value| pair[0].as_u64().unwrap()..=pair[1].as_u64().unwrap();
    let ranges = Vec::from_iter(case.items("ranges").iter().map(range));
    let rows = |hits: Vec<(Range<usize>, u64)>| -> Value {
        hits.into_iter().map(|(hit, mass)| json!([hit.start, hit.end, mass])).collect()
    };
    case.expect("hits", rows(spec::mass_matches(text, mass, &ranges)));
    case.expect("hits", rows(linear::mass_matches(text, mass, &ranges)));
    let finder = MassFinder::new(masses.clone(), ranges).unwrap();
    for backend in Backend::available() {
        let hits = finder.clone().using(backend).find_all(text);
        case.on(backend).expect("hits", rows(hits.iter().map(|h| (h.range(), h.mass())).collect()));
    }
}

fn run<T: Symbol>(case: &Case<T>) {
    match case.fields["kind"].as_str().unwrap() {
        "exact" => exact(case),
        "within" => within(case),
        "weighted" => weighted(case),
        "windows" => windows(case),
        "cover" => cover(case),
        "many" => many(case),
        "degenerate" => degenerate(case),
        "mass" => mass(case),
        "degenerate_within" => degenerate_within(case),
        other => panic!("{}: unknown kind {other}", case.place),
    }
}

/// Runs each case as characters and as bytes, and returns the kinds that ran.
fn run_file(file: &str) -> Vec<String> {
    let mut wide: Vec<char> = file.chars().filter(|c| !c.is_ascii()).collect();
    wide.sort_unstable();
    wide.dedup();
    let byte = |c: char| u8::try_from(wide.binary_search(&c).map_or(c as usize, |i| 128 + i));
    let byte = |c| byte(c).unwrap();

    let mut kinds = Vec::new();
    for (line, written) in (1..).zip(file.lines()) {
        let fields: &Value = &serde_json::from_str(written).unwrap();
        assert_eq!(fields["version"], 1, "line {line}");
        run(&Case::new(line, fields, &|c| c));
        let bytes = Case::new(line, fields, &byte);
        run(&bytes);
        if fields["kind"] == "exact" {
            exact_bytes(&bytes);
        }
        kinds.push(fields["kind"].as_str().unwrap().to_owned());
    }
    kinds.dedup();
    kinds
}

#[test]
fn every_layer_gives_the_models_answers() {
    assert_eq!(run_file(CASES), KINDS);
}

/// Copies that others have stored must stay readable, so these lines never change.
#[test]
fn version_1_keeps_its_meaning() {
    let sample = r#"{"version":1,"kind":"exact","text":"abcabdcb","pattern":"bac","find":[0,1,2],"pack":[0],"longest":[0,3]}
{"version":1,"kind":"within","text":"abxxb","pattern":"ab","k":1,"find":[0,1,3],"pack":[0,3],"longest":[0,3]}
{"version":1,"kind":"weighted","text":"qaqa","pattern":"aq","k":0,"weights":{"a":-1,"q":10},"heaviest":[0,1],"score":10,"pack":[0,2],"total":18}
{"version":1,"kind":"windows","text":"QNPQAAA","width":3,"rules":[{"class":"QN","min":[2,5]},{"class":"P","max":1}],"find":[0,1],"regions":[[0,4]]}
{"version":1,"kind":"cover","text":"axxbya","pattern":"ab","cover":[3,6]}
{"version":1,"kind":"many","text":"äbä","patterns":["bä","äb","b"],"k":0,"hits":[[0,0],[0,1],[1,0],[1,1],[1,2]]}
{"version":1,"kind":"degenerate","text":"ATAC","sets":["AG","AC"],"find":[2]}
{"version":1,"kind":"mass","text":"abxb","masses":{"a":1,"b":2},"ranges":[[2,3]],"hits":[[0,2,3],[1,2,2],[3,4,2]]}
{"version":1,"kind":"degenerate_within","text":"TTAC","sets":["AG","AC"],"k":1,"hits":[[1,1],[2,0]]}"#;
    assert_eq!(run_file(sample), KINDS);
}
