"""Each answer by its definition. Nothing here uses the package."""

import unicodedata
from collections import Counter
from fractions import Fraction
from itertools import combinations_with_replacement, permutations


def distance(symbols, pattern):
    return (Counter(symbols) - Counter(pattern)).total()


def windows(text, width):
    return [(start, text[start : start + width]) for start in range(len(text) - width + 1)]


def stretches(text):
    return list(combinations_with_replacement(range(len(text) + 1), 2))


def find_all(text, pattern, k=0):
    return [at for at, window in windows(text, len(pattern)) if distance(window, pattern) <= k]


def pack(text, pattern, k=0):
    chosen = []
    for start in find_all(text, pattern, k):
        if not chosen or start >= chosen[-1] + len(pattern):
            chosen.append(start)
    return chosen


def longest(text, pattern, k=0):
    fitting = [(s, e) for s, e in stretches(text) if distance(text[s:e], pattern) <= k]
    return max(fitting, key=lambda span: span[1] - span[0])


def cover(text, pattern):
    holding = [(s, e) for s, e in stretches(text) if distance(pattern, text[s:e]) == 0]
    return min(holding, key=lambda span: span[1] - span[0], default=None)


def weight(symbols, weights):
    return sum(weights.get(symbol, 0) for symbol in symbols)


def heaviest(text, pattern, k, weights):
    fitting = [(s, e) for s, e in stretches(text) if distance(text[s:e], pattern) <= k]
    start, end = max(fitting, key=lambda x: (weight(text[x[0] : x[1]], weights), -x[1], x[0]))
    return (start, end) if weight(text[start:end], weights) > 0 else (0, 0)


def heaviest_packing_weight(text, pattern, k, weights):
    starts, best = set(find_all(text, pattern, k)), [0]
    for end in range(1, len(text) + 1):
        start = end - len(pattern)
        is_hit = start in starts and start < end
        best.append(max(best[-1], best[start] + weight(text[start:end], weights) if is_hit else 0))
    return best[-1]


def rich(text, width, at_least, at_most):
    def bound(amount):
        if isinstance(amount, str):
            amount = Fraction(amount.removesuffix("%")) / 100
        return amount * width if isinstance(amount, Fraction) else amount

    def held(window, symbols):
        return sum(symbol in symbols for symbol in window)

    return [
        start
        for start, window in windows(text, width)
        if all(held(window, symbols) >= bound(amount) for symbols, amount in at_least)
        and all(held(window, symbols) <= bound(amount) for symbols, amount in at_most)
    ]


def regions(starts, width):
    inside = {start + offset for start in starts for offset in range(width)}
    firsts = sorted(at for at in inside if at - 1 not in inside)
    return list(zip(firsts, sorted(at + 1 for at in inside if at + 1 not in inside), strict=True))


def many(text, patterns, k=0):
    pairs = ((at, i) for i, pattern in enumerate(patterns) for at in find_all(text, pattern, k))
    return sorted(pairs)


def fold(text, ignore_case=False, ignore_accents=False, letters=False, equate=()):
    """The searched symbols, and the position of each. Right for Latin and Cyrillic letters."""

    def plain(symbol):
        if ignore_accents:
            symbol = unicodedata.normalize("NFD", symbol)[0]
        return symbol.lower() if ignore_case or letters else symbol

    def is_kept(symbol):
        return symbol.isalpha() if letters else not (ignore_accents and symbol == "\u0301")

    def equated(symbol):
        same = {symbol}
        classes = [{plain(s) for s in symbols if is_kept(s)} for symbols in equate]
        for _ in classes:
            same = same.union(*(members for members in classes if members & same))
        return min(same)

    positions = [at for at, symbol in enumerate(text) if is_kept(symbol)]
    return [equated(plain(text[at])) for at in positions], positions


def unpaired(window, pattern, is_degenerate):
    """The fewest symbols of `window` that are left over, of all ways to pair the two off."""
    codes = {"R": "AG", "Y": "CT", "N": "ACGT"} if is_degenerate else {}
    return min(
        sum(
            base not in code + codes.get(code, "")
            for base, code in zip(order, pattern, strict=True)
        )
        for order in permutations(window)
    )


def in_dna(text, width, is_hit, both_strands=False, ignore_gaps=False, circular=False, whole=False):
    """The spans of the windows for which `is_hit` holds on a strand. No width is the whole."""
    places = [at for at, base in enumerate(text) if not (ignore_gaps and base == "-")]
    count, width = len(places), width or len(places)
    if not 0 < width <= count or whole and width != count:
        return []
    places += [at + len(text) for at in places]
    bases = "".join((text * 2)[at] for at in places).upper().replace("U", "T")
    strands = [bases, bases.translate(str.maketrans("ACGT", "TGCA"))][: 1 + both_strands]
    return [
        (places[start], places[start + width - 1] + 1)
        for start in range(count if circular and not whole else count - width + 1)
        if any(is_hit(strand[start : start + width]) for strand in strands)
    ]
