//! Peptides as search engines write them, and the signs that look at spellings and files.

use std::ops::ControlFlow;
use std::path::Path;

use parikh::audit::crosscheck::{Checker, Verdict};
use parikh::files::{
    self, Format, Hit, Masses, Molecule, Options, Pattern, Query, Search, WindowRules,
};

use super::lists::survives;
use super::{Input, byte, pick, soup};

const SPELLING_WORDS: &str =
    "K¦A¦ST¦n¦c¦Ser¦p¦.¦-¦_¦*¦?¦~¦:¦ ¦[¦]¦(¦)¦{¦}¦<¦>¦+¦/¦^¦#¦1¦25¦,¦é¦term¦H-¦-OH";
const FILE_WORDS: &str = "\n¦\n¦\n¦ ¦\t¦,¦;¦\"¦>¦>>¦#¦+¦-¦$¦/¦1¦12¦cat¦DOG¦é¦case¦Peptide¦MKSAMPLERK¦\
    [¦]¦CLUSTAL¦MSF:¦Check:¦..¦P1;";

pub fn spellings(_: &mut Checker, input: &mut Input<'_>) -> Verdict {
    match byte(input) % 5 {
        0 => modified_peptide(input),
        1 => plain_peptide(input),
        // These may be refused, but must not panic.
        2 => {
            let text = soup(input, SPELLING_WORDS);
            let masses = Masses::from(text.as_str()).fixed_at(&text, 1.0);
            let rules = WindowRules::new(2).tally(&text);
            for query in [Query::find(text.as_str()), Query::mass(masses), Query::windows(rules)] {
                for sequence in [">p\nMKLE\n", ">s\nACGT\n"] {
                    let _ = count(query.clone(), Options::new(), sequence);
                }
            }
            Ok(())
        }
        3 => {
            let plain = Options::new();
            let [genes, tokens] =
                [Format::Genes, Format::Tokens].map(|it| Options::new().format(it));
            let all =
                [plain.clone().whole(true), plain, genes, tokens.clone().separator(';'), tokens];
            let options = all[usize::from(byte(input)) % all.len()].clone();
            let _ = count(Query::find("act"), options, &soup(input, FILE_WORDS));
            Ok(())
        }
        _ => {
            let query = |path: &Path| Query::find(Pattern::file(path));
            survives(soup(input, FILE_WORDS).as_bytes(), query, Options::new(), ">p\nMKLE\n")
        }
    }
}

/// Residues that are dressed in any of the notations are searched bare.
fn modified_peptide(input: &mut Input<'_>) -> Verdict {
    let (left, right) = pick(
        input,
        &[("", ""), ("K.", ".A"), ("-.", ".-"), ("[KR].", ".[P]"), ("_", "_"), ("", "/2")],
    );
    let first = pick(input, &["", "n[43.02]", "[Acetyl]-", "(UniMod:1)", "+42.011", "[a]^2?"]);
    let last = pick(input, &["", "c[17]", "-[Amidated]", "(am)"]);
    let modifications =
        ["", "", "[+15.995]", "(Oxidation (M))", "[a[b]]", "{Hex}", "-17.027", "*", "#"];
    let usable = modifications.len() - if left.ends_with('.') { 0 } else { 2 };
    let (mut residues, mut written) = (String::new(), format!("{left}{first}"));
    for _ in 0..2 + byte(input) % 8 {
        let residue = pick(input, &['A', 'C', 'K', 'N', 'W']);
        residues.push(residue);
        written.extend([residue].into_iter().chain(pick(input, &modifications[..usable]).chars()));
    }
    is_searched_as(&format!("{written}{last}{right}"), &residues)
}

/// What holds only a sequence's own symbols is searched as it stands, unless it has flanks.
fn plain_peptide(input: &mut Input<'_>) -> Verdict {
    let written = format!("{}K", soup(input, "K¦A¦n¦c¦.¦.¦-¦*¦?¦~¦:"));
    let is_flank = |part: &str| matches!(part, "K" | "A" | "-" | "*");
    match written.split('.').collect::<Vec<_>>()[..] {
        [left, middle, right] if is_flank(left) && is_flank(right) && middle.len() > 1 => {
            let residues = middle.replace('*', "");
            if residues.is_empty() { Ok(()) } else { is_searched_as(&written, &residues) }
        }
        _ => is_searched_as(&written, &written),
    }
}

fn is_searched_as(written: &str, residues: &str) -> Verdict {
    let options = Options::new().format(Format::Fasta).alphabet(Molecule::Protein).whole(true);
    match count(Query::find(written), options, &format!(">p\n{residues}\n")) {
        Ok(1) => Ok(()),
        other => Err(format!("{written} is not searched as {residues}: {other:?}")),
    }
}

fn count(query: Query, options: Options, text: &str) -> Result<u64, files::Problem> {
    let mut pass = |_: &Hit| ControlFlow::Continue(());
    Search::new(query, options.threads(1))?
        .run(files::Input::reader("text", text.as_bytes()), &mut pass)
}
