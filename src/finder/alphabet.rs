//! Alphabet compression: gives each symbol that a query names a small number, its *code*, and one
//! code to all the others. Every search runs on codes.

use alloc::{boxed::Box, vec, vec::Vec};
use core::{hash::Hash, iter, slice};

use castaway::cast;
use hashbrown::HashMap;

use super::table::{OTHER, Table};

/// Where shorter runs than this matter, looking for the long ones saves too few look-ups.
const LEAST_SKIPPED_RUN: usize = 6;

#[derive(Debug)]
pub(crate) enum Alphabet<T> {
    /// The symbols are bytes, and their own codes.
    Bytes,
    /// The named symbols are integers less than 255 above this one, and coded by how much.
    Offset(u32),
    /// They are other integers.
    Table(Box<Table>),
    /// At most 255 symbols are named.
    Narrow(HashMap<T, u8>),
    /// More are, and every other symbol has the next code.
    Wide(HashMap<T, usize>),
}

/// The symbols themselves, if they are bytes. A cast tests a type, so it is free at run time.
#[inline]
pub(crate) fn as_bytes<T>(symbols: &[T]) -> Option<&[u8]> {
    cast!(symbols, &[u8]).ok()
}

/// The symbol's value, if its type is one of the small integers.
#[inline]
fn value<T>(symbol: &T) -> Option<u32> {
    let as_char = cast!(symbol, &char).map(|&symbol| symbol.into());
    let as_u16 = cast!(symbol, &u16).map(|&symbol| symbol.into());
    as_char.or(as_u16).or(cast!(symbol, &u32).copied()).ok()
}

#[inline]
fn offset_code<T>(symbol: &T, least: u32) -> u8 {
    value(symbol).map_or(OTHER, |value| value.wrapping_sub(least).min(OTHER.into()) as u8)
}

impl<T: Eq + Hash + Clone> Alphabet<T> {
    /// An alphabet that tells apart the `named` symbols, which may repeat.
    pub(crate) fn new<'a>(named: impl IntoIterator<Item = &'a T>) -> Self
    where
        T: 'a,
    {
        if as_bytes::<T>(&[]).is_some() {
            return Self::Bytes;
        }
        let (mut codes, mut distinct) = (HashMap::new(), Vec::new());
        for symbol in named {
            if !codes.contains_key(symbol) {
                codes.insert(symbol.clone(), distinct.len());
                distinct.push(symbol);
            }
        }
        if distinct.len() > usize::from(OTHER) {
            return Self::Wide(codes);
        }
        let values: Option<Vec<u32>> = distinct.iter().copied().map(value).collect();
        if let Some(values) = values {
            let least = values.iter().copied().min().unwrap_or(0);
            let span = values.iter().map(|value| value - least).max().unwrap_or(0);
            if span < OTHER.into() {
                return Self::Offset(least);
            }
            if let Some(table) = Table::new(&values) {
                return Self::Table(Box::new(table));
            }
        }
        Self::Narrow(distinct.into_iter().cloned().zip(0..OTHER).collect())
    }
}

impl<T: Eq + Hash> Alphabet<T> {
    /// One more than the greatest code: 256 exactly when the codes are bytes.
    pub(crate) fn code_count(&self) -> usize {
        match self {
            Self::Wide(codes) => codes.len() + 1,
            _ => 256,
        }
    }

    #[inline]
    pub(crate) fn code(&self, symbol: &T) -> usize {
        if let Some(&[byte]) = as_bytes(slice::from_ref(symbol)) {
            return byte.into();
        }
        match self {
            Self::Bytes => OTHER.into(),
            &Self::Offset(least) => offset_code(symbol, least).into(),
            Self::Table(table) => value(symbol).map_or(OTHER, table.coder()).into(),
            Self::Narrow(codes) => codes.get(symbol).map_or(OTHER, |&code| code).into(),
            Self::Wide(codes) => codes.get(symbol).map_or(codes.len(), |&code| code),
        }
    }

    /// Appends the codes of `symbols` to `bytes`, or to `wide` if they don't fit a byte. A run
    /// of fewer than `least_run` named symbols between two others may be coded as others.
    pub(super) fn append(
        &self,
        symbols: &[T],
        least_run: usize,
        bytes: &mut impl Extend<u8>,
        wide: &mut impl Extend<usize>,
    ) {
        // Matching outside the loops lets the compiler vectorise them.
        let each = symbols.iter();
        match self {
            Self::Bytes => bytes.extend(as_bytes(symbols).unwrap_or_default().iter().copied()),
            &Self::Offset(least) => bytes.extend(each.map(|symbol| offset_code(symbol, least))),
            Self::Table(table) => {
                let coder = table.coder();
                bytes.extend(each.map(|symbol| value(symbol).map_or(OTHER, &coder)));
            }
            Self::Narrow(codes) if least_run >= LEAST_SKIPPED_RUN => {
                append_long_runs(codes, OTHER, symbols, least_run, bytes);
            }
            Self::Wide(codes) if least_run >= LEAST_SKIPPED_RUN => {
                append_long_runs(codes, codes.len(), symbols, least_run, wide);
            }
            Self::Narrow(_) => bytes.extend(each.map(|symbol| self.code(symbol) as u8)),
            Self::Wide(_) => wide.extend(each.map(|symbol| self.code(symbol))),
        }
    }

    /// The counts by code. Those of a repeated symbol add up, as far as `u64::MAX`.
    pub(crate) fn counts<'a>(&self, counts: impl IntoIterator<Item = (&'a T, u64)>) -> Vec<u64>
    where
        T: 'a,
    {
        let mut by_code = vec![0_u64; self.code_count()];
        for (symbol, count) in counts {
            let total = &mut by_code[self.code(symbol)];
            *total = total.saturating_add(count);
        }
        by_code
    }
}

/// Hashing a symbol costs more than searching its code. So after a symbol that isn't named, this
/// reads the next `least_run` from their end, and if one more isn't, it looks up none before that.
fn append_long_runs<T: Eq + Hash, C: Copy>(
    codes: &HashMap<T, C>,
    other: C,
    mut symbols: &[T],
    least_run: usize,
    out: &mut impl Extend<C>,
) {
    while !symbols.is_empty() {
        let mut run = 0;
        out.extend(
            symbols.iter().map_while(|symbol| codes.get(symbol).copied()).inspect(|_| run += 1),
        );
        symbols = &symbols[run..];
        // The symbol at `last` isn't named, and those after it are, up to `seen`.
        let (mut last, mut seen) = (0, 1);
        while let Some(unseen) =
            symbols.get(seen..symbols.len().min((last + 1_usize).saturating_add(least_run)))
            && let Some(found) = unseen.iter().rposition(|symbol| !codes.contains_key(symbol))
        {
            (last, seen) = (seen + found, seen + unseen.len());
        }
        let skipped = symbols.len().min(last + 1);
        out.extend(iter::repeat_n(other, skipped));
        symbols = &symbols[skipped..];
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_short_runs_between_other_symbols_lose_their_codes() {
        let codes = HashMap::from_iter([('a', b'A'), ('b', b'B')]);
        for (text, expected) in [
            ("", ""),
            ("ab", "AB"),
            ("abxabxabax", "AB....ABA."),
            ("xabxabxabxab", "..........AB"),
            ("xxabaxaxbbbb", "..ABA...BBBB"),
        ] {
            let mut coded = Vec::new();
            append_long_runs(&codes, b'.', &Vec::from_iter(text.chars()), 3, &mut coded);
            assert_eq!(coded, expected.as_bytes(), "{text}");
        }
    }
}
