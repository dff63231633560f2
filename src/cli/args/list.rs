//! Option values of the form `SYMBOLS=VALUE,SYMBOLS=VALUE`.

use std::str::Chars;

use crate::Amount;

/// Symbols as the user typed them. What they stand for depends on each file's format.
pub type Spelling = Vec<u8>;

#[derive(Clone, Debug)]
pub struct List<T>(pub Vec<(Spelling, T)>);

impl<T> List<T> {
    /// The entries of an option that may be repeated.
    pub fn concat(lists: Vec<List<T>>) -> Vec<(Spelling, T)> {
        lists.into_iter().flat_map(|list| list.0).collect()
    }
}

pub fn counts(text: &str) -> Result<List<u64>, String> {
    parse(text, "A=3,C=2", |value| {
        value.parse().map_err(|_| format!("'{value}' is not a count from 0 to {}", u64::MAX))
    })
}

pub fn weights(text: &str) -> Result<List<i64>, String> {
    parse(text, "a=1,q=10", |value| {
        value.parse().map_err(|_| format!("'{value}' is not a whole number that fits 64 bits"))
    })
}

pub fn rules(text: &str) -> Result<List<Amount>, String> {
    parse(text, "QN=40% or P=1", |value| {
        value.parse().map_err(|error| format!("'{value}': {error}"))
    })
}

pub fn masses(text: &str) -> Result<List<f64>, String> {
    parse(text, "C=57.021464", |value| {
        value.parse().map_err(|_| format!("'{value}' is not a number"))
    })
}

/// One character, or an escape for one.
pub fn character(text: &str) -> Result<char, String> {
    let symbols = if text == "\\" { text.into() } else { symbols(text)? };
    let character = String::from_utf8(symbols).ok().and_then(|text| text.parse().ok());
    character.ok_or_else(|| r"expected one character, such as , or \t".to_owned())
}

/// Symbols alone, with the same escapes.
pub fn symbols(text: &str) -> Result<Spelling, String> {
    let (mut characters, mut symbols) = (text.chars(), Spelling::new());
    while let Some(character) = characters.next() {
        push_symbol(character, &mut characters, &mut symbols)?;
    }
    Ok(symbols)
}

/// An entry's first character is always a symbol, so `,=2` and `==1` need no escape.
fn parse<T>(
    mut text: &str,
    example: &str,
    parse_value: impl Fn(&str) -> Result<T, String>,
) -> Result<List<T>, String> {
    let mut entries = Vec::new();
    loop {
        let (mut characters, mut symbols) = (text.chars(), Spelling::new());
        loop {
            match characters.next() {
                Some('=') if !symbols.is_empty() => break,
                Some(',') if !symbols.is_empty() => return Err(lacks_value(text, example)),
                Some(character) => push_symbol(character, &mut characters, &mut symbols)?,
                None => return Err(lacks_value(text, example)),
            }
        }
        let rest = characters.as_str();
        let (value, next) = rest.split_once(',').map_or((rest, None), |(a, b)| (a, Some(b)));
        entries.push((symbols, parse_value(value.trim())?));
        match next {
            // `A=3, C=2` pads with a space, but `A=3, =2` counts spaces.
            Some(next) if next.trim_start().starts_with('=') => text = next,
            Some(next) => text = next.trim_start_matches(' '),
            None => return Ok(List(entries)),
        }
    }
}

fn lacks_value(entry: &str, example: &str) -> String {
    format!("expected symbols, '=' and a number, as in {example}, but found '{entry}'")
}

fn push_symbol(character: char, rest: &mut Chars<'_>, out: &mut Spelling) -> Result<(), String> {
    if character != '\\' {
        out.extend_from_slice(character.encode_utf8(&mut [0; 4]).as_bytes());
        return Ok(());
    }
    let hex_digit = |rest: &mut Chars<'_>| rest.next().and_then(|digit| digit.to_digit(16));
    let byte = match rest.next() {
        Some('n') => Some(b'\n'),
        Some('r') => Some(b'\r'),
        Some('t') => Some(b'\t'),
        Some(plain @ ('\\' | ',' | '=')) => Some(plain as u8),
        Some('x') => {
            hex_digit(rest).zip(hex_digit(rest)).map(|(high, low)| (high * 16 + low) as u8)
        }
        _ => None,
    };
    out.push(byte.ok_or(r"a backslash starts one of \n \r \t \\ \, \= and \xNN")?);
    Ok(())
}
