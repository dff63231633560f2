//! What the name of a column, or an MGF key, says of its values.

/// A fact about an ion, other than its m/z.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fact {
    Charge,
    Polarity,
    Adduct,
    /// "Mode" or "ion", which may be a polarity or an adduct, or something else altogether.
    Vague,
}

/// What sort of value a peak is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quantity {
    MassToCharge,
    /// MH+ or [M-H]-: the ion with this one charge, whatever the charge of the one that was seen.
    SinglyCharged(i32),
    Neutral,
    /// "Mass", which people also write over m/z.
    Mass,
}

/// A name in lower case, to be compared without regard to its blanks and punctuation.
pub struct Name(String);

impl Name {
    pub fn new(written: &[u8]) -> Name {
        Name(String::from_utf8_lossy(written).to_lowercase().replace('\u{2212}', "-"))
    }

    /// Its letters and digits alone.
    pub fn plain(&self) -> String {
        self.0.chars().filter(char::is_ascii_alphanumeric).collect()
    }

    pub fn has(&self, parts: &[&str]) -> bool {
        parts.iter().any(|part| self.0.contains(part))
    }

    pub fn has_word(&self, words: &[&str]) -> bool {
        self.0.split(|it: char| !it.is_alphanumeric()).any(|word| words.contains(&word))
    }

    pub fn fact(&self) -> Option<Fact> {
        let plain = self.plain();
        let owners = ["precursor", "prec", "parent", "assumed", "peptide", "scan", "exp"];
        match owners.iter().find_map(|it| plain.strip_prefix(it)).unwrap_or(&plain) {
            "z" | "charge" | "charges" | "chargez" | "csz" | "chargestate" | "chargestates" => {
                Some(Fact::Charge)
            }
            "ionmode" | "ionizationmode" | "ionisationmode" | "polarity" => Some(Fact::Polarity),
            "adduct" | "adducts" | "adducttype" | "adductionname" => Some(Fact::Adduct),
            "mode" | "ion" | "iontype" | "ionization" => Some(Fact::Vague),
            _ => (plain == "precursortype").then_some(Fact::Adduct),
        }
    }

    /// Whether it is a key of Mascot's that bears on the masses.
    pub fn is_parameter(&self) -> bool {
        self.fact().is_some() || ["mass", "mods", "itmods"].contains(&self.plain().as_str())
    }

    pub fn ends_in_a_decimal(&self) -> bool {
        let last = self.0.rsplit([' ', '\t', ':', '=', ',', ';']).find(|word| !word.is_empty());
        last.is_some_and(|word| word.contains('.') && word.parse::<f64>().is_ok())
    }

    /// The same as [`Name::quantity`] for a title, where `mz` may be part of a name such as mzML.
    pub fn quantity_in_words(&self) -> Option<Quantity> {
        let is_plain = self.has(&["m/z"]) || self.has_word(&["mz"]);
        self.quantity().filter(|&it| it != Quantity::MassToCharge || is_plain)
    }

    pub fn quantity(&self) -> Option<Quantity> {
        let plain = self.plain();
        let has_plain = |parts: &[&str]| parts.iter().any(|part| plain.contains(part));
        Some(
            if self.has(&["m/z", "mz", "m.z", "m_z"])
                || has_plain(&["masstocharge", "masscharge", "moverz", "pepmass"])
            {
                Quantity::MassToCharge
            } else if self.has(&["m-h]", "m-h)", "mh-"]) || self.0.ends_with("m-h") {
                Quantity::SinglyCharged(-1)
            } else if self.has(&["m+h", "m + h", "mh+"]) || self.has_word(&["mh"]) {
                Quantity::SinglyCharged(1)
            } else if self.has(&["neutral", "weight", "uncharged", "decon"])
                || self.has_word(&["mr", "mw"])
            {
                Quantity::Neutral
            } else if self.has(&["mass"]) {
                Quantity::Mass
            } else if plain == "precursor" {
                Quantity::MassToCharge
            } else {
                return None;
            },
        )
    }

    /// Whether it speaks of average masses, or of monoisotopic ones. An "average m/z" is a mean
    /// of measurements.
    pub fn is_of_averages(&self) -> Option<bool> {
        let is_mass = self.quantity().is_some_and(|it| it != Quantity::MassToCharge);
        let is_average = self.has(&["average", "avg"]) && is_mass;
        let is_monoisotopic = self.has(&["monoiso"]) || self.has_word(&["mono"]);
        (is_average || is_monoisotopic).then_some(!is_monoisotopic)
    }

    /// Whether it names an ion that is charged by more than protons, as `[M+Na]+` is.
    pub fn has_other_adduct(&self) -> bool {
        self.has(&["m+na", "m+k", "m+nh4", "m+li", "m+cl", "mna+"])
    }
}
