"""Weaves all mutants into one source tree, so that one build serves them all.

A site is an expression or a body that has mutants. It becomes a `match` with an arm for itself and
one for each mutant, and PARIKH_MUTANTS picks the arms at run time.
"""

import re
from collections import defaultdict
from collections.abc import Container, Iterator
from dataclasses import dataclass, field

import tree_sitter_rust
from listing import Mutant
from tree_sitter import Language, Node, Parser

# Each process appends the sites that it reaches to the file PARIKH_REACHED.
SWITCH = """
mod mutation {
    use std::sync::atomic::{AtomicU32, Ordering::Relaxed};
    use std::{collections::HashMap, env::var, fs::File, io::Write, sync::LazyLock};

    /// For each site, 0 until it is reached, and then 1 more than its arm.
    static ARMS: [AtomicU32; 1 << 16] = [const { AtomicU32::new(0) }; _];

    #[inline]
    pub fn arm(site: u16) -> u32 {
        match ARMS[site as usize].load(Relaxed) {
            0 => reach(site),
            known => known - 1,
        }
    }

    #[cold]
    fn reach(site: u16) -> u32 {
        static LOG: LazyLock<File> =
            LazyLock::new(|| File::options().append(true).open(var("PARIKH_REACHED").unwrap()).unwrap());
        static CHOSEN: LazyLock<HashMap<u16, u32>> = LazyLock::new(|| {
            let pairs = var("PARIKH_MUTANTS").unwrap();
            let pairs = pairs.split(' ').filter_map(|pair| pair.split_once(':'));
            pairs.map(|(site, arm)| (site.parse().unwrap(), arm.parse().unwrap())).collect()
        });
        (&*LOG).write_all(&site.to_ne_bytes()).unwrap();
        let arm = CHOSEN.get(&site).copied().unwrap_or(0);
        ARMS[site as usize].store(arm + 1, Relaxed);
        arm
    }

    pub fn followed_by<I: Iterator>(first: I, rest: Vec<I::Item>) -> std::iter::Chain<I, std::vec::IntoIter<I::Item>> {
        first.chain(rest)
    }
}
"""
# These two lints fire only in a full build, where one mutant would fail them all.
ALLOWANCES = "#![allow(warnings, unconditional_panic, arithmetic_overflow)]\n"
MARK = re.compile(rb"/\*(?:<(\d+):(\d+)|>)\*/")
CONSTANTS = {"const_item", "static_item", "const_block", "type_arguments", "array_type"}
PARSER = Parser(Language(tree_sitter_rust.language()))


@dataclass
class Site:
    number: int
    node: Node
    arms: dict[int, tuple[Mutant, bytes]] = field(default_factory=dict)  # from 1


def text_of(node: Node | None) -> bytes:
    return (node and node.text) or b""


def ancestry(node: Node | None) -> Iterator[Node]:
    while node:
        yield node
        node = node.parent


def descendants(node: Node) -> Iterator[Node]:
    yield node
    for child in node.children:
        yield from descendants(child)


def is_constant(node: Node) -> bool:
    """Whether the compiler may work it out, when there is no environment to ask."""
    for part in ancestry(node):
        owner = part.parent
        if part.type in CONSTANTS or (owner and part == owner.child_by_field_name("length")):
            return True
        if part.type == "function_item":
            return b"const" in text_of(part).split(b"fn ")[0]
    return True


def changed_node(root: Node, start: int, end: int, name: str) -> Node:
    """The least expression that holds the change, and means the same between parentheses."""
    found = root.named_descendant_for_byte_range(start, end)
    if ": delete match arm " in name:
        return next(node for node in ancestry(found) if node.type == "match_expression")
    if ": delete field " in name:
        return next(node for node in ancestry(found) if node.type == "struct_expression")
    if not re.search(r": (replace (\W+ with|match guard) |delete \W)", name):
        parents = (node for node in ancestry(found) if node.type == "function_item")
        return next(parents).children[-1]
    # Another operator may bind otherwise, so a chain of them is one site.
    assert found
    while found.type == "binary_expression" and found.parent and found.parent.type == found.type:
        found = found.parent
    return found


class Loom:
    """The sites of some files. A mutant in a `const fn` or in an array's length has none."""

    def __init__(self, sources: dict[str, str], mutants: list[Mutant]) -> None:
        self.sources = {file: source.encode() for file, source in sources.items()}
        self.roots = {file: PARSER.parse(source).root_node for file, source in self.sources.items()}
        self.sites: list[Site] = []
        self.places: dict[str, dict[Node, Site]] = defaultdict(dict)
        by_node: dict[tuple[str, Node], Site] = {}
        for mutant in mutants:
            file, source, span = mutant.file, self.sources[mutant.file], mutant.span
            start, end = (len(sources[file][:index].encode()) for index in (span.start, span.stop))
            node = changed_node(self.roots[file], start, end, mutant.name)
            if (file, node) not in by_node:
                by_node[file, node] = site = Site(len(self.sites), node)
                places = self.uses(file, node) if is_constant(node) else [(file, node)]
                if not places or any(place in self.places[user] for user, place in places):
                    continue
                self.sites.append(site)
                for user, place in places:
                    self.places[user][place] = site
            before, after = source[node.start_byte : start], source[end : node.end_byte]
            if ": delete field " in mutant.name:
                after = after.removeprefix(b",")
            arms = by_node[file, node].arms
            arms[len(arms) + 1] = mutant, b" ".join([before, mutant.replacement.encode(), after])

    def uses(self, home: str, value: Node) -> list[tuple[str, Node]]:
        """Where the constant with this value is used, if that is only at run time."""
        item = value.parent
        if not item or item.type != "const_item":
            return []
        name = text_of(item.child_by_field_name("name"))
        folder = home.removesuffix(".rs").removesuffix("/mod")
        is_public = item.children[0].type == "visibility_modifier"
        uses = []
        for file, source in self.sources.items():
            sees_it = (is_public or file.startswith(folder)) and b"const %s:" % name not in source
            if name not in source or not (file == home or sees_it):
                continue
            for node in descendants(self.roots[file]):
                if node.type != "identifier" or node.text != name or node.parent in (item, None):
                    continue
                if any(part.type == "use_declaration" for part in ancestry(node)):
                    continue
                if is_constant(node):
                    return []
                assert node.parent
                uses.append((file, node.parent if node.parent.type == "scoped_identifier" else node))
        return uses

    def weave(self, file: str, left_out: Container[str]) -> bytes:
        """The file, with each of its mutants but those of these names."""
        source, places = self.sources[file], self.places[file]
        holders = {holder for place in places for holder in ancestry(place)}

        def woven(node: Node) -> bytes:
            if node not in holders:
                return source[node.start_byte : node.end_byte]
            text, copied = b"", node.start_byte
            for child in node.children:
                text += source[copied : child.start_byte] + woven(child)
                copied = child.end_byte
            text += source[copied : node.end_byte]
            return switched(places[node], text, left_out) if node in places else text

        text = woven(self.roots[file])
        if not file.startswith("src/kernel/slab/"):
            # Each arm repeats its calls, so forced inlining would grow exponentially with depth.
            text = text.replace(b"#[inline(always)]", b"#[inline]")
        if file != "src/lib.rs":
            return text
        # Many mutants use `vec!`, which a `no_std` crate has only where it imports it.
        text = text.replace(b"extern crate alloc;", b"#[macro_use] extern crate alloc;")
        return ALLOWANCES.encode() + text + SWITCH.encode()


def switched(site: Site, original: bytes, left_out: Container[str]) -> bytes:
    arms = {arm: text for arm, (mutant, text) in site.arms.items() if mutant.name not in left_out}
    if not arms:
        return original

    def marked(arm: int, text: bytes) -> bytes:
        return b"/*<%d:%d*/%s/*>*/" % (site.number, arm, text)

    def choice(first: bytes, form: bytes) -> bytes:
        cases = [marked(arm, b"%d => %s," % (arm, form % text)) for arm, text in arms.items()]
        # With the original first, the compiler blames a mutant of another type.
        return b"match %s { 0 => %s,\n%s\n_ => loop {} }" % (picked, first, b"\n".join(cases))

    picked = b"crate::mutation::arm(%d)" % site.number
    function = site.node.parent
    if site.node.type == "match_expression":  # It may be a statement with no semicolon.
        return marked(0, choice(original, b"%s"))
    if not function or function.type != "function_item":
        return marked(0, b"(%s)" % choice(original, b"%s"))
    if not re.match(rb"impl \w*Iterator", text_of(function.child_by_field_name("return_type"))):
        return marked(0, b"{ %s }" % choice(b"return " + original, b"return %s"))
    # Two iterators differ in type, so the function returns both, one of them empty.
    own = b"(%s == 0).then(move || %s).into_iter().flatten()" % (picked, original)
    other = choice(b"Vec::new()", b"Vec::from_iter(%s)")
    return marked(0, b"{ crate::mutation::followed_by(%s, %s) }" % (own, other))


def arm_at(woven: bytes, offset: int) -> tuple[int, int] | None:
    """The innermost site that holds this byte, and the arm."""
    entered = []
    for mark in MARK.finditer(woven, 0, offset):
        if mark[1]:
            entered.append((int(mark[1]), int(mark[2])))
        else:
            entered.pop()
    return entered[-1] if entered else None
