"""The SVG charts."""

from pathlib import Path

import matplotlib
from matplotlib.figure import Figure
from matplotlib.ticker import StrMethodFormatter

from results import RIVALS, Results, best_rival

# Told apart by shape as well as by colour.
STYLES = {"linear": ("#777777", "s"), "best rival": ("#d55e00", "^"), "scalar": ("#56b4e9", "D")}
VECTOR_STYLE = ("#003f88", "o")


def throughput(results: Results) -> Figure:
    figure = Figure(figsize=(9, 7.5), layout="constrained")
    for axes, job in zip(figure.subplots(1, 2, sharex=True, sharey=True), RIVALS):
        table = results.tables[job]
        for name in dict.fromkeys([*STYLES, results.best]):
            rates = [row[best_rival(row) if name == "best rival" else name].rate for row in table.values()]
            colour, marker = STYLES.get(name, VECTOR_STYLE)
            axes.scatter(rates, list(table), color=colour, marker=marker, label=name, s=28, zorder=2)
        axes.set(title=job, xscale="log", xlabel="million bytes a second (further right is faster)")
        axes.set_ylim(len(table) - 0.4, -0.6)
        axes.xaxis.set_major_formatter(StrMethodFormatter("{x:,.0f}"))
    figure.legend(*axes.get_legend_handles_labels(), loc="outside upper center", ncols=4, frameon=False)
    return figure


def scaling(results: Results) -> Figure:
    figure = Figure(figsize=(9, 3.6), layout="constrained")
    for axes, job in zip(figure.subplots(1, 2, sharey=True), RIVALS):
        table = results.tables[f"{job} against n"]
        for name in dict.fromkeys(["linear", "scalar", results.best]):
            colour, marker = STYLES.get(name, VECTOR_STYLE)
            seconds = [row[name].seconds for row in table.values()]
            axes.loglog([int(n) for n in table], seconds, color=colour, marker=marker, label=name)
        axes.set(title=job, xlabel="text length n, in bytes")
    figure.axes[0].set_ylabel("seconds")
    figure.axes[0].legend(frameon=False)
    return figure


def distribution(results: Results) -> Figure:
    figure = Figure(figsize=(9, 3.2), layout="constrained")
    lengths = results.longest_lengths
    sigmas, ms = (sorted({key[i] for key in lengths}) for i in range(2))
    for axes, sigma in zip(figure.subplots(1, len(sigmas), sharey=True), sigmas):
        axes.boxplot([[length / m for length in lengths[sigma, m]] for m in ms], whis=(0, 100), widths=0.6)
        axes.set_xticks(range(1, len(ms) + 1), [str(m) for m in ms])
        axes.set(title=f"σ = {sigma}", xlabel="pattern length m", ylim=(0, 1.04))
    figure.axes[0].set_ylabel("L* / m")
    return figure


def draw(results: Results, folder: Path) -> None:
    matplotlib.rcParams["svg.fonttype"] = "none"
    matplotlib.rcParams["svg.hashsalt"] = "parikh"
    folder.mkdir(exist_ok=True)
    for chart in [throughput, scaling, distribution]:
        figure = chart(results)
        for axes in figure.axes:
            axes.grid(color="#e4e4e4")
            axes.spines[["top", "right"]].set_visible(False)
        figure.savefig(folder / f"{chart.__name__}.svg", metadata={"Date": None})
