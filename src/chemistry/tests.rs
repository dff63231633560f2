//! The searcher against a naive search, and its constants against published ones.

use super::site::End::{C, N};
use super::site::Site::{ProteinTerminus, Residue, Terminus};
use super::*;
use fastrand::Rng;
use std::ops::ControlFlow;

fn mass(text: &str) -> Mass {
    text.parse().unwrap()
}

fn peaks(values: &[&str]) -> Vec<Peak> {
    values.iter().map(|value| Peak { value: mass(value), charges: Vec::new() }).collect()
}

fn hits(settings: &Settings, peaks: &[Peak], protein: &str) -> Vec<Hit> {
    let (residues, len) = (protein.as_bytes(), protein.len());
    let stretch = Stretch { residues, boundaries: &[0, len], starts: 0..len };
    let mut hits = Vec::new();
    let searcher = Searcher::new(settings, peaks).unwrap();
    assert_eq!(searcher.list(&stretch, Resume::default(), usize::MAX, &mut hits), None);
    hits
}

fn any_mass() -> Settings {
    Settings { tolerance: Tolerance::Daltons(mass("1000")), ..Settings::default() }
}

/// Each residue's monoisotopic and average mass, as pyteomics computes them.
#[test]
fn residues_have_their_published_masses() {
    let table = "G 57.021464 57.051402, A 71.037114 71.078020, S 87.032028 87.077425, \
        P 97.052764 97.115373, V 99.068414 99.131254, T 101.047678 101.104042, \
        C 103.009185 103.142807, L 113.084064 113.157872, I 113.084064 113.157872, \
        J 113.084064 113.157872, N 114.042927 114.102804, D 115.026943 115.087565, \
        Q 128.058578 128.129422, K 128.094963 128.172516, E 129.042593 129.114183, \
        M 131.040485 131.196042, H 137.058912 137.139515, F 147.068414 147.174198, \
        R 156.101111 156.185922, Y 163.063329 163.173603, W 186.079313 186.210314, \
        U 150.953635 150.037408, O 237.147727 237.298625";
    for row in table.split(", ").map(|row| Vec::from_iter(row.split(' '))) {
        for (average, expected) in [(false, row[1]), (true, row[2])] {
            let settings = Settings { average, ends: Some(Mass::ZERO), ..any_mass() };
            assert_eq!(format!("{:.6}", hits(&settings, &peaks(&["1"]), row[0])[0].mass), expected);
        }
    }
    assert_eq!(hits(&any_mass(), &peaks(&["1"]), "BXZ*-"), []);
    let glycine = |average| hits(&Settings { average, ..any_mass() }, &peaks(&["1"]), "G")[0].mass;
    assert_eq!(format!("{:.6} {:.6}", glycine(false), glycine(true)), "75.032028 75.066689");
}

#[test]
fn enzymes_cut_where_their_published_rules_say() {
    let protein = "AKARPKPRADAEPDPEABAZAFPYAWALAMPMAIAVP";
    // What each published rule, as a regular expression, splits it into.
    let products = [
        ("Trypsin", "AK ARPKPR ADAEPDPEABAZAFPYAWALAMPMAIAVP"),
        ("Trypsin/P", "AK AR PK PR ADAEPDPEABAZAFPYAWALAMPMAIAVP"),
        ("LysC", "AK ARPKPRADAEPDPEABAZAFPYAWALAMPMAIAVP"),
        ("Lys-C/P", "AK ARPK PRADAEPDPEABAZAFPYAWALAMPMAIAVP"),
        ("Lys-N", "A KARP KPRADAEPDPEABAZAFPYAWALAMPMAIAVP"),
        ("Arg-C", "AKARPKPR ADAEPDPEABAZAFPYAWALAMPMAIAVP"),
        ("Asp-N", "AKARPKPRA DAEP DPEA BAZAFPYAWALAMPMAIAVP"),
        ("Glu-C", "AKARPKPRADAEPDPE ABAZ AFPYAWALAMPMAIAVP"),
        ("Glu-C/D", "AKARPKPRAD AEPDPE AB AZ AFPYAWALAMPMAIAVP"),
        ("Chymotrypsin", "AKARPKPRADAEPDPEABAZAFPY AW AL AMPMAIAVP"),
        ("PepsinA", "AKARPKPRADAEPDPEABAZAF PYAWAL AMPMAIAVP"),
        ("elastase", "A KA RPKPRA DA EPDPEA BA ZA FPYA WA L A MPMA I A VP"),
        ("CNBr", "AKARPKPRADAEPDPEABAZAFPYAWALAM PM AIAVP"),
    ];
    assert_eq!(products.len(), Enzyme::ALL.len());
    let residues = vec![(b'B', mass("114")), (b'Z', mass("128"))];
    for (name, expected) in products {
        let enzyme = Enzyme::named(name);
        let settings = Settings { enzyme, missed: 0, residues: residues.clone(), ..any_mass() };
        let hits = hits(&settings, &peaks(&["1000", "3000", "5000"]), protein);
        let found = Vec::from_iter(hits.iter().map(|hit| &protein[hit.start..hit.end]));
        assert_eq!(found.join(" "), expected, "{name}");
    }
    assert_eq!(Enzyme::ALL[0].rule(), "after K or R, unless P follows");
}

#[test]
fn a_hit_tells_its_charge_error_and_modifications() {
    let variable = vec![(Residue(b'M'), mass("15.994915")), (Residue(b'S'), mass("79.966331"))];
    let settings =
        Settings { variable, max_variable: 3, charges: vec![2, -2], ..Settings::default() };
    let peaks = peaks(&["240.547"]);
    let [hit] = hits(&settings, &peaks, "GMSMG")[..] else { panic!("not one hit") };
    assert_eq!((hit.start, hit.end, hit.charge), (1, 4, Some(2)));
    assert_eq!(format!("{:.5} {:.2}", hit.mass, hit.ppm), "479.07972 -0.58");
    let searcher = Searcher::new(&settings, &peaks).unwrap();
    assert_eq!(searcher.modifications(hit.variant), "M+15.994915 x2, S+79.966331");
}

#[test]
fn the_tolerance_is_inclusive_to_the_last_place() {
    for (tolerance, value, count) in [
        (Tolerance::Daltons(mass("0.5")), "100.5", 1),
        (Tolerance::Daltons(mass("0.5")), "100.50000000001", 0),
        (Tolerance::Daltons(mass("0.5")), "99.5", 1),
        (Tolerance::Daltons(mass("0.5")), "99.49999999999", 0),
        (Tolerance::Ppm(mass("0")), "100", 1),
        (Tolerance::Ppm(mass("10")), "100.00100001", 1),
        (Tolerance::Ppm(mass("10")), "100.00100001001", 0),
    ] {
        let residues = vec![(b'X', mass("100"))];
        let settings = Settings { tolerance, residues, ends: Some(Mass::ZERO), ..any_mass() };
        assert_eq!(hits(&settings, &peaks(&[value]), "X").len(), count, "{value}");
    }
}

#[test]
fn what_is_beyond_a_limit_is_refused_with_its_cause() {
    type Change = fn(&mut Settings);
    let cases: [(Change, &str, Subject, &str); 17] = [
        (|_| (), "0", Subject::Peak(1), "must be positive"),
        (|_| (), "500000.1", Subject::Peak(1), "over the limit"),
        (|s| s.charges = vec![1000], "1e7", Subject::Peak(1), "at charge 1000 is over"),
        (|s| s.charges = vec![1], "1", Subject::Peak(1), "not positive"),
        (|s| s.charges = vec![0], "9", Subject::Charges, "not 0"),
        (|s| s.tolerance = Tolerance::Ppm(mass("-1")), "9", Subject::Tolerance, "10000 ppm"),
        (
            |s| s.fixed = vec![(Residue(b'G'), mass("-58"))],
            "9",
            Subject::Fixed,
            "leaves G a mass of -0.9785",
        ),
        (
            |s| s.variable = vec![(Residue(b'X'), mass("1"))],
            "9",
            Subject::Variable,
            "X has no mass",
        ),
        (
            |s| s.variable = vec![(Residue(b'M'), Mass::ZERO)],
            "9",
            Subject::Variable,
            "adds nothing",
        ),
        (|s| s.max_variable = 17, "9", Subject::MaxVariable, "at most 16"),
        (
            |s| {
                (s.max_variable, s.variable) = (16, b"MSTY".map(|r| (Residue(r), mass("1"))).into())
            },
            "9",
            Subject::Variable,
            "over 1000 ways",
        ),
        (|s| s.residues = vec![(b'X', mass("0.5"))], "9", Subject::Residue, "from 1 to 10000"),
        (|s| s.ends = Some(mass("-1e5")), "9", Subject::Ends, "within 10000"),
        (|s| s.fixed = vec![(ProteinTerminus(C), mass("6000")); 2], "9", Subject::Fixed, "12000"),
        (|s| s.variable = vec![(Terminus(N), mass("1e5"))], "9", Subject::Variable, "at N-term"),
        (|s| s.semi = true, "9", Subject::Semi, "needs an enzyme"),
        (|s| s.missed = 101, "9", Subject::Missed, "at most 100"),
    ];
    for (change, value, subject, cause) in cases {
        let mut settings = Settings::default();
        change(&mut settings);
        let refusal = Searcher::new(&settings, &peaks(&["400", value])).unwrap_err();
        assert_eq!(refusal.subject(), subject, "{refusal}");
        assert!(refusal.to_string().contains(cause), "{refusal}");
    }
}

#[test]
fn every_limit_at_once_overflows_nothing() {
    let settings = Settings {
        residues: vec![(b'X', mass("10000")), (b'B', mass("1"))],
        variable: vec![(Residue(b'X'), mass("-9999"))],
        fixed: [N, C].map(|end| (ProteinTerminus(end), mass("-10000"))).into(),
        max_variable: 16,
        ends: Some(mass("-10000")),
        tolerance: Tolerance::Ppm(mass("10000")),
        ..Settings::default()
    };
    let found = hits(&settings, &peaks(&["500000"]), &"X".repeat(2100));
    // 51 + j residues with j modifications, for j up to 16, and one more at an end of the protein.
    assert_eq!(found.len(), (51..=67).map(|len| 2101 - len).sum::<usize>());
    assert_eq!((found[0].start, found[0].end), (0, 52));
}

#[test]
fn a_terminus_is_known_by_its_usual_names() {
    for (names, site) in [
        (&["N-term", "nterm", "Any N-term", "peptide_N_terminus"][..], Some(Terminus(N))),
        (&["C-term", "C-Terminal"], Some(Terminus(C))),
        (&["protein-N-term", "Protein N-term", "ProtNterm"], Some(ProteinTerminus(N))),
        (&["protein-C-term"], Some(ProteinTerminus(C))),
        (&["n", "NT", "term", "protein", "", "éterm"], None),
    ] {
        names.iter().for_each(|name| assert_eq!(Site::terminus_named(name), site, "{name}"));
        assert!(site.is_none_or(|site| site.to_string() == names[0]));
    }
}

#[test]
fn the_check_against_linear_sees_a_search_that_misses_hits() {
    let stretch = Stretch { residues: b"WGGW", boundaries: &[0, 4], starts: 0..4 };
    let searcher = |value| Searcher::new(&Settings::default(), &peaks(&[value])).unwrap();
    let mut mixed = searcher("900");
    assert!(mixed.agrees_with_linear(&stretch));
    mixed.targets = searcher("132.0535").targets;
    assert!(!mixed.agrees_with_linear(&stretch));
}

/// Start, end, peak, charge and mass.
type Row = (usize, usize, usize, Option<i32>, i64);

/// Tries every substring of a record, with trypsin if there is an enzyme. Every residue's mass is
/// in the settings, and the tolerance is in daltons.
fn naive(settings: &Settings, peaks: &[Peak], record: &[u8], offset: usize) -> Vec<Row> {
    let Tolerance::Daltons(margin) = settings.tolerance else { unreachable!() };
    let fixed =
        |site| settings.fixed.iter().filter(|it| it.0 == site).map(|it| it.1.0).sum::<i64>();
    let weigh =
        |&r: &u8| Some(settings.residues.iter().find(|it| it.0 == r)?.1.0 + fixed(Residue(r)));
    let is_last = |at: usize| matches!(record[at..], [] | [b'*']);
    let is_cut =
        |at: usize| at == 0 || is_last(at) || b"KR".contains(&record[at - 1]) && record[at] != b'P';
    let mut rows = Vec::new();
    for start in 0..record.len() {
        for end in start + 1..=record.len().min(start + 40) {
            let stretch = &record[start..end];
            let Some(base) = stretch.iter().map(weigh).sum::<Option<i64>>() else { break };
            let is_first = start == 0 || settings.clips_met && start == 1 && record[0] == b'M';
            let applies = |site: Site| match site {
                ProteinTerminus(N) => is_first,
                ProteinTerminus(C) => is_last(end),
                _ => true,
            };
            let termini = [Terminus(N), Terminus(C), ProteinTerminus(N), ProteinTerminus(C)];
            let base = base + termini.into_iter().filter(|&it| applies(it)).map(fixed).sum::<i64>();
            let ends = usize::from(is_first || is_cut(start)) + usize::from(is_cut(end));
            let missed = (start + 1..end).filter(|&at| is_cut(at)).count();
            if settings.enzyme.is_some()
                && (ends + usize::from(settings.semi) < 2 || missed > settings.missed)
            {
                continue;
            }
            // The residues and the ends, < and >, that are still unmodified, and the mass so far.
            let mut forms = vec![([stretch, b"<>"].concat(), base + settings.ends.unwrap().0)];
            for &(site, shift) in settings.variable.iter().filter(|it| applies(it.0)) {
                let residue = match site {
                    Residue(residue) => residue,
                    Terminus(N) | ProteinTerminus(N) => b'<',
                    Terminus(C) | ProteinTerminus(C) => b'>',
                };
                for (mut free, mut mass) in forms.clone() {
                    while stretch.len() + 2 - free.len() < settings.max_variable
                        && let Some(site) = free.iter().position(|&r| r == residue)
                    {
                        free.remove(site);
                        mass += shift.0;
                        forms.push((free.clone(), mass));
                    }
                }
            }
            for (index, peak) in peaks.iter().enumerate() {
                let charges =
                    if peak.charges.is_empty() { &settings.charges } else { &peak.charges };
                for charge in
                    charges.iter().copied().map(Some).chain(charges.is_empty().then_some(None))
                {
                    let z = i64::from(charge.unwrap_or(0));
                    let observed = peak.value.0 * z.abs().max(1) - z * mass("1.00727646677").0;
                    let near = forms.iter().filter(|form| (form.1 - observed).abs() <= margin.0);
                    rows.extend(
                        near.map(|form| (offset + start, offset + end, index, charge, form.1)),
                    );
                }
            }
        }
    }
    rows
}

fn random_search(rng: &mut Rng) -> (Settings, Vec<Peak>) {
    let residues = b"AKMPRS".map(|residue| (residue, Mass(rng.i64(60..200) * 100_000_000_007)));
    let mut some_of = |entries: &[(Site, i64)]| {
        let chosen = entries.iter().filter(|_| rng.usize(..3) == 0);
        Vec::from_iter(chosen.map(|&(site, shift)| (site, Mass::whole(shift))))
    };
    let [k, m, s] = b"KMS".map(Residue);
    let [n, c, first, last] = [Terminus(N), Terminus(C), ProteinTerminus(N), ProteinTerminus(C)];
    let fixed = some_of(&[(k, 8), (k, 8), (n, 29), (c, -1), (first, 142), (last, -117)]);
    let variable =
        some_of(&[(m, 16), (n, 42), (m, 32), (s, -18), (n, 28), (c, 14), (first, 42), (last, -90)]);
    let enzyme = rng.bool().then_some(Enzyme::ALL[0]);
    let charges = |rng: &mut Rng| [vec![], vec![], vec![2], vec![-1, 2]][rng.usize(..4)].clone();
    let settings = Settings {
        tolerance: Tolerance::Daltons(mass(["0.01", "2", "40"][rng.usize(..3)])),
        charges: charges(rng),
        average: false,
        fixed,
        variable,
        max_variable: rng.usize(..4),
        residues: residues.into(),
        ends: Some(mass(["18", "0", "-30"][rng.usize(..3)])),
        enzyme,
        semi: enzyme.is_some() && rng.bool(),
        missed: rng.usize(..4),
        clips_met: rng.bool(),
    };
    let count = rng.usize(..6);
    let peaks =
        (0..count).map(|_| Peak { value: Mass::whole(rng.i64(50..900)), charges: charges(rng) });
    (settings, peaks.collect())
}

#[test]
fn any_cutting_and_any_budget_give_the_naive_hits() {
    let mut total = 0;
    for seed in 0..150 {
        let rng = &mut Rng::with_seed(seed);
        let (settings, peaks) = random_search(rng);
        let (mut text, mut boundaries, mut expected) = (Vec::new(), vec![0], Vec::new());
        for _ in 0..rng.usize(1..5) {
            let len = rng.usize(..if seed % 30 == 0 { 3000 } else { 70 });
            let symbols = b"AAAAAAKKKMMMPPPRRRSSSSSSX*";
            let mut record = Vec::from_iter((0..len).map(|_| symbols[rng.usize(..symbols.len())]));
            record.splice(..0, rng.bool().then_some(b'M'));
            record.extend(rng.bool().then_some(b'*'));
            expected.extend(naive(&settings, &peaks, &record, text.len()));
            text.extend(record);
            boundaries.push(text.len());
        }
        expected.sort_unstable();
        total += expected.len();
        for backend in crate::Backend::available() {
            let searcher = Searcher::new(&settings, &peaks).unwrap().using(backend);
            let mut found = in_stretches(&searcher, &text, &boundaries, rng);
            assert!(found.is_sorted_by_key(|row| (row.0, row.1, row.2, row.3)), "seed {seed}");
            found.sort_unstable();
            assert_eq!(found, expected, "seed {seed}");
        }
    }
    assert!(total > 10_000, "{total}");
}

/// Lists the hits of random stretches that each have the least context allowed.
fn in_stretches(searcher: &Searcher, text: &[u8], boundaries: &[usize], rng: &mut Rng) -> Vec<Row> {
    let (mut rows, mut first) = (Vec::new(), 0);
    while first < text.len() {
        let end = rng.usize(first + 1..=text.len());
        let from = first.saturating_sub(searcher.context());
        let to = text.len().min(end + searcher.reach().saturating_sub(1) + searcher.context());
        let inside = boundaries.iter().filter(|at| (from..=to).contains(at));
        let boundaries = &Vec::from_iter(inside.map(|at| at - from));
        let stretch =
            Stretch { residues: &text[from..to], boundaries, starts: first - from..end - from };
        let (mut hits, mut resume) = (Vec::new(), Some(Resume::default()));
        while let Some(next) = resume {
            let (before, budget) = (hits.len(), rng.usize(1..40));
            resume = searcher.list(&stretch, next, budget, &mut hits);
            assert!(hits.len() - before <= budget);
        }
        assert!(searcher.agrees_with_linear(&stretch));
        assert_eq!(searcher.count(&stretch), hits.len() as u64);
        assert_eq!(
            searcher.for_each(&stretch, |_| ControlFlow::Break(())).is_break(),
            !hits.is_empty()
        );
        rows.extend(
            hits.iter().map(|h| (from + h.start, from + h.end, h.peak, h.charge, h.mass.0)),
        );
        first = end;
    }
    rows
}
