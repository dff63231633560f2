//! Every mixture of options that is refused. Any other works, if each option fits the text's format.

use super::problem::Problem;

/// The options that only some queries have.
const OWN_OPTIONS: [(&str, &[&str]); 5] = [
    ("within", &["find", "pack", "longest"]),
    ("weights", &["pack", "longest"]),
    ("merge", &["find", "windows"]),
    ("patterns", &["find", "pack"]),
    ("degenerate", &["find", "pack", "windows"]),
];

/// Each is the query and options that are given, or with `!` not given, and what is said of that.
const MIXTURES: &[(&str, &str)] = &[
    // These have a meaning, but no linear algorithm here.
    ("pack circular weights", "pack takes <circular> or <weights>, not both"),
    ("pack circular patterns", "pack takes <circular> or <patterns>, not both"),
    // These have none.
    ("merge whole", "<merge> cannot go with <whole>: whole records never touch"),
    ("step whole", "<step> cannot go with <whole>: a record is then one window"),
    ("case_sensitive ignore_case", "<case_sensitive> cannot go with <ignore_case>"),
    (
        "both_strands protein",
        "<both_strands> cannot go with <alphabet=protein>: a protein has no other strand",
    ),
    ("lines column", "<lines> cannot go with <column>, which makes its own records"),
    ("mass both_strands", "<both_strands> does not apply to mass: a protein has no other strand"),
    ("mass circular", "<circular> does not apply to mass, which weighs a peptide with two ends"),
    ("mass case_sensitive", "<case_sensitive> does not apply to mass"),
    ("mass equate", "<equate> does not apply to mass; <residue> gives a symbol a mass"),
    // These need another.
    ("windows !width !whole", "windows needs <width>, or <whole> for each record's own length"),
    ("trim !merge", "<trim> needs <merge>"),
    ("trim !min", "<trim> needs <min>"),
    ("missed !enzyme", "<missed> needs <enzyme>"),
    ("group_by !column", "<group_by> needs <column>, which has the tokens"),
    ("separator !tokens", "<separator> needs <format=tokens>"),
];

/// `given` has the names of the options that come with `query`.
pub fn check(query: &'static str, given: &[&'static str]) -> Result<(), Problem> {
    let holds = |name: &str| name == query || given.contains(&name);
    let is_met = |term: &str| term.strip_prefix('!').map_or(holds(term), |name| !holds(name));
    let foreign = OWN_OPTIONS.iter().find(|(name, of)| holds(name) && !of.contains(&query));
    if let Some((option, _)) = foreign {
        return Err(problem!(Option, " does not apply to {}", query).about(option));
    }
    match MIXTURES.iter().find(|(terms, _)| terms.split(' ').all(is_met)) {
        Some((_, refusal)) => Err(problem!(Option, refusal)),
        None => Ok(()),
    }
}

/// The names of those of `options` that are given.
pub fn given(options: &[(&'static str, bool)]) -> Vec<&'static str> {
    options.iter().filter(|(_, is_given)| *is_given).map(|&(name, _)| name).collect()
}
