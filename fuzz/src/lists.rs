//! The readers of tables and peak lists: what is saved in an ordinary way is read back, and any
//! other bytes give hits or an error that names the file.

use std::collections::BTreeSet;
use std::ops::ControlFlow;
use std::path::Path;

use parikh::audit::crosscheck::{Checker, Verdict};
use parikh::files::{self, Format, Hit, Masses, Options, Pattern, Problem, Query, Search};
use tempfile::NamedTempFile;

use super::{Input, byte, pick, soup};

/// Patterns in a column of a table.
pub fn tables(_: &mut Checker, input: &mut Input<'_>) -> Verdict {
    let options = Options::new().format(Format::Text).whole(true);
    if let Some(column) = pick(input, &[None, None, None, Some("1"), Some("2"), Some("a")]) {
        let query = |path: &Path| Query::find(Pattern::column(path, column));
        return survives(input.rest, query, options, "a\nab\n");
    }
    let word = |input: &mut Input<'_>| {
        let symbols = ['a', 'b', 'é', 'ж', ',', ';', '"', '|', ' ', '#', '\t'];
        let middle = String::from_iter((0..byte(input) % 4).map(|_| pick(input, &symbols)));
        format!("{}{middle}z", pick(input, &symbols[..4]))
    };
    let words = Vec::from_iter((0..=byte(input) % 6).map(|_| word(input)));
    let table = save(table("word", &words, input), input);
    let query = |path: &Path| Query::find(Pattern::column(path, "WORD"));
    let labels = labels(&table, query, options, &words.join("\n")).map_err(|it| it.to_string());
    expect(labels.map(BTreeSet::from_iter), BTreeSet::from_iter(words), &table)
}

const PEAK_WORDS: &str = "\n¦\n¦\n¦ ¦\t¦,¦;¦\"¦#¦=¦.¦+¦-¦0¦1¦2¦402.25¦1500¦BEGIN IONS\n¦END IONS\n¦\
    PEPMASS=¦PRECURSOR_MZ=¦CHARGE=¦IONMODE=¦ADDUCT=¦MASS=¦MODS=¦NAME=¦Mr¦negative¦mode¦average¦mass¦\
    m/z¦z¦MH+¦neutral¦polarity¦adduct¦[M¦H]¦Na¦precursor¦n/a¦(¦)¦é¦S\t1";

/// Masses as MGF, as a plain list, or in a column of a table.
pub fn peaks(_: &mut Checker, input: &mut Input<'_>) -> Verdict {
    // Under this tolerance the one residue is a hit of every peak that is made up here.
    let (wide, protein) = (|masses: Masses| Query::mass(masses.da(1000.0)), ">p\nW\n");
    let options = Options::new().alphabet(files::Molecule::Protein);
    let (in_file, in_column) =
        (|path: &Path| wide(Masses::file(path)), |path: &Path| wide(Masses::column(path, "mass")));
    let kind = byte(input) % 9;
    match kind {
        0 => return survives(input.rest, in_file, options, protein),
        1 => return survives(&[b"BEGIN IONS\n", input.rest].concat(), in_file, options, protein),
        2 => return survives(&[b"mass", input.rest].concat(), in_column, options, protein),
        6 => return survives(soup(input, PEAK_WORDS).as_bytes(), in_file, options, protein),
        7 => return survives(soup(input, PEAK_WORDS).as_bytes(), in_column, options, protein),
        8 => return charges(input),
        _ => {}
    }
    let value = |input: &mut Input<'_>| format!("{}.{}", 100 + u32::from(byte(input)), byte(input));
    let values = Vec::from_iter((0..=byte(input) % 6).map(|_| value(input)));
    let text = match kind {
        3 => table("Mass", &values, input),
        4 => {
            let rest = pick(input, &["", " 20", "\t1e5\t2", "  "]);
            let lines = values.iter().map(|value| format!("{value}{rest}\n"));
            pick(input, &["", "# peaks\n", "m/z\n", "\n"]).to_owned() + &String::from_iter(lines)
        }
        _ => String::from_iter(values.iter().map(|value| {
            let (rest, gap) = (pick(input, &["", " 1200.5"]), pick(input, &["", "\n", "# x\n"]));
            format!("BEGIN IONS\nPEPMASS={value}{rest}\nCHARGE=1+\n99.1 5\nEND IONS\n{gap}")
        })),
    };
    let file = save(text, input);
    let labels = match kind {
        3 => labels(&file, in_column, options, protein),
        _ => labels(&file, in_file, options, protein),
    };
    expect(labels.map_err(|it| it.to_string()), values, &file)
}

/// An ion of tryptophan, whose charge is written in one of the usual ways, is found at that charge.
fn charges(input: &mut Input<'_>) -> Verdict {
    let (size, sign) = (1 + i64::from(byte(input) % 4), pick(input, &[1, -1]));
    let (mark, mode) = if sign > 0 { ("+", "Positive") } else { ("-", "negative") };
    let mz = format!("{:.6}", 204.089878 / size as f64 + 1.00727647 * sign as f64);
    let adduct = format!("[M{mark}{size}H]{size}{mark}");
    let (charge, mode) = match byte(input) % 4 {
        0 => (format!("{size}{mark}"), ""),
        1 => (format!("{mark}{size}.0"), mode),
        2 => (format!("{size}"), mode),
        _ => (String::new(), ""),
    };
    let adduct = if charge.is_empty() { &adduct[..] } else { "" };
    let text = match byte(input) % 4 {
        0 => format!(
            "BEGIN IONS\nPEPMASS={mz} 9 {charge}\nADDUCT={adduct}\nIONMODE={mode}\nEND IONS\n"
        ),
        1 => format!(
            "CHARGE=7+\nIONMODE={mode}\nBEGIN IONS\nCHARGE={charge}\nION={adduct}\nPEPMASS={mz}\nEND IONS\n"
        ),
        2 => format!("CHARGE={charge}\nPOLARITY={mode}\nADDUCT={adduct}\n{mz} 9\n"),
        _ => format!("m/z,note,Charge,adduct,polarity\n{mz},\"a,b\",{charge},{adduct},{mode}\n")
            .replace(',', pick(input, &[",", ";", "\t", "|"])),
    };
    let (file, options) = (save(text, input), Options::new().alphabet(files::Molecule::Protein));
    let charges =
        values("charge", &file, |path| Query::mass(Masses::file(path)), options, ">p\nW\n");
    expect(charges.map_err(|it| it.to_string()), vec![(size * sign).to_string()], &file)
}

/// `cells` under `header`, beside other columns, and quoted where they must be or throughout.
fn table(header: &str, cells: &[String], input: &mut Input<'_>) -> String {
    let (delimiter, quotes_all) = (pick(input, &[",", "\t", ";"]), byte(input) % 2 == 1);
    let (before, after) = (usize::from(byte(input) % 3), 1 + usize::from(byte(input) % 2));
    let quote =
        |cell: &str| match quotes_all || cell.contains(['"', '\n']) || cell.contains(delimiter) {
            true => format!("\"{}\"", cell.replace('"', "\"\"")),
            false => cell.to_owned(),
        };
    let row = |cell: &str, other: &str| {
        let cells = [vec![other; before], vec![cell], vec![other; after]].concat();
        Vec::from_iter(cells.into_iter().map(quote)).join(delimiter) + "\n"
    };
    let others = ["", "7", "a, b; c", "say \"so\"", "two\nlines", "1,5", "a|b"];
    row(header, "note") + &String::from_iter(cells.iter().map(|it| row(it, pick(input, &others))))
}

/// With some kind of line end, and in some encoding.
fn save(mut text: String, input: &mut Input<'_>) -> Vec<u8> {
    if byte(input) % 2 == 1 {
        text.pop();
    }
    let text = text.replace('\n', pick(input, &["\n", "\r\n", "\r"]));
    let marked = format!("\u{feff}{text}");
    match byte(input) % 4 {
        0 => text.into(),
        1 => marked.into(),
        2 => marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        _ => marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
    }
}

/// The pattern of each hit in `text`, for a query on the file `list`.
fn labels(
    list: &[u8],
    query: impl Fn(&Path) -> Query,
    options: Options,
    text: &str,
) -> Result<Vec<String>, Problem> {
    values("pattern", list, query, options, text)
}

/// The same for any field.
fn values(
    field: &str,
    list: &[u8],
    query: impl Fn(&Path) -> Query,
    options: Options,
    text: &str,
) -> Result<Vec<String>, Problem> {
    let file = NamedTempFile::new().expect("there is a folder for temporary files");
    std::fs::write(&file, list).expect("a temporary file can be written");
    let search = Search::new(query(file.path()), options.threads(1))?;
    let field = search.fields(None).into_iter().find(|it| it.name() == field);
    let mut labels = Vec::new();
    let mut keep = |hit: &Hit| {
        match field.as_ref().and_then(|it| hit.get(it)) {
            Some(files::Value::Text(text)) => labels.push(text.into_owned()),
            Some(files::Value::Integer(number)) => labels.push(number.to_string()),
            _ => {}
        }
        ControlFlow::Continue(())
    };
    search.run(files::Input::reader("text", text.as_bytes()), &mut keep)?;
    Ok(labels)
}

pub(super) fn survives(
    list: &[u8],
    query: impl Fn(&Path) -> Query,
    options: Options,
    text: &str,
) -> Verdict {
    match labels(list, query, options, text) {
        Err(problem) if problem.file().is_none() => Err(format!("no file is named in: {problem}")),
        _ => Ok(()),
    }
}

fn expect<T: PartialEq + std::fmt::Debug>(
    read: Result<T, String>,
    saved: T,
    file: &[u8],
) -> Verdict {
    match read {
        Ok(read) if read == saved => Ok(()),
        read => Err(format!("saved {saved:?}, read {read:?}, in {}", file.escape_ascii())),
    }
}
