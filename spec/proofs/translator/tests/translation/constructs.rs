//! Each construct of the subset, in functions that are both compiled and translated. Those whose
//! names begin with `strict` are where Coq may see a panic that Rust has not.

use castaway::cast;
use core::{hash::Hash, ops::Range};
use hashbrown::HashMap;
use std::collections::VecDeque;

pub fn add(a: u8, b: u8, _v: &[usize]) -> u8 {
    a + b
}
pub fn subtract(a: u8, b: u8, _v: &[usize]) -> u8 {
    a - b
}
pub fn multiply(a: u8, b: u8, _v: &[usize]) -> u8 {
    a * b
}
pub fn precedence(a: u8, b: u8, _v: &[usize]) -> u8 {
    a - 1 - b + 2 * (b + 1)
}

pub fn signed(a: u8, b: u8, _v: &[usize]) -> (i64, bool, bool, bool) {
    let (x, y) = (-i64::from(a), i64::from(b) - 1);
    (x * y + i64::from(x == y), x < y, x >= y, x != y)
}

pub fn signed_edges(a: u8, b: u8, _v: &[usize]) -> (i64, i64) {
    (9_223_372_036_854_775_806 + i64::from(a), -(-9_223_372_036_854_775_807 - i64::from(b)))
}

pub fn compare(a: u8, b: u8, _v: &[usize]) -> ((bool, bool, bool), (bool, bool, bool)) {
    ((a < b, a <= b, a == b), (a > b, a >= b, a != b))
}

pub fn number_methods(a: u8, b: u8, _v: &[usize]) -> (u8, u8, Option<u8>, u8) {
    (a.min(b), a.max(b), a.checked_sub(b), a.saturating_sub(b))
}

pub fn widen(a: u8, b: u8, _v: &[usize]) -> (u64, Option<u8>, usize, bool) {
    let sum = a as u32 + u32::from(b);
    (
        sum as i64 as i128 as u64,
        u8::try_from(sum).ok(),
        usize::from(a < b),
        u8::try_from(sum).is_ok(),
    )
}

pub fn strict_narrow(a: u8, b: u8, _v: &[usize]) -> u8 {
    (i64::from(a) - i64::from(b)) as u8
}
pub fn strict_sign(a: u8, _b: u8, _v: &[usize]) -> i64 {
    i64::from(a as i8)
}

pub fn short_circuit(a: u8, b: u8, _v: &[usize]) -> (bool, bool, u8) {
    let mut calls: u8 = 0;
    let both = a >= b && {
        calls += 1;
        a - b > 0
    };
    (
        both,
        a < b || {
            calls += 2;
            !(a - b == 0)
        },
        calls,
    )
}

pub fn shadow(a: u8, b: u8, _v: &[usize]) -> (u8, u8, u8) {
    let mut x = a;
    let y = {
        x = b;
        let mut x = x;
        if x > 0 {
            x -= 1;
        }
        let a = x;
        a
    };
    (x, y, a)
}

pub fn order(a: u8, b: u8, _v: &[usize]) -> (u8, u8, u8, bool) {
    let mut x = a;
    (
        x,
        {
            x = b;
            x
        },
        x,
        x < {
            x = a;
            x
        },
    )
}

pub fn assignment_order(a: u8, b: u8, v: &[usize]) -> Vec<usize> {
    let (mut all, mut i) = (v.to_vec(), usize::from(a));
    all[i] = {
        i = usize::from(b);
        7
    };
    all[0] += i;
    all[0] *= 2;
    all
}

pub fn early_return(a: u8, b: u8, v: &[usize]) -> usize {
    for &x in v {
        let mut i: usize = 0;
        while i < x {
            if i == usize::from(a) {
                return x + i;
            }
            i += 1;
        }
    }
    let Some(rest) = a.checked_sub(b) else {
        return 9;
    };
    usize::from(rest)
}

fn at_most(x: u8, most: u8) -> Result<u8, u8> {
    if x <= most { Ok(x) } else { Err(x - most) }
}

pub fn question_marks(a: u8, b: u8, v: &[usize]) -> Result<Option<usize>, u8> {
    let twice = |i: u8| Some(*v.get(*v.get(usize::from(i))?)?);
    Ok(twice(at_most(a, b)?))
}

pub fn patterns(a: u8, b: u8, v: &[usize]) -> (u8, usize) {
    let first = match (at_most(a, b), v.first()) {
        (Ok(x), None) => x,
        (Err(x), Some(_)) => x - 1,
        _ => 7,
    };
    let (mut i, mut sum): (usize, usize) = (0, 0);
    while let Some(&x) = v.get(i) {
        if let Some(less) = x.checked_sub(1) {
            sum += less;
        } else if a == b {
            sum += 10;
        }
        i += 1;
    }
    (first, sum)
}

pub fn options(a: u8, b: u8, _v: &[usize]) -> ((bool, bool, bool), (bool, bool, bool), u8) {
    let x = a.checked_sub(b);
    let tests = (x.is_some_and(|x| x - 1 > 0), x.is_none_or(|x| x > 1), at_most(a, b).is_err());
    ((x.is_some(), x.is_none(), x == Some(1)), tests, x.as_ref().copied().unwrap_or(9))
}

pub fn index(a: u8, _b: u8, v: &[usize]) -> usize {
    v[usize::from(a)]
}
pub fn slice(a: u8, b: u8, v: &[usize]) -> Vec<usize> {
    v[a as usize..b as usize].to_vec()
}
pub fn open_slices(a: u8, b: u8, v: &[usize]) -> Vec<usize> {
    v[a as usize..][..b as usize].to_vec()
}

pub fn get(
    a: u8,
    b: u8,
    v: &[usize],
) -> (Option<Vec<usize>>, Option<Vec<usize>>, Option<Vec<usize>>) {
    let (l, r) = (usize::from(a), usize::from(b));
    let copy = |part: Option<&[usize]>| Some(part?.to_vec());
    (copy(v.get(l..r)), copy(v.get(l..)), copy(v.get(..r)))
}

pub fn ranges(a: u8, b: u8, _v: &[usize]) -> (usize, bool, bool, Range<usize>) {
    let x = usize::from(a)..usize::from(b);
    (x.clone().len(), x.is_empty(), (a..=b).contains(&1), x.end..x.start)
}

pub fn range_loops(a: u8, b: u8, _v: &[usize]) -> (Vec<u8>, usize) {
    let mut all = Vec::new();
    for i in (a..=b).rev().take(2) {
        all.push(i);
    }
    for i in (a..b).take(2) {
        all.push(i);
    }
    (all, (a..=b).count())
}

pub fn vectors(
    a: u8,
    _b: u8,
    v: &[usize],
) -> (Vec<usize>, Option<usize>, (bool, bool, bool), usize) {
    let (mut all, x) = (v.to_vec(), usize::from(a));
    all.push(all.len());
    all.sort_unstable();
    let tests = (v.is_empty(), v.contains(&x), all.binary_search(&x).is_ok());
    (all, v.last().copied(), tests, vec![x; 2].into_iter().count())
}

pub fn sorting(a: u8, b: u8, v: &[usize]) -> (Vec<usize>, Vec<(usize, usize)>) {
    let (x, y, mut all) = (usize::from(a), usize::from(b), v.to_vec());
    all.push(y);
    all.reverse();
    let mut pairs: Vec<(usize, usize)> = all.iter().map(|&i| (i.min(x), i.max(y))).collect();
    all.sort_by_key(|&i| i.min(x));
    pairs.dedup();
    pairs.sort_by_key(|&(first, second)| (second, first));
    (all.iter().cloned().collect(), pairs)
}

fn length(items: impl AsRef<[usize]>) -> usize {
    items.as_ref().len()
}

pub fn queues(
    a: u8,
    _b: u8,
    v: &[usize],
) -> ((Option<usize>, Option<usize>), (Option<usize>, Option<usize>)) {
    let mut queue = VecDeque::new();
    for &x in v.iter().take(usize::from(a)) {
        queue.push_back(x + length(v));
    }
    let popped = (queue.pop_front(), queue.pop_back());
    (popped, (queue.front().copied(), queue.back().copied()))
}

pub fn wide_numbers(a: u8, b: u8, _v: &[usize]) -> (i64, bool, u8) {
    let most = i64::from(a).max(-i64::from(b) + 1).strict_add(9_223_372_036_854_775_805);
    (most, (a..=b).is_empty(), (u128::from(a) + 300 - 300) as u8)
}

pub fn strict_ends(a: u8, b: u8, _v: &[usize]) -> (u8, u8) {
    (*(a..=b).start(), *(a..=b).end())
}

pub fn strict_search(a: u8, _b: u8, v: &[usize]) -> bool {
    v.binary_search(&usize::from(a)).is_ok()
}

pub fn adaptors(a: u8, b: u8, v: &[usize]) -> Vec<(usize, (usize, usize))> {
    let items = v.iter().copied().skip(usize::from(a)).chain(v.iter().map(|x| x + 1));
    items.filter(|&x| x != usize::from(b)).zip(4..9).enumerate().into_iter().collect()
}

pub fn searches(a: u8, _b: u8, v: &[usize]) -> (Option<usize>, bool, Vec<usize>) {
    let x = usize::from(a);
    let found = v.iter().copied().find(|&y| y >= x);
    (found, v.iter().all(|&y| y >= x), v.iter().flat_map(|&y| vec![y; y]).collect())
}

pub fn strict_laziness(_a: u8, _b: u8, v: &[usize]) -> bool {
    v.iter().all(|&y| y - 1 > 5)
}

fn numbered<T: Eq + Hash + Clone>(
    items: &[T],
    key: &T,
) -> (usize, Option<usize>, bool, Option<usize>) {
    let (mut map, mut old) = (HashMap::new(), None);
    for (i, item) in items.iter().enumerate() {
        old = map.insert(item.clone(), i);
    }
    (map.len(), map.get(key).copied(), map.contains_key(key), old)
}

fn as_numbers<T: Hash>(symbol: &T) -> (Option<u8>, Option<usize>) {
    (cast!(symbol, &u8).ok().copied(), cast!(symbol, &usize).ok().copied())
}

pub fn hashing(
    a: u8,
    _b: u8,
    v: &[usize],
) -> ((usize, Option<usize>, bool, Option<usize>), (Option<u8>, Option<usize>)) {
    (numbered(v, &usize::from(a)), as_numbers(&v.len()))
}

struct Grid {
    rows: Vec<Vec<u8>>,
    edits: (u8, u8),
}

const ROWS: usize = 1 + 1;

impl Grid {
    fn new(fill: u8) -> Self {
        let mut x = fill;
        Self {
            edits: (0, {
                x = 1;
                fill
            }),
            rows: vec![vec![x; 2]; ROWS],
        }
    }

    fn raise(&mut self, row: usize, by: &mut u8) -> bool {
        self.edits.0 += 1;
        if *by == 0 {
            return false;
        }
        self.rows[row][1] += *by;
        self.rows[row].push(*by);
        *by -= 1;
        true
    }
}

pub fn borrows(a: u8, b: u8, _v: &[usize]) -> (Vec<Vec<u8>>, (u8, u8), (bool, bool), u8) {
    let (mut grid, mut by) = (Grid::new(a), (b, b));
    let done = (grid.raise(usize::from(a), &mut by.1), grid.raise(0, &mut by.1));
    (grid.rows, grid.edits, done, by.1)
}

trait Step<T> {
    fn once(&mut self, by: T);

    fn twice(&mut self, first: T, second: T) {
        self.once(first);
        self.once(second);
    }
}

struct Countdown(u8);

impl Step<u8> for Countdown {
    fn once(&mut self, by: u8) {
        self.0 -= by;
    }
}

impl Iterator for Countdown {
    type Item = u8;

    fn next(&mut self) -> Option<u8> {
        self.0 = self.0.checked_sub(100)?;
        Some(self.0)
    }
}

fn stepped<S: Step<u8>>(mut stepper: S, by: u8) -> S {
    stepper.twice(by, 1);
    stepper
}

pub fn traits(a: u8, b: u8, _v: &[usize]) -> (Vec<u8>, Option<u8>) {
    (stepped(Countdown(a), b).collect(), Countdown(b).next())
}

fn each(items: impl IntoIterator<Item = usize>, mut visit: impl FnMut(usize) -> bool) -> usize {
    for item in items {
        if !visit(item) {
            return item;
        }
    }
    0
}

pub fn closures(a: u8, b: u8, v: &[usize]) -> (usize, u8, Vec<usize>) {
    let (mut left, mut seen) = (a, Vec::new());
    let goes_on = |x: u8| {
        if x == b {
            return false;
        }
        true
    };
    let last = each(v.to_vec(), |item| {
        seen.push(item);
        left -= 1;
        goes_on(left)
    });
    (last, left, seen)
}

fn store(x: u8) -> u8 {
    x
}

pub fn library_names(a: u8, b: u8, _v: &[usize]) -> Vec<u8> {
    let (mut end, fun) = (vec![a; 1], store(b));
    debug_assert!(fun == b);
    if cfg!(debug_assertions) && fun != b {
        end.push(0);
    }
    end[0] = if cfg!(fuzzing) { 0 } else { fun };
    end
}
