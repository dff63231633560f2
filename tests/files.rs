//! `parikh::files` as a Rust program uses it. What it finds is tested through the command.

#![cfg(feature = "files")]

use std::io::{self, Read};
use std::ops::ControlFlow::{self, Break, Continue};
use std::panic::{AssertUnwindSafe, RefUnwindSafe, UnwindSafe, catch_unwind};
use std::sync::mpsc;
use std::time::Duration;

use parikh::Amount;
use parikh::files::{
    Cancel, Detail, Format, Hit, Hits, Input, Masses, Opened, Options, Pattern, Problem,
    ProblemKind, Progress, Query, Search, Sink, Strand, Value, WindowRules,
};

const FASTA: &[u8] = b">one\nGGAAC\nGTTGG\n>two\nCAA\n";

/// Only so that a fault fails the test rather than hanging it.
fn within_deadline<T: Send + 'static>(work: impl FnOnce() -> T + Send + 'static) -> T {
    let (sender, receiver) = mpsc::channel();
    std::thread::spawn(move || sender.send(work()));
    receiver.recv_timeout(Duration::from_secs(120)).expect("the search ends")
}

fn endless_search() -> Search {
    Search::new(Query::find("a"), Options::new().threads(4).block_bytes(64)).unwrap()
}

fn endless() -> Input<'static> {
    Input::reader("endless", io::repeat(b'a'))
}

#[derive(Default)]
struct Log {
    detail: Option<Detail>,
    events: Vec<String>,
}

impl Sink for Log {
    fn hit(&mut self, hit: &Hit) -> ControlFlow<()> {
        self.events.push(format!("{} {}", hit.start(), hit.matched()));
        Continue(())
    }

    fn warning(&mut self, warning: &Problem) {
        self.events.push(format!("{:?} {:?}", warning.kind(), warning.line()));
    }

    fn detail(&self) -> Detail {
        self.detail.unwrap()
    }

    fn wants_record_ends(&self) -> bool {
        true
    }

    fn record_end(&mut self, name: Option<&str>, len: u64) {
        self.events.push(format!("end {name:?} {len}"));
    }
}

#[test]
fn a_hit_has_the_fields_that_apply() {
    let query = Query::pack(Pattern::list(["AAC"])).within(0).weights([("A", 2)]);
    let search = Search::new(query, Options::new().both_strands(true)).unwrap();
    let hits: Vec<Hit> = search.hits([Input::reader("in.fa", FASTA)]).map(Result::unwrap).collect();
    assert_eq!(
        format!("{:?}", hits[1]),
        r#"Hit { file: "in.fa", record: "one", start: 5, end: 8, matched: "GTT", strand: "-", pattern: "AAC", distance: 0, score: 4 }"#
    );
    assert_eq!(
        (hits.len(), hits[0].strand(), hits[0].line(), hits[2].record()),
        (3, Some(Strand::Forward), None, Some("two"))
    );
}

#[test]
fn tallies_and_masses_are_fields() {
    let last_field = |query, text: &'static [u8]| {
        let search = Search::new(query, Options::new()).unwrap();
        let field = search.fields(Some(Format::Fasta)).pop().unwrap();
        let hit = search.hits([Input::reader("-", text)]).next().unwrap().unwrap();
        (field.name().to_owned(), format!("{:?}", hit.get(&field)))
    };
    let rules = WindowRules::new(4).at_least("A", Amount::count(2)).tally("G");
    assert_eq!(
        last_field(Query::windows(rules), FASTA),
        ("tally_G".into(), format!("{:?}", Some(Value::Integer(2))))
    );
    let masses = Masses::new([402.2076]).charge(2);
    assert_eq!(
        last_field(Query::mass(masses), b">p\nSAMPLER\n"),
        ("charge".into(), format!("{:?}", Some(Value::Integer(2))))
    );
}

#[test]
fn a_sink_is_told_as_much_as_it_asks() {
    let text = b">a\nC-CAC\n>none\n>b\nAC\n".to_vec();
    let events = |detail, options| {
        let mut log = Log { detail: Some(detail), ..Log::default() };
        let search = Search::new(Query::find("AC"), options).unwrap();
        assert_eq!(search.run(Input::reader("in", &text[..]), &mut log).unwrap(), 3);
        log.events.join(", ")
    };
    assert_eq!(events(Detail::Count, Options::new()), "Doubt Some(2)");
    let ends = r#"2 CA, 3 AC, end Some("a") 5, end Some("none") 0, 0 AC, end Some("b") 2"#;
    assert_eq!(events(Detail::Hits, Options::new().ignore_gaps(true)), ends);
    assert_eq!(
        events(Detail::Positions, Options::new().format(Format::Text)),
        "5 , 6 , 18 , end None 21"
    );
}

#[test]
fn a_problem_has_a_kind_a_file_and_a_line_and_no_flag() {
    let search = Search::new(Query::find("AC"), Options::new()).unwrap();
    let inputs = [
        Input::path("absent.fa"),
        Input::reader("bad.fa", &b">a\nAC\nA%\n"[..]),
        Input::reader("in.fa", FASTA),
    ];
    let items: Vec<_> = search.hits(inputs).collect();
    let [Err(absent), Ok(_), Err(bad), Ok(_), Ok(_)] = &items[..] else { panic!("{items:?}") };
    assert_eq!((absent.kind(), absent.io_kind()), (ProblemKind::Io, Some(io::ErrorKind::NotFound)));
    assert_eq!(
        (bad.kind(), bad.file(), bad.line()),
        (ProblemKind::Malformed, Some("bad.fa".as_ref()), Some(3))
    );
    assert!(
        bad.to_string().starts_with("bad.fa:3: '%'") && bad.to_string().contains("`format(text)`")
    );

    let refused = Search::new(Query::find("a"), Options::new().encoding("<lines>")).unwrap_err();
    assert!(refused.cause(|name, _| name.to_uppercase()).starts_with("ENCODING '<lines>'"));
}

#[test]
fn the_iterator_keeps_warnings_and_can_be_cancelled() {
    let cancel = Cancel::new();
    let search =
        Search::new(Query::find("AC"), Options::new()).unwrap().cancelled_by(cancel.clone());
    let gapped = || Input::reader("in", &b">a\nC-CAG\n"[..]).named("other");
    let mut hits = search.hits([gapped()]);
    assert_eq!(Vec::from_iter(hits.by_ref().map(|hit| hit.unwrap().file().to_owned())), ["other"]);
    assert_eq!(Vec::from_iter(hits.take_warnings().iter().map(Problem::line)), [Some(2)]);
    cancel.cancel();
    let kinds = search.hits([gapped(), gapped()]).map(|item| item.unwrap_err().kind());
    assert_eq!(Vec::from_iter(kinds), [ProblemKind::Cancelled]);
}

#[test]
fn progress_counts_the_bytes_of_a_file() {
    struct Last(Option<(u64, Option<u64>, u64)>);
    impl Sink for Last {
        fn hit(&mut self, _: &Hit) -> ControlFlow<()> {
            Continue(())
        }

        fn progress(&mut self, progress: &Progress) -> ControlFlow<()> {
            self.0 = Some((progress.bytes_read(), progress.total_bytes(), progress.hits()));
            Continue(())
        }
    }
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, FASTA).unwrap();
    let (search, mut last) = (Search::new(Query::find("AC"), Options::new()).unwrap(), Last(None));
    search.run(Input::path(&file), &mut last).unwrap();
    assert_eq!(last.0, Some((26, Some(26), 2)));
}

#[test]
fn a_reader_may_be_interrupted_but_not_fail() {
    struct Once(Option<io::ErrorKind>);
    impl Read for Once {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            self.0.take().map_or(Ok(0), |kind| Err(kind.into()))
        }
    }
    let count = |options, kind| {
        let input = Input::reader("in", Once(Some(kind)).chain(&b"w\nab\n"[..]));
        Search::new(Query::find("ab"), options).unwrap().run(input, &mut |_: &Hit| Continue(()))
    };
    for options in [Options::new(), Options::new().column("w")] {
        assert_eq!(count(options.clone(), io::ErrorKind::Interrupted).unwrap(), 1);
        let problem = count(options, io::ErrorKind::TimedOut).unwrap_err();
        assert_eq!(problem.io_kind(), Some(io::ErrorKind::TimedOut));
    }
}

#[test]
fn an_option_of_another_query_is_refused() {
    for (query, words) in [
        (Query::cover("a").within(1), "does not apply to cover"),
        (Query::longest("a").merge(true), "does not apply to longest"),
        (Query::pack("a").merge(true), "does not apply to pack"),
        (Query::cover(Pattern::list(["a"])), "does not apply to cover"),
        (Query::longest(Pattern::new("R").degenerate(true)), "does not apply to longest"),
    ] {
        let refused = Search::new(query, Options::new()).unwrap_err();
        assert_eq!(refused.kind(), ProblemKind::Option);
        assert!(refused.to_string().ends_with(words), "{refused}");
    }
}

#[test]
fn a_sink_can_stop_the_search() {
    let mut first_ten = |hit: &Hit| if hit.start() < 9 { Continue(()) } else { Break(()) };
    assert_eq!(
        within_deadline(move || endless_search().run(endless(), &mut first_ten).unwrap()),
        10
    );
}

#[test]
fn a_sink_can_decline_an_input() {
    struct Declining;
    impl Sink for Declining {
        fn begin(&mut self, _: &Opened) -> ControlFlow<()> {
            Break(())
        }

        fn hit(&mut self, _: &Hit) -> ControlFlow<()> {
            Break(())
        }
    }
    assert_eq!(endless_search().run(endless(), &mut Declining).unwrap(), 0);
}

#[test]
fn another_thread_can_cancel_it() {
    let (cancel, (sender, started)) = (Cancel::new(), mpsc::sync_channel(0));
    let search = endless_search().cancelled_by(cancel.clone());
    std::thread::spawn(move || started.recv().map(|()| cancel.cancel()));
    let mut sink = move |_: &Hit| {
        let _ = sender.send(());
        Continue(())
    };
    let problem = within_deadline(move || search.run(endless(), &mut sink).unwrap_err());
    assert_eq!(problem.kind(), ProblemKind::Cancelled);
}

#[test]
fn dropping_the_iterator_stops_it() {
    /// Its channel closes when the search lets go of it.
    struct Watched(#[expect(dead_code, reason = "only dropped")] mpsc::Sender<()>);
    impl Read for Watched {
        fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
            io::repeat(b'b').read(out)
        }
    }
    let (sender, dropped) = mpsc::channel();
    let mut hits = endless_search().hits([Input::reader("in", b"a".chain(Watched(sender)))]);
    assert_eq!(hits.next().unwrap().unwrap().start(), 0);
    drop(hits);
    assert!(within_deadline(move || dropped.recv().is_err()));
}

#[test]
fn a_panic_on_any_thread_reaches_the_caller() {
    struct Failing;
    impl Read for Failing {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            panic!("planted")
        }
    }
    fn message_of(work: impl FnOnce() + Send + 'static) -> &'static str {
        within_deadline(|| *catch_unwind(AssertUnwindSafe(work)).unwrap_err().downcast().unwrap())
    }
    // Blocks go to the threads in no fixed order, so several are tried.
    for block in 0..12 {
        let mut sink = move |hit: &Hit| {
            if hit.start() < 640 * block { Continue(()) } else { panic!("planted") }
        };
        assert_eq!(message_of(move || drop(endless_search().run(endless(), &mut sink))), "planted");
        let failing =
            move || Input::reader("in", io::repeat(b'a').take(640 * block).chain(Failing));
        assert_eq!(
            message_of(move || endless_search().hits([failing()]).for_each(drop)),
            "planted"
        );
    }
}

/// Fails to compile, rather than to run.
const _: fn() = || {
    fn shared<T: Send + Sync + Clone + UnwindSafe + RefUnwindSafe>() {}
    fn sent<T: Send>() {}
    let _ = [
        shared::<Search>,
        shared::<Query>,
        shared::<Options>,
        shared::<Hit>,
        shared::<Problem>,
        shared::<Cancel>,
        sent::<Hits>,
        sent::<Input<'_>>,
    ];
};
