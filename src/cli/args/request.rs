//! Turns the arguments of a search into a [`Request`].

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use clap::ColorChoice;

use super::list::List;
use super::{ListArgs, PatternArgs, SearchCommand, SharedArgs, WindowsArgs};
use crate::cli::message::{self, Message};
use crate::cli::request::{OutputFormat, Printed, Request};
use crate::files::{Masses, Origin, Pattern, Problem, Query, Search, TableFile, WindowRules, walk};

/// A query, and the inputs that the command line names.
struct Asked {
    query: Query,
    files: Vec<PathBuf>,
    list: Option<Origin>,
}

impl SearchCommand {
    pub fn into_request(self) -> Result<Request, Message> {
        let (mut asked, within, weights, merge, shared) = match self {
            SearchCommand::Find(args) => {
                let asked = args.pattern.ask(Query::find, Some(args.many))?;
                (asked, args.within.within, Vec::new(), args.merge.merge, args.shared)
            }
            SearchCommand::Pack(super::PackArgs { many, rest: args }) => {
                let asked = args.pattern.ask(Query::pack, Some(many))?;
                (asked, args.within.within, args.weights, false, args.shared)
            }
            SearchCommand::Longest(args) => (
                args.pattern.ask(Query::longest, None)?,
                args.within.within,
                args.weights,
                false,
                args.shared,
            ),
            SearchCommand::Cover(args) => {
                (args.pattern.ask(Query::cover, None)?, None, Vec::new(), false, args.shared)
            }
            SearchCommand::Windows(args) => {
                let query = Query::windows(args.rules());
                (
                    Asked { query, files: args.files, list: None },
                    None,
                    Vec::new(),
                    args.merge.merge,
                    args.shared,
                )
            }
            SearchCommand::Mass(mut args) => {
                let list = args.list.table();
                let masses = match (&list, args.masses.take()) {
                    (Some(file), first_file) => {
                        args.files.splice(..0, first_file.map(PathBuf::from));
                        Masses::listed_in(file.clone())
                    }
                    (None, Some(values)) => super::mass::values(&values)?,
                    (None, None) => return Err("no mass: give MASS or -f, or see --help".into()),
                };
                let (query, list) =
                    (Query::mass(args.chemistry.apply(masses)), list.map(|file| file.origin));
                (Asked { query, files: args.files, list }, None, Vec::new(), false, args.shared)
            }
        };
        asked.query = within.into_iter().fold(asked.query.merge(merge), Query::within);
        if !weights.is_empty() {
            asked.query = asked.query.weights(List::concat(weights));
        }
        asked.into_request(shared)
    }
}

impl WindowsArgs {
    fn rules(&self) -> WindowRules {
        let rules = self.width.map_or_else(WindowRules::of_records, WindowRules::new);
        let mut rules = rules.step(self.step).trim(self.trim).degenerate(self.degenerate);
        for (class, amount) in self.min.iter().flat_map(|list| &list.0) {
            rules = rules.at_least(class, *amount);
        }
        for (class, amount) in self.max.iter().flat_map(|list| &list.0) {
            rules = rules.at_most(class, *amount);
        }
        self.tally.iter().fold(rules, WindowRules::tally)
    }
}

impl ListArgs {
    fn table(&self) -> Option<TableFile> {
        Some(TableFile { origin: origin(self.file.clone()?), column: self.pattern_column.clone() })
    }
}

impl PatternArgs {
    fn ask(
        mut self,
        query: fn(Pattern) -> Query,
        many: Option<super::ManyArgs>,
    ) -> Result<Asked, Message> {
        let list = many.as_ref().and_then(|many| many.list.table());
        if list.is_some() || !self.counts.is_empty() || !self.marked.is_empty() {
            self.files.splice(..0, self.pattern.take().map(PathBuf::from));
        }
        let pattern = match (&list, self.pattern) {
            (Some(file), _) => Pattern::listed_in(file.clone()),
            (None, given) if given.iter().chain(&self.marked).any(|it| it.is_empty()) => {
                return Err("the pattern is empty".into());
            }
            (None, Some(pattern)) => {
                warn_if_file(&pattern, many.is_some());
                Pattern::new(pattern.into_encoded_bytes())
            }
            (None, None) => match &self.marked[..] {
                [] if self.counts.is_empty() => {
                    return Err("no pattern: give PATTERN or --counts, or see --help".into());
                }
                [] => Pattern::counts(List::concat(self.counts)),
                [one] => Pattern::new(one.as_encoded_bytes()),
                _ if many.is_none() => {
                    return Err("only find and pack take -e more than once".into());
                }
                several => Pattern::list(several.iter().map(|it| it.as_encoded_bytes())),
            },
        };
        let query = query(pattern.degenerate(many.is_some_and(|many| many.degenerate)));
        Ok(Asked { query, files: self.files, list: list.map(|file| file.origin) })
    }
}

fn warn_if_file(pattern: &OsString, takes_lists: bool) {
    let path = Path::new(pattern);
    if path.is_file() {
        let advice = if takes_lists {
            "-f reads patterns from a file"
        } else {
            "PATTERN comes before the files"
        };
        message::warn(format!(
            "'{}' names a file, but is taken as the pattern itself; {advice}",
            path.display()
        ));
    }
}

fn origin(path: PathBuf) -> Origin {
    if path == Path::new("-") { Origin::StandardInput } else { Origin::Path(path) }
}

/// Each folder gives way to its files. With none named, those of the current folder.
fn files_below(named: Vec<Origin>, unlisted: &mut Vec<Problem>) -> Vec<Origin> {
    let mut below = |folder: &Path, prefix: &str| -> Vec<Origin> {
        let paths = walk(folder).filter_map(|path| path.map_err(|it| unlisted.push(it)).ok());
        let shorten = |path: PathBuf| path.strip_prefix(prefix).unwrap_or(&path).to_owned();
        paths.map(shorten).map(Origin::Path).collect()
    };
    if named.is_empty() {
        return below(Path::new("."), ".");
    }
    let expand = |file| match file {
        Origin::Path(path) if path.is_dir() => below(&path, ""),
        _ => vec![file],
    };
    named.into_iter().flat_map(expand).collect()
}

impl Asked {
    fn into_request(self, shared: SharedArgs) -> Result<Request, Message> {
        // Warnings heed it too.
        anstream::ColorChoice::write_global(match shared.color {
            ColorChoice::Auto => anstream::ColorChoice::Auto,
            ColorChoice::Always => anstream::ColorChoice::Always,
            ColorChoice::Never => anstream::ColorChoice::Never,
        });
        let files = self.files.into_iter();
        #[cfg(windows)]
        let files = files.flat_map(super::wildcards::expand);
        let mut files: Vec<Origin> = files.map(origin).collect();
        let mut names_files = files.len() > 1;
        let mut unlisted = Vec::new();
        if shared.recursive {
            names_files |= files.is_empty() || files.iter().any(|it| it.name().is_dir());
            files = files_below(files, &mut unlisted);
        } else if files.is_empty() {
            files.push(Origin::StandardInput);
        }
        let is_svg =
            |path: &PathBuf| path.extension().is_some_and(|it| it.eq_ignore_ascii_case("svg"));
        if self.list == Some(Origin::StandardInput) && files.contains(&Origin::StandardInput) {
            return Err("standard input cannot hold both the patterns and the text".into());
        } else if shared.count && shared.output == OutputFormat::Bed {
            return Err("-c cannot go with --output bed: a count has no place".into());
        } else if shared.files_with_matches && shared.output == OutputFormat::Bed {
            return Err("-l cannot go with --output bed: a name has no place".into());
        } else if shared.plot.as_ref().is_some_and(|path| !is_svg(path)) {
            return Err("--plot writes SVG: give it a name that ends in .svg".into());
        }
        Ok(Request {
            search: Search::new(self.query, shared.options())?,
            files,
            unlisted,
            names_files,
            list: self.list,
            printed: match (shared.quiet, shared.count, shared.files_with_matches) {
                (true, ..) => Printed::Nothing,
                (_, true, _) => Printed::Count,
                (.., true) => Printed::Name,
                _ => Printed::Hits,
            },
            output: shared.output,
            splits_lines: shared.lines || shared.whole || shared.invert || shared.column.is_some(),
            verifies: shared.verify,
            plot: shared.plot,
        })
    }
}
