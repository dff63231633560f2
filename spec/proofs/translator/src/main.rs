//! Translates a small subset of Rust to Coq, and refuses the rest. See docs/proving.md.
//!
//! `translator LIST FOLDER`: each line of LIST is a Rust file, then those of its functions that are
//! wanted. They and all that they need go to FOLDER, in one Coq file for each Rust file. The Rust
//! must compile: nothing that rustc checks is checked again.

mod body;
mod calls;
mod expressions;
mod items;
mod program;
mod types;

use program::Program;
use std::{collections::BTreeMap, collections::BTreeSet, env, error::Error, fs, process::ExitCode};
use syn::spanned::Spanned;

/// The Coq names, as `module.name`, that a definition mentions.
type Needs = BTreeSet<String>;

fn refuse<T>(place: &impl Spanned, what: &str) -> syn::Result<T> {
    Err(syn::Error::new(place.span(), format!("outside the subset: {what}")))
}

fn locate(path: &str, error: &syn::Error) -> String {
    format!("{path}:{}: {error}", error.span().start().line)
}

#[derive(Default)]
struct Output {
    /// For each module, the others that it needs, and its definitions.
    modules: BTreeMap<String, (BTreeSet<String>, String)>,
    begun: Needs,
    finished: Needs,
}

impl Output {
    /// Adds a definition, after all that it needs.
    fn add(&mut self, program: &Program, name: &str) -> Result<(), String> {
        let (module, _) = name.split_once('.').expect("names are qualified");
        if module == "std" || self.finished.contains(name) {
            return Ok(());
        }
        let (path, mut needs) = (&program.modules[module].path, Needs::new());
        let item = program.items.get(name).ok_or(format!("{path}: there is no {name}"))?;
        if !self.begun.insert(name.into()) {
            return Err(format!("{path}: outside the subset: the recursion of {name}"));
        }
        let text = items::define(program, item, &mut needs).map_err(|e| locate(path, &e))?;
        needs.iter().try_for_each(|need| self.add(program, need))?;
        let (imports, definitions) = self.modules.entry(module.into()).or_default();
        let homes = needs.iter().filter_map(|need| need.split('.').next());
        imports.extend(homes.filter(|home| ![module, "std"].contains(home)).map(String::from));
        // Importing again keeps the new name from hiding one of the library's.
        *definitions += &format!("\n{text}\nImport Datatypes std.\n");
        self.finished.insert(name.into());
        Ok(())
    }
}

fn run() -> Result<(), Box<dyn Error>> {
    let [_, list, folder] = &Vec::from_iter(env::args())[..] else {
        return Err("usage: translator LIST FOLDER".into());
    };
    let read = |path: &str| fs::read_to_string(path).map_err(|error| format!("{path}: {error}"));
    let (mut program, mut wanted) = (Program::default(), Vec::new());
    program.read("std.rs", include_str!("std.rs.txt"))?;
    for line in read(list)?.lines().filter(|line| !line.starts_with('#')) {
        let mut words = line.split_whitespace();
        let Some(path) = words.next() else { continue };
        let module = program.read(path, &read(path)?).map_err(|error| locate(path, &error))?;
        wanted.extend(words.map(|function| format!("{module}.{function}")));
    }
    program.check_imports()?;
    let mut output = Output::default();
    wanted.iter().try_for_each(|name| output.add(&program, name))?;
    for (module, (imports, definitions)) in output.modules {
        let path = &program.modules[&module].path;
        let imports = imports.iter().map(|other| format!("From Parikh Require Code.{other}.\n"));
        let head = format!("(* Translated from {path}. *)\nFrom Parikh Require Import Rust.std.\n");
        let text = head + &String::from_iter(imports) + &definitions;
        fs::write(format!("{folder}/{module}.v"), text)?;
    }
    Ok(())
}

fn main() -> ExitCode {
    run()
        .inspect_err(|error| eprintln!("{error}"))
        .map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}
