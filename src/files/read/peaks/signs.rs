//! Signs that the numbers of a peak list mean something else than they are taken for.

use super::ion::parse_charges;
use super::names::{Name, Quantity};
use super::oddities::Oddity::{self, *};
use super::reading::Reading;
use crate::search::problem::{Doubt, Problem, ProblemKind};
use crate::search::signs::{self, Seen, Sign};

type Test = fn(&Reading<'_>) -> Option<Seen>;

/// These are independent, so each is told.
const OF_MEANING: &[Sign<Test>] = &[
    Sign {
        test: |it| it.noted(NoPrecursor),
        says: "this spectrum has no PEPMASS above 0, so it is passed over, as are any more like it",
    },
    Sign { test: |it| it.noted(StrayLine), says: "{} is no plain mass, so it is passed over" },
    Sign {
        test: |it| it.noted(NoCharge),
        says: "the m/z {} has no charge, so it is taken as a neutral mass; see <charge>",
    },
    Sign {
        test: |it| {
            it.noted(ColumnOfIons).or_else(|| it.remark(is_of_ions).filter(|_| it.is_neutral()))
        },
        says: "{} speaks of ions, but the values are taken as neutral masses; see <charge>",
    },
    Sign {
        test: |it| it.noted(NeutralAsIon),
        says: "the file calls {} a neutral mass, but <charge> takes it as m/z",
    },
    Sign {
        test: |it| it.noted(MassBesideCharge),
        says: "{} beside a charge is tried both as a neutral mass and as m/z; head it 'neutral \
               mass' or 'm/z', or give <charge>",
    },
    Sign {
        test: |it| it.noted(UnsignedCharge),
        says: "this peak's charge has no sign, so it is taken as positive, and goes before \
               <charge>; put the line IONMODE=negative at the top of the file",
    },
    Sign {
        test: |it| it.noted(OpposedCharge),
        says: "this peak's charge is taken as written, though its IONMODE, polarity or adduct has \
               the other sign; write the charge without a sign, to take it as positive or negative by those",
    },
    Sign {
        test: |it| it.noted(UnknownPolarity),
        says: "the polarity {} is neither positive nor negative, so it is passed over",
    },
    Sign {
        test: |it| it.remark(is_of_negative_mode).filter(|_| !it.has_negative_charge()),
        says: "{} speaks of negative ions, but no charge is negative; see <charge=-1>",
    },
    Sign {
        test: |it| it.noted(OtherAdduct).or_else(|| it.remark(Name::has_other_adduct)),
        says: "the adduct in {} is not weighed, since a charge is taken to be of protons; add \
               the difference, as <variable=C-term=21.981944> does for sodium",
    },
    Sign {
        test: |it| it.noted(AverageMasses).or_else(|| it.title_of_isotopes(true)),
        says: "{} speaks of average masses, but monoisotopic ones are searched; see <average>",
    },
    Sign {
        test: |it| it.noted(MonoisotopicMasses).or_else(|| it.title_of_isotopes(false)),
        says: "{} speaks of monoisotopic masses, but <average> searches the others",
    },
    Sign {
        test: |it| Some(it.noted(Modifications)?.weak()),
        says: "the file names the modification {}, which only <fixed> or <variable> applies",
    },
];

/// These are rival explanations of the columns.
const OF_LAYOUT: &[Sign<Test>] = &[
    Sign {
        test: |it| it.noted(OtherFirstColumn),
        says: "the first column of {} is taken for the masses; <pattern_column> picks another",
    },
    Sign {
        test: |it| it.noted(DividingCommas),
        says: "the commas in {} are taken to divide columns, not as part of numbers",
    },
    Sign {
        test: |it| it.noted(UnplacedColumn),
        says: "the header {} has not one word for each column, so its charges are not read; \
               divide the columns by tabs, or see <charge>",
    },
    Sign {
        test: row_numbers,
        says: "values such as {} look like row numbers, times or thousands, not masses; see <pattern_column>",
    },
    Sign {
        test: |it| it.title(is_of_a_precursor).or_else(|| dta_precursor(it)),
        says: "{} looks like a precursor above its fragments, as in a dta file, but the values \
               are each taken as a peptide's; give the precursor alone, or convert the file to MGF",
    },
    Sign {
        test: |it| it.noted(RowAsTitle).or_else(|| it.title(is_spreadsheet_error)),
        says: "{} does not start with a mass, so it is passed over as a title or a comment",
    },
    Sign {
        test: empty_first_cell,
        says: "the first cell of {} is empty, so the next is taken as its mass; see <pattern_column>",
    },
    Sign {
        test: several_masses,
        says: "only the first value of a line such as {} is taken as a mass; put one on each \
               line, or add a header that names the columns",
    },
    Sign {
        test: unheaded_charges,
        says: "a line such as {} seems to hold a charge, which is not read; add a header that \
               calls its column z, or see <charge>",
    },
];

const OF_EMPTINESS: &[Sign<Test>] = &[Sign {
    test: |it| it.noted(NoPrecursor),
    says: "this spectrum has no PEPMASS above 0, nor has any other, so there is no mass to look for",
}];

pub fn explain_emptiness(reading: &Reading<'_>) -> Result<(), Problem> {
    signs::refuse(OF_EMPTINESS, ProblemKind::Malformed, reading)
}

pub fn about(reading: &Reading<'_>) -> impl Iterator<Item = Doubt> {
    signs::strongest(OF_LAYOUT, reading).into_iter().chain(signs::all(OF_MEANING, reading))
}

impl Reading<'_> {
    fn noted(&self, oddity: Oddity) -> Option<Seen> {
        self.oddities.seen(oddity)
    }

    fn title(&self, is_telling: impl Fn(&Name) -> bool) -> Option<Seen> {
        self.titles.iter().find(|title| is_telling(&Name::new(title.0))).map(quote)
    }

    /// A title, or else a row with words after its value.
    fn remark(&self, is_telling: impl Fn(&Name) -> bool) -> Option<Seen> {
        let mut lines = self.titles.iter().chain(&self.bare_rows);
        lines.find(|line| is_telling(&Name::new(line.0))).map(quote)
    }

    fn title_of_isotopes(&self, is_average: bool) -> Option<Seen> {
        Seen::when(self.settings.average != is_average)?;
        self.title(|title| title.is_of_averages() == Some(is_average))
    }

    fn charges(&self) -> impl Iterator<Item = i32> {
        let own = self.list.peaks.iter().flat_map(|peak| &peak.charges);
        self.settings.charges.iter().chain(own).copied()
    }

    fn is_neutral(&self) -> bool {
        self.charges().next().is_none() && !self.is_declared_neutral
    }

    fn has_negative_charge(&self) -> bool {
        self.charges().any(|charge| charge < 0)
    }

    /// The values of each bare row.
    fn fields(&self) -> Vec<Vec<&str>> {
        self.bare_rows.iter().map(|row| fields(row.0)).collect()
    }
}

fn quote(&(text, line): &(&[u8], u64)) -> Seen {
    Seen::quoting(text.trim_ascii()).at_line(line)
}

fn is_of_ions(title: &Name) -> bool {
    matches!(title.quantity_in_words(), Some(Quantity::MassToCharge | Quantity::SinglyCharged(_)))
        || title.has_word(&["charge", "charged", "protonated", "deprotonated"])
            && !title.has(&["neutral"])
}

fn is_of_negative_mode(title: &Name) -> bool {
    title.quantity_in_words() == Some(Quantity::SinglyCharged(-1))
        || title.has_word(&["negative", "neg"])
            && title.has_word(&["mode", "ion", "ions", "ionmode", "polarity", "esi", "maldi"])
}

/// `Precursor m/z: 402.21`.
fn is_of_a_precursor(title: &Name) -> bool {
    title.has(&["precursor", "parent", "pepmass"]) && title.ends_in_a_decimal()
}

fn is_spreadsheet_error(comment: &Name) -> bool {
    comment.has(&["#n/a", "#div/0!", "#value!", "#ref!", "#num!", "#name?"])
}

fn fields(row: &[u8]) -> Vec<&str> {
    let row = str::from_utf8(row).unwrap_or_default().split('#').next().unwrap_or_default();
    let has_points = row.contains('.');
    let is_gap = |it: char| it.is_whitespace() || ";|\"".contains(it) || has_points && it == ',';
    row.split(is_gap).filter(|field| !field.is_empty()).collect()
}

fn number(field: &str) -> Option<f64> {
    field.replace(',', ".").parse().ok()
}

fn decimals(field: &str) -> usize {
    field.split_once(['.', ',']).map_or(0, |(_, decimals)| decimals.len())
}

fn may_be_peptide(field: &str) -> bool {
    number(field).is_some_and(|value| (100.0..10_000.0).contains(&value))
}

/// A whole number that is lighter than any residue, or nothing but light values, or whole numbers
/// beside a column of decimals.
fn row_numbers(it: &Reading<'_>) -> Option<Seen> {
    let values = || it.list.peaks.iter().map(|peak| peak.value.daltons());
    let is_light = |value: f64| it.settings.residues.is_empty() && value < 57.0;
    let counts_up =
        it.list.peaks.len() > 1 && values().zip(1..).all(|(it, row)| it == f64::from(row));
    let rows = it.fields();
    let is_beside_mass = |row: &Vec<&str>| matches!(row[..], [first, second, ..] if decimals(first) == 0 && decimals(second) > 2 && may_be_peptide(second));
    let are_beside_masses = !rows.is_empty() && rows.iter().all(is_beside_mass);
    let are_all_odd = counts_up || values().all(is_light) || are_beside_masses;
    let odd = values().position(|value| are_all_odd || is_light(value) && value.fract() == 0.0)?;
    Some(Seen::quoting(&*it.list.labels.label(odd)))
}

/// A row starts with a tab, and is shorter than one that doesn't.
fn empty_first_cell(it: &Reading<'_>) -> Option<Seen> {
    let rows =
        |is_tabbed| it.bare_rows.iter().filter(move |row| row.0.starts_with(b"\t") == is_tabbed);
    let width = rows(false).map(|row| fields(row.0).len()).max()?;
    rows(true).find(|row| fields(row.0).len() < width).map(quote)
}

/// MH+ and a charge, and then fragments with intensities, of which the first is lighter.
fn dta_precursor(it: &Reading<'_>) -> Option<Seen> {
    let rows = it.fields();
    let [first, second, ..] = &rows[..] else { return None };
    let is_charge = |row: &Vec<&str>| matches!(row[..], [_, field] if field.len() == 1);
    let has_shape = is_charge(first) && !is_charge(second) && rows.iter().all(|row| row.len() == 2);
    (has_shape && number(second[0]) < number(first[0])).then(|| quote(&it.bare_rows[0]))
}

/// Intensities seldom all lie among peptides' masses, with as many decimals as the mass has.
fn several_masses(it: &Reading<'_>) -> Option<Seen> {
    let rows = it.fields();
    Seen::when(rows.iter().flatten().all(|field| may_be_peptide(field)))?;
    let at = rows.iter().position(|row| row.len() > 1)?;
    let mut further = rows.iter().flat_map(|row| row.iter().skip(1));
    let is_ragged = rows.iter().any(|row| row.len() != rows[at].len());
    let least = if rows.len() == 1 || is_ragged { 2 } else { 3 };
    let are_precise = further.all(|field| decimals(field) >= least);
    let is_wide = rows[at].len() > 2 && (rows.len() == 1 || is_ragged);
    let are_alike = rows.iter().all(|row| row.iter().all(|it| decimals(it) == decimals(row[0])));
    let is_sure =
        are_precise || is_wide || are_alike && decimals(rows[at][0]) > usize::from(rows.len() > 1);
    (is_sure || are_alike).then(|| quote(&it.bare_rows[at]).weak_if(!is_sure))
}

/// A column of small whole numbers, unless those charges are searched anyway.
fn unheaded_charges(it: &Reading<'_>) -> Option<Seen> {
    let rows = it.fields();
    let size = |row: &Vec<&str>, place: usize| {
        let field = row.get(place).filter(|field| decimals(field) == 0)?;
        match parse_charges(field.trim_start_matches("z=").as_bytes()).ok()?[..] {
            [charge] if charge.size <= 8 => Some(charge),
            _ => None,
        }
    };
    let column = |place| rows.iter().map(|row| size(row, place)).collect::<Option<Vec<_>>>();
    let charges = (1..rows.first()?.len()).find_map(column)?;
    let is_given = |size: i32| it.charges().take(100).any(|given| given.abs() == size);
    Seen::when(!charges.iter().all(|charge| is_given(charge.size)))?;
    // A list with no intensities often has 1 for each.
    let are_ones = charges.iter().all(|charge| charge.size == 1 && charge.sign.is_none());
    Some(quote(&it.bare_rows[0]).weak_if(are_ones))
}
