//! From keywords, which the package has checked and put in plain form, to the library's builders.

use std::path::PathBuf;

use parikh::Backend;
use parikh::files::{Format, Masses, Options, Pattern, Query, WindowRules};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use super::Problem;
use crate::amount::GivenAmount;

type Symbols = Vec<u8>;

struct Keywords<'a, 'py>(&'a Bound<'py, PyDict>);

impl<'py> Keywords<'_, 'py> {
    fn get<V: FromPyObjectOwned<'py>>(&self, name: &str) -> PyResult<Option<V>> {
        self.0.get_item(name)?.map(|value| value.extract().map_err(Into::into)).transpose()
    }

    fn all<V: FromPyObjectOwned<'py>>(&self, name: &str) -> PyResult<Vec<V>> {
        Ok(self.get(name)?.unwrap_or_default())
    }

    fn parsed<V>(&self, name: &str) -> PyResult<Option<V>>
    where
        V: std::str::FromStr<Err = parikh::files::Problem>,
    {
        let parse = |text: String| text.parse().map_err(|e| Problem::raise(self.0.py(), &e));
        self.get(name)?.map(parse).transpose()
    }
}

/// Calls each builder method whose keyword of the same name was given.
macro_rules! apply {
    ($keywords:ident, $builder:ident: $($name:ident),*) => {
        $(if let Some(value) = $keywords.get(stringify!($name))? {
            $builder = $builder.$name(value);
        })*
    };
}

pub fn read(
    command: &str,
    keywords: &Bound<'_, PyDict>,
) -> PyResult<(Query, Options, Option<Format>)> {
    let keywords = &Keywords(keywords);
    let mut query = match command {
        "find" => Query::find(pattern(keywords)?),
        "pack" => Query::pack(pattern(keywords)?),
        "longest" => Query::longest(pattern(keywords)?),
        "cover" => Query::cover(pattern(keywords)?),
        "windows" => Query::windows(rules(keywords)?),
        "mass" => Query::mass(masses(keywords)?),
        _ => return Err(PyValueError::new_err(format!("{command:?} is no search"))),
    };
    apply!(keywords, query: within, merge);
    if let Some(weights) = keywords.get::<Vec<(Symbols, i64)>>("weights")? {
        query = query.weights(weights);
    }
    let format = keywords.parsed("format")?;
    Ok((query, options(keywords, format)?, format))
}

fn pattern(keywords: &Keywords<'_, '_>) -> PyResult<Pattern> {
    let mut pattern = if let Some(counts) = keywords.get::<Vec<(Symbols, u64)>>("counts")? {
        Pattern::counts(counts)
    } else if let Some(list) = keywords.get::<Vec<Symbols>>("pattern_list")? {
        Pattern::list(list)
    } else if let Some(path) = keywords.get::<PathBuf>("pattern_file")? {
        match keywords.get::<String>("pattern_column")? {
            Some(column) => Pattern::column(path, &column),
            None => Pattern::file(path),
        }
    } else {
        Pattern::new(keywords.all::<u8>("pattern")?)
    };
    apply!(keywords, pattern: degenerate);
    Ok(pattern)
}

fn rules(keywords: &Keywords<'_, '_>) -> PyResult<WindowRules> {
    let mut rules = keywords.get("width")?.map_or_else(WindowRules::of_records, WindowRules::new);
    for (class, amount) in keywords.all::<(Symbols, GivenAmount)>("min")? {
        rules = rules.at_least(class, amount.parse()?);
    }
    for (class, amount) in keywords.all::<(Symbols, GivenAmount)>("max")? {
        rules = rules.at_most(class, amount.parse()?);
    }
    apply!(keywords, rules: step, trim, degenerate);
    Ok(keywords.all::<Symbols>("tally")?.into_iter().fold(rules, WindowRules::tally))
}

fn masses(keywords: &Keywords<'_, '_>) -> PyResult<Masses> {
    let path = keywords.get::<PathBuf>("pattern_file")?;
    let mut masses = match (path, keywords.get::<String>("pattern_column")?) {
        (Some(path), Some(column)) => Masses::column(path, &column),
        (Some(path), None) => Masses::file(path),
        (None, _) => match keywords.get::<String>("typed_masses")? {
            Some(typed) => Masses::from(typed.as_str()),
            None => Masses::new(keywords.all::<String>("masses")?),
        },
    };
    apply!(keywords, masses: ppm, da, average, max_variable, semi, missed, clip_met, ends);
    if let Some(enzyme) = keywords.get::<String>("enzyme")? {
        masses = masses.enzyme(&enzyme);
    }
    masses = keywords.all("charge")?.into_iter().fold(masses, Masses::charge);
    for (site, shift) in keywords.all::<(String, f64)>("fixed")? {
        masses = masses.fixed_at(&site, shift);
    }
    for (site, shift) in keywords.all::<(String, f64)>("variable")? {
        masses = masses.variable_at(&site, shift);
    }
    for (symbol, mass) in keywords.all("residue")? {
        masses = masses.residue(symbol, mass);
    }
    Ok(masses)
}

fn options(keywords: &Keywords<'_, '_>, format: Option<Format>) -> PyResult<Options> {
    let mut options = format.into_iter().fold(Options::new(), Options::format);
    apply!(keywords, options: separator, ignore_case, ignore_accents, letters, lines, whole);
    apply!(keywords, options: case_sensitive, both_strands, circular, ignore_gaps, verify, threads);
    apply!(keywords, options: records, invert, max_count);
    type Name = fn(Options, &str) -> Options;
    let named: [(_, Name); 3] = [
        ("encoding", Options::encoding),
        ("column", Options::column),
        ("group_by", Options::group_by),
    ];
    for (keyword, set) in named {
        options = keywords.get::<String>(keyword)?.as_deref().into_iter().fold(options, set);
    }
    if let Some(molecule) = keywords.parsed("alphabet")? {
        options = options.alphabet(molecule);
    }
    if let Some(name) = keywords.get::<String>("backend")? {
        options = options.backend(Backend::from_name(&name).ok_or_else(|| {
            let names: Vec<&str> = Backend::available().map(|backend| backend.name()).collect();
            PyValueError::new_err(format!("this CPU has no backend {name:?}, only {names:?}"))
        })?);
    }
    Ok(keywords.all::<Symbols>("equate")?.into_iter().fold(options, Options::equate))
}
