//! A random search in the library's terms.

use parikh::search::{Molecule, Options, Pattern, Query, WindowRules};
use parikh::{Amount, spec::Bound};

use super::search::{Job, Search};

/// All but `lines`, which is for files alone.
pub fn options(model: &Search) -> Options {
    let format = format!("{:?}", model.format).parse().expect("the formats have the same names");
    let mut options = Options::new().format(format).verify(model.verify);
    options = options.whole(model.whole).letters(model.letters);
    options = options.both_strands(model.both_strands).circular(model.circular);
    options = options.ignore_gaps(model.ignore_gaps);
    options = model.separator.into_iter().fold(options, Options::separator);
    options = model.equate.iter().map(|pair| model.spell(pair)).fold(options, Options::equate);
    if model.is_sequence() { options.alphabet(Molecule::Dna) } else { options }
}

pub fn query(model: &Search) -> Query {
    let pattern = match model.many {
        true => Pattern::list(model.patterns.iter().map(|pattern| model.spell(pattern))),
        false => Pattern::new(model.spell(&model.patterns[0])),
    }
    .degenerate(model.degenerate);
    let mut query = match model.job {
        Job::Find => Query::find(pattern),
        Job::Pack => Query::pack(pattern),
        Job::Longest => Query::longest(pattern),
        Job::Cover => Query::cover(pattern),
        Job::Windows => Query::windows(rules(model)),
    };
    if let Some(weights) = &model.weights {
        query = query.weights(weights.iter().map(|&(it, weight)| (model.spell(&[it]), weight)));
    }
    model.k.into_iter().fold(query.merge(model.merge), |query, k| query.within(k as u64))
}

fn rules(model: &Search) -> WindowRules {
    let rules = model.width.map_or_else(WindowRules::of_records, |it| WindowRules::new(it as u64));
    let mut rules = rules.step(model.step as u64).trim(model.trim).degenerate(model.degenerate);
    let per_mille = |share: u64| -> Amount {
        format!("{}.{}%", share / 10, share % 10).parse().expect("it is a percentage")
    };
    for (class, bound) in &model.rules {
        let class = model.spell(class);
        rules = match *bound {
            Bound::AtLeast(count) => rules.at_least(class, Amount::count(count)),
            Bound::AtMost(count) => rules.at_most(class, Amount::count(count)),
            Bound::AtLeastShare(share, _) => rules.at_least(class, per_mille(share)),
            Bound::AtMostShare(share, _) => rules.at_most(class, per_mille(share)),
            _ => unreachable!("the model has no other bound"),
        };
    }
    model.tally.iter().map(|class| model.spell(class)).fold(rules, WindowRules::tally)
}
