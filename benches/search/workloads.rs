//! The texts and patterns.

use fastrand::Rng;
use parikh::linear;
use std::path::Path;
use std::rc::Rc;

pub const ALPHABET_SIZES: [usize; 4] = [4, 16, 64, 256];
pub const PATTERN_LENGTHS: [usize; 4] = [16, 64, 256, 1024];
/// The length of the texts in the tables that compare methods.
pub const N: usize = 2_000_000;

pub struct Workload {
    pub name: String,
    pub text: Rc<[u8]>,
    pub pattern: Vec<u8>,
}

/// The pattern, changed if need be to have no match, since a match ends a search for the longest.
pub fn without_match(text: &[u8], pattern: &[u8]) -> Vec<u8> {
    let mut pattern = pattern.to_vec();
    if linear::is_match(text, &pattern) {
        let absent = (0..=255).rev().find(|byte| !text.contains(byte));
        pattern[0] = absent.expect("a text with matches lacks some byte");
    }
    pattern
}

pub fn random(sigma: usize, n: usize, rng: &mut Rng) -> Vec<u8> {
    let mut text = vec![0; n];
    rng.fill(&mut text);
    assert!(sigma.is_power_of_two());
    text.iter().map(|byte| byte & (sigma - 1) as u8).collect()
}

/// The paper's grid of uniformly random texts and patterns.
pub fn grid() -> Vec<Workload> {
    let rng = &mut Rng::with_seed(1);
    let mut rows = Vec::new();
    for sigma in ALPHABET_SIZES {
        let text: Rc<[u8]> = random(sigma, N, rng).into();
        rows.extend(PATTERN_LENGTHS.map(|m| Workload {
            name: format!("σ = {sigma}, m = {m}"),
            text: text.clone(),
            pattern: random(sigma, m, rng),
        }));
    }
    rows
}

pub struct RealTexts {
    pub genome: Vec<u8>,
    /// The sequences, each followed by a line feed.
    pub proteins: Vec<u8>,
    pub english: Vec<u8>,
    pub german: String,
    pub russian: String,
    /// One on each line.
    pub words: Vec<u8>,
}

impl RealTexts {
    pub fn load() -> Option<Self> {
        let Some(folder) = std::env::var_os("PARIKH_DATA") else {
            eprintln!("NOT MEASURED: real texts. Set PARIKH_DATA=$(benches/fetch-data).");
            return None;
        };
        let read = |name: &str| {
            let path = Path::new(&folder).join(name);
            std::fs::read(&path).unwrap_or_else(|error| panic!("{}: {error}", path.display()))
        };
        Some(Self {
            genome: sequences(&read("genome.fa")),
            proteins: sequences(&read("proteins.fa")),
            english: read("english.txt"),
            german: String::from_utf8(read("german.txt")).expect("german.txt is UTF-8"),
            russian: String::from_utf8(read("russian.txt")).expect("russian.txt is UTF-8"),
            words: read("words.txt"),
        })
    }

    /// The first `N` bytes of each text, with a piece of them as the pattern.
    pub fn rows(&self) -> Vec<Workload> {
        let texts =
            [("genome", &self.genome), ("proteins", &self.proteins), ("English", &self.english)];
        let rows = texts.map(|(name, text)| {
            let text: Rc<[u8]> = text[..N].into();
            [8, 32, 256].map(|m| Workload {
                name: format!("{name}, m = {m}"),
                pattern: piece(&text, m).to_vec(),
                text: text.clone(),
            })
        });
        rows.into_iter().flatten().collect()
    }
}

pub fn piece<T>(text: &[T], m: usize) -> &[T] {
    &text[text.len() / 2..][..m]
}

fn sequences(fasta: &[u8]) -> Vec<u8> {
    let lines = fasta.split(|&byte| byte == b'\n').skip(1);
    let parts = lines.map(|line| if line.starts_with(b">") { b"\n" } else { line });
    parts.flatten().copied().chain([b'\n']).collect()
}
