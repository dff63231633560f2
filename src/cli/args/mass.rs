//! The arguments of `parikh mass`.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};

use clap::Args;
use clap::builder::{PossibleValue, PossibleValuesParser};

use super::list::{self, List};
use super::{ListArgs, SharedArgs};
use crate::chemistry::Enzyme;
use crate::cli::message::Message;
use crate::files::Masses;

const CHEMISTRY: &str = "Chemistry";

#[derive(Args, Debug)]
#[command(mut_arg("file", |arg| arg.help("Peaks, as MGF or one a line, in place of MASS").value_name("PEAKS")))]
pub struct MassArgs {
    /// Observed masses in daltons, or with --charge m/z
    #[arg(value_name = "MASS[,MASS]", allow_negative_numbers = true)]
    pub(super) masses: Option<OsString>,

    /// Files to search; none, or -, is standard input
    #[arg(value_name = "FILE")]
    pub(super) files: Vec<PathBuf>,

    #[command(flatten)]
    pub(super) list: ListArgs,

    #[command(flatten)]
    pub(super) chemistry: ChemistryArgs,

    #[command(flatten)]
    pub(super) shared: SharedArgs,
}

#[derive(Args, Debug)]
pub struct ChemistryArgs {
    /// The tolerance, in parts per million of the observed neutral mass [default: 10]
    #[arg(long, value_name = "X", conflicts_with = "da", allow_negative_numbers = true, help_heading = CHEMISTRY)]
    ppm: Option<f64>,

    /// The tolerance, in daltons
    #[arg(long, value_name = "X", allow_negative_numbers = true, help_heading = CHEMISTRY)]
    da: Option<f64>,

    /// The values are m/z, tried at each of these charges unless a peak has its own
    #[arg(long, value_name = "2,3", value_delimiter = ',', allow_hyphen_values = true, help_heading = CHEMISTRY)]
    charge: Vec<i32>,

    /// Use average masses, not monoisotopic ones
    #[arg(long, help_heading = CHEMISTRY)]
    average: bool,

    /// Add this to each such residue, or to N-term, C-term, protein-N-term or protein-C-term; may be repeated
    #[arg(long, value_name = "C=57.021464", value_parser = list::masses, help_heading = CHEMISTRY)]
    fixed: Vec<List<f64>>,

    /// This may be added to such residues, or to such a terminus; may be repeated
    #[arg(long, value_name = "M=15.994915", value_parser = list::masses, help_heading = CHEMISTRY)]
    variable: Vec<List<f64>>,

    /// The most variable modifications in one hit [default: 2]
    #[arg(long, value_name = "N", requires = "variable", help_heading = CHEMISTRY)]
    max_variable: Option<u32>,

    /// Both ends of a hit are this enzyme's cuts, or the record's ends
    #[arg(long, value_name = "NAME", ignore_case = true, value_parser = enzymes(), help_heading = CHEMISTRY)]
    enzyme: Option<String>,

    /// One such end is enough
    #[arg(long, requires = "enzyme", help_heading = CHEMISTRY)]
    semi: bool,

    /// The most cuts inside a hit [default: 2]
    #[arg(long, value_name = "N", requires = "enzyme", help_heading = CHEMISTRY)]
    missed: Option<u32>,

    /// A protein that starts with M may also start after it
    #[arg(long, help_heading = CHEMISTRY)]
    clip_met: bool,

    /// Give a symbol this mass; may be repeated
    #[arg(long, value_name = "X=111.0", value_parser = list::masses, help_heading = CHEMISTRY)]
    residue: Vec<List<f64>>,

    /// What is added to a hit's residues in place of water
    #[arg(long, value_name = "MASS", allow_negative_numbers = true, help_heading = CHEMISTRY)]
    ends: Option<f64>,
}

fn enzymes() -> PossibleValuesParser {
    Enzyme::ALL.iter().map(|enzyme| PossibleValue::new(enzyme.name()).help(enzyme.rule())).into()
}

impl ChemistryArgs {
    pub(super) fn apply(self, mut masses: Masses) -> Masses {
        masses = masses.average(self.average).semi(self.semi).clip_met(self.clip_met);
        masses = self.ppm.into_iter().fold(masses, Masses::ppm);
        masses = self.da.into_iter().fold(masses, Masses::da);
        masses = self.charge.into_iter().fold(masses, Masses::charge);
        masses = self.max_variable.into_iter().fold(masses, Masses::max_variable);
        masses = self.enzyme.as_deref().into_iter().fold(masses, Masses::enzyme);
        masses = self.missed.into_iter().fold(masses, Masses::missed);
        masses = self.ends.into_iter().fold(masses, Masses::ends);
        type Add = fn(Masses, &str, f64) -> Masses;
        let by_site: [(_, Add); 3] = [
            (self.fixed, Masses::fixed_at),
            (self.variable, Masses::variable_at),
            (self.residue, Masses::residues),
        ];
        for (lists, add) in by_site {
            for (site, mass) in List::concat(lists) {
                masses = add(masses, &String::from_utf8_lossy(&site), mass);
            }
        }
        masses
    }
}

/// The masses of the first argument.
pub fn values(argument: &OsStr) -> Result<Masses, Message> {
    let text = argument.to_string_lossy();
    if Path::new(argument).is_file() && text.parse::<f64>().is_err() {
        return Err(format!("'{text}' names a file, not a mass; -f reads peaks from a file").into());
    }
    Ok(Masses::from(&*text))
}
