"""The Markdown tables."""

from collections.abc import Callable, Iterable
from statistics import geometric_mean, median

from results import RIVALS, Results, Row, Table, best_rival

OTHER_LENGTHS = " at other lengths"

Column = tuple[str, Callable[[Row], str]]


def figure(value: float) -> str:
    """Two significant digits below 10, else a whole number."""
    return f"{value:,.0f}" if value >= 9.95 else f"{value:#.2g}"


def markdown(header: list[str], rows: Iterable[list[str]]) -> str:
    rule = ["---"] + ["--:"] * (len(header) - 1)
    return "\n".join("| " + " | ".join(cells) + " |" for cells in [header, rule, *rows])


def tabulate(table: Table, corner: str, columns: list[Column]) -> str:
    rows = ([name, *(cell(row) for _, cell in columns)] for name, row in table.items())
    return markdown([corner, *(title for title, _ in columns)], rows)


def rate(name: str) -> Column:
    return name, lambda row: figure(row[name].rate) if name in row else "–"


def gain(row: Row, ours: str, theirs: str) -> float:
    return row[ours].rate / row[theirs].rate


def ratio(ours: str, theirs: str, title: str = "Ratio") -> Column:
    return title, lambda row: figure(gain(row, ours, theirs)) + "×"


def pair(table: Table, corner: str, theirs: str, ours: str) -> str:
    return tabulate(table, corner, [rate(theirs), rate(ours), ratio(ours, theirs)])


def summary(results: Results) -> str:
    rows = []
    for job in [*RIVALS, *(job + OTHER_LENGTHS for job in RIVALS)]:
        table = results.tables[job].values()
        for back_end in reversed(results.back_ends):
            paper = [gain(row, back_end, "linear") for row in table]
            rival = [gain(row, back_end, best_rival(row)) for row in table]
            ratios = [geometric_mean(paper), geometric_mean(rival), min(rival)]
            rows.append([f"{job}, {back_end}", *(figure(value) + "×" for value in ratios)])
    return markdown(["Job and back end", "Against `linear`", "Against the best rival", "Worst row"], rows)


def losses(results: Results) -> str:
    """Every row on which the default back end is slower than something else."""
    rows = []
    for title, table in results.tables.items():
        for name, row in table.items():
            ours = "ours" if "ours" in row else results.best
            if ours in row and gain(row, ours, theirs := best_rival(row)) < 0.995:
                rows.append([f"{title}: {name}", theirs, figure(gain(row, ours, theirs)) + "×"])
    return markdown(["Row", "Faster", "Our speed"], rows) if rows else "No row of this run."


def length(row: Row) -> str:
    start, end = row["linear"].answer.split("..")
    return str(int(end) - int(start))


def distribution(results: Results) -> str:
    lengths = results.longest_lengths
    sigmas, ms = (sorted({key[i] for key in lengths}) for i in range(2))

    def cell(sample: list[int]) -> str:
        return f"{median(sample):g} ({min(sample)}–{max(sample)})"

    rows = ([str(sigma), *(cell(lengths[sigma, m]) for m in ms)] for sigma in sigmas)
    return markdown(["σ", *(f"m = {m}" for m in ms)], rows)


def hostile(results: Results) -> str:
    rows = {f"{job}: {name}": row for job in RIVALS for name, row in results.tables[f"hostile {job}"].items()}
    columns = [*map(rate, ["linear", *results.back_ends]), ratio(results.best, "linear")]
    return tabulate(rows, "Input", columns)


def other_lengths(results: Results, job: str) -> str:
    columns = map(rate, ["linear", *RIVALS[job], *results.back_ends])
    return tabulate(results.tables[job + OTHER_LENGTHS], "Text", list(columns))


def many_patterns(results: Results) -> str:
    def time(name: str) -> Column:
        return name, lambda row: figure(row[name].seconds * 1000) + " ms"

    columns = [time("single searches"), time("one pass"), ratio("one pass", "single searches")]
    return tabulate(results.tables["many patterns"], "Patterns", columns)


def sections(results: Results) -> dict[str, str]:
    tables = results.tables
    matches: Column = ("Matches", lambda row: f"{int(row['linear'].answer):,}")
    find = ["spec", "anagram", "linear", *RIVALS["find"], *results.back_ends, "plain read"]
    longest = ["spec", "linear", *RIVALS["longest"], *results.back_ends]
    return {
        "summary": summary(results),
        "losses": losses(results),
        "find": tabulate(tables["find"], "Text", [matches, *map(rate, find)]),
        "longest": tabulate(tables["longest"], "Text", [("L*", length), *map(rate, longest)]),
        **{job + OTHER_LENGTHS: other_lengths(results, job) for job in RIVALS},
        "distribution": distribution(results),
        "compression": pair(tables["compression"], "Text", "arrays", "compressed"),
        "hostile": hostile(results),
        "interfaces": pair(tables["interfaces"], "Call and text", "linear", "ours"),
        "threads": pair(tables["threads"], "Job and text", "one thread", "all cores"),
        "queries": pair(tables["queries"], "Query and text", "linear", "ours"),
        "many patterns": many_patterns(results),
    }
