//! Peak lists as instruments, converters and spreadsheets write them: understood whole, or named.

use crate::packing::gzip;
use crate::support::{Folder, Run};

/// SAMPLER is C33 H58 N10 O11 S, which weighs 802.400724. Its ions are seen at 803.4080, 402.2076
/// and 268.4742, and in negative mode at 801.3935 and 400.1931.
const PROTEIN: &str = ">p\nWWKSAMPLERWWF\n";

fn named(name: &str, options: &str, peaks: impl AsRef<[u8]>) -> Run {
    let line = format!("mass --enzyme trypsin -f {name} {options} --output json");
    Folder::new().with(name, peaks).feed(&line, PROTEIN)
}

fn with_peaks(options: &str, peaks: impl AsRef<[u8]>) -> Run {
    named("peaks", options, peaks)
}

fn spectrum(fields: &str) -> String {
    format!("BEGIN IONS\n{fields}\n147.11 20\nEND IONS\n")
}

#[test]
fn lists_are_read_as_people_save_them() {
    for (options, list, written) in [
        ("", "# run 4\n\n402.2076\t1200\n1500.5 3\n", "402.2076"),
        ("", "\u{feff}m/z,Intensity\r\n402.2076,1200\r\n,\r\n1500,3\r\n", "402.2076"),
        ("", "Sample 1\nm/z;Intensity\n402,2076;12,5\n1.500,5;3\n", "402,2076"),
        ("", "mass\n402,2076\n", "402,2076"),
        ("", "402,2076 12\n", "402,2076"),
        ("", "\"402,2076\",\"12\"\n", "402,2076"),
        ("", "4.022076e2, 12\n", "4.022076e2"),
        ("", "m/z\n1500.5\nm/z\n402.2076\n", "402.2076"),
        ("--da 1", "402,120.5\n", "402"),
        ("--da 1", "402 n=120\n", "402"),
        ("--pattern-column 1", "402.2076,12\n", "402.2076"),
        ("--pattern-column M/Z", "Nr;m/z\n1;402,2076\n2;1500\n", "402,2076"),
        ("--pattern-column 2", "1,402.2076\n2,1500\n", "402.2076"),
    ] {
        with_peaks(&format!("--charge 2 {options}"), list)
            .gives("matched pattern", &[&format!("SAMPLER {written}")]);
    }
    with_peaks("", "Nr,m/z\n7,802.4007\n").warns_and_gives(
        &["peaks:1:", "--pattern-column"],
        "",
        &[],
    );
}

#[test]
fn a_spectrums_own_charge_goes_first() {
    let mgf = [
        "TITLE=a=1\nPEPMASS=402.2076 900\nCHARGE=1+ and 2+",
        "PEPMASS=801.3935\nCHARGE=1-",
        "TITLE=c\nPEPMASS=268.4742",
    ]
    .map(spectrum)
    .concat()
    .replace('\n', "\r\n");
    let (fields, rows) = ("pattern charge", ["a=1 2", "801.3935 -1", "c 3"]);
    with_peaks("--charge 3", &mgf).gives(fields, &rows);
    with_peaks("", format!("COM=x\nCHARGE=2+,3+\n{mgf}")).gives(fields, &rows);
    with_peaks("", &mgf).warns_and_gives(&["peaks:14:", "--charge"], fields, &rows[..2]);
}

#[test]
fn a_bad_peak_is_named_with_its_line() {
    for (list, line, cause) in [
        ("802.4\nnan\n", 2, "'nan'"),
        ("inf\n", 1, "'inf'"),
        ("802.4\n\n-5\n", 3, "'-5'"),
        ("802.4\nn/a\n", 2, "'n/a'"),
        ("802.4\nCHARGE=2+\n", 2, "'CHARGE=2+'"),
        ("802.4\n1e12\n", 2, "1e12"),
        ("802,4007\n", 1, "comma"),
        ("1,478.7\n", 1, "comma"),
        ("1 478;5\n", 1, "'1 478'"),
        ("802.4;1\n803,4;1\n", 2, "decimal mark"),
        (",mass\n0,802.4\n", 2, "--pattern-column"),
        ("\"\",\"mz\",\"z\"\n\"1\",402.2,2\n", 2, "--pattern-column"),
        ("m/z,z\n402.2,2.5\n", 2, "'2.5'"),
        ("m/z,z\n402,2,2\n", 2, "more cells"),
        ("name,mz\na,802.4\n", 2, "--pattern-column"),
        ("BEGIN IONS\nTITLE=a\nEND IONS\n", 1, "no PEPMASS"),
        ("BEGIN IONS\nPEPMASS=802.4\n100 1\n", 2, "cut short"),
        ("BEGIN IONS\nPEPMASS=802.4\nCHARGE=two\nEND IONS\n", 3, "'two'"),
    ] {
        with_peaks("", list).fails(&[&format!("peaks:{line}:"), cause]);
    }
    with_peaks("", spectrum(&"x".repeat(1 << 20))).fails(&["peaks:2:", "1 MiB"]);
    let packed = gzip(spectrum("PEPMASS=802.4").repeat(2000).as_bytes());
    with_peaks("", [&packed[..], b"x"].concat()).fails(&["peaks:8001:", "gzip"]);
}

#[test]
fn a_list_with_no_peak_is_refused() {
    for (options, list) in [("", ""), ("", "# m/z\n"), ("--pattern-column mz", "mz,z\n,2\n")] {
        with_peaks(options, list).fails(&["peaks", "no mass"]);
    }
}

#[test]
fn mgf_is_read_as_its_writers_have_it() {
    for (fields, charges) in [
        ("PEPMASS=402.2076 900 2+\nCHARGE=3+", &["2"][..]),
        ("CHARGE=3+\nPEPMASS=402.2076\t900\t2", &["2"]),
        ("PEPMASS=402.2076 900 0\nCHARGE=2.0+", &["2"]),
        ("PEPMASS=402.2076 2+", &["2"]),
        ("PEPMASS=402.207,900\nCHARGE=+2", &["2"]),
        ("PEPMASS=(402.2076, None)\nCHARGE=2", &["2"]),
        ("pepmass = 402,2076\ncharge = 1+, 2+ and 3+", &["2"]),
        ("PRECURSOR_MZ=402.2076\nPRECURSOR_CHARGE=2\nPRECURSOR_MASS=802.4", &["2"]),
        ("PRECURSOR_MZ=268.4742\nPEPMASS=402.2076\nCHARGE=2+/3+", &["2"]),
        ("PEPMASS=402.2076 9 2+\nPEPMASS=268.4742 9 3+", &["2", "3"]),
        ("PEPMASS=802.4007\nCHARGE=Mr", &["_"]),
        ("PEPMASS=801.3935\nCHARGE=1\nIONMODE=Negative", &["-1"]),
        ("POLARITY=-\nPEPMASS=400.1931 9 2", &["-2"]),
        ("PEPMASS=801.3935\nCHARGE=1\nADDUCT=[M-H]-", &["-1"]),
        ("PEPMASS=402.2076\nCHARGE=0\nADDUCT=[M+2H]2+\nIONMODE=N/A", &["2"]),
        ("PEPMASS=402.2076 900 None\nCHARGE=2\nADDUCT=-\nIONMODE=Positive", &["2"]),
        ("PEPMASS=803.4080\nADDUCT=M+H\nCOMMENT=not M+Na", &["1"]),
    ] {
        with_peaks("", spectrum(fields)).gives("charge", charges);
    }
    let [twice, thrice, minus] =
        ["PEPMASS=402.2076", "PEPMASS=268.4742", "PEPMASS=801.3935"].map(spectrum);
    let joined = format!("# a\nCHARGE=2+\nMASS=Monoisotopic\n{twice}CHARGE=3+\n{thrice}");
    with_peaks("", joined).gives("charge", &["2", "3"]);
    with_peaks("--charge 1", format!("IONMODE=negative\n{minus}")).gives("charge", &["-1"]);
    with_peaks("", format!("CHARGE=2+\n402.2076 9\n{twice}")).gives("charge", &["2", "2"]);
    with_peaks("", "COM=a, b\nCHARGE=1+,2+\n803.4080 9\n402.2076\n").gives("charge", &["1", "2"]);
    with_peaks("", format!("ADDUCT=[M+2H]2+\n{twice}")).gives("charge", &["2"]);
    let neutral = spectrum("PEPMASS=802.4007\nCHARGE=Mr");
    with_peaks("", format!("CHARGE=2+\n{neutral}")).gives("charge", &["_"]);
    with_peaks("--charge -2", spectrum("PEPMASS=801.3935\nCHARGE=1-")).gives("charge", &["-1"]);
}

#[test]
fn what_mgf_says_and_is_not_honoured_is_named() {
    let good = spectrum("PEPMASS=402.2076\nCHARGE=2+");
    let with = |fields: &str| spectrum(&format!("PEPMASS=500.1\n{fields}"));
    for (options, before, phrases) in [
        ("", spectrum("PEPMASS=0.0\nMSLEVEL=1").repeat(2), ["peaks:1:", "no PEPMASS"]),
        ("", spectrum("TITLE=survey"), ["peaks:1:", "passed over"]),
        ("", spectrum("PEPMASS=-1"), ["peaks:1:", "passed over"]),
        ("", with("CHARGE=1+\nADDUCT=M+H2"), ["peaks:4:", "'M+H2'"]),
        ("", with("CHARGE=1+\nADDUCT=[M+Na]+"), ["peaks:4:", "'[M+Na]+'"]),
        ("", with("CHARGE=1+\nION=[M+H-H2O]+"), ["peaks:4:", "--variable"]),
        ("", with("CHARGE=1+\nNAME=leupeptin M+K"), ["peaks:4:", "M+K"]),
        ("", with("CHARGE=1+\nIONMODE=negative"), ["peaks:2:", "IONMODE"]),
        ("", with("CHARGE=1\nIONMODE=both"), ["peaks:4:", "'both'"]),
        ("--charge -1", with("CHARGE=1"), ["peaks:2:", "IONMODE=negative"]),
        ("", "MASS=Average\n".into(), ["peaks:1:", "--average"]),
        ("", "900.5 seq(b-SAM)\n".into(), ["peaks:1:", "seq(b-SAM)"]),
    ] {
        with_peaks(options, before + &good).warns_and_gives(&phrases, "charge", &["2"]);
    }
    let modified = |mgf: String| with_peaks("", format!("MODS=Oxidation (M)\n{mgf}"));
    modified(with("CHARGE=2+")).warns_and_gives(&["Oxidation", "--fixed"], "", &[]);
    modified(good).gives("charge", &["2"]);
    with_peaks("--fixed M=16", with("CHARGE=2+\nMODS=Oxidation (M)")).gives("", &[]);
    with_peaks("", with("CHARGE=2+\nMODS=")).gives("", &[]);
}

#[test]
fn a_header_says_what_the_values_are() {
    for (options, list, charges) in [
        ("", "m/z\tz\n402.2076\t2\n268.4742\t3+\n", &["2", "3"][..]),
        ("--charge 3", "mz,Intensity,Charge\n402.2076,9,2.0\n268.4742,9,\n", &["2", "3"]),
        ("", "Run 4\n\nm/z;\"a; b\";Charge State\n402,2076;\"1;5\";2\n", &["2"]),
        ("", "m/z  intensity  z\n402.2076  9  2\n", &["2"]),
        ("", "m/z,Height,z\nTh,counts,e\n402.2076,9,2\n", &["2"]),
        ("", "m/z,z,Mode,Ion\n801.3935,1,negative,b7\n402.2076,2,HCD,y7\n", &["-1", "2"]),
        ("--pattern-column mz", "# run 4\nrt mz z\n12.5 402.2076 2\n# end\n", &["2"]),
        ("--pattern-column 2", "1 802.4007\n2 900.1\n", &["_"]),
        ("", "802.4007\t1200.5\n", &["_"]),
        ("", "# mz charge\n402.2076 2\n", &["2"]),
        ("", "Mass [m/z],CS [z],z,Polarity\n801.3935,,1,Negative\n", &["-1"]),
        ("", "mz,adduct\n402.2076,[M+2H]2+\n", &["2"]),
        ("--pattern-column mz", "z,note,mz\n2,\"a\nb\",402.2076\n3,,268.4742\n", &["2", "3"]),
        ("", "MH+ [Da]\tz\n803.4080\t2\n", &["1"]),
        ("", "[M-H]-\n801.3935\n", &["-1"]),
        ("", "Neutral mass,z\n802.4007,2\n", &["_"]),
        ("--pattern-column mass", "m/z\tMass\tCharge\n402.2076\t802.4007\t2\n", &["_"]),
        ("--charge 1", "mass,z\n402.2076,2\n", &["2"]),
        ("", "# from run.mzML, negative control\nMonoisotopic mass\n802.4007\n", &["_"]),
        ("", "802.4007 1200.5\n900.1234 80.25\n", &["_"]),
        ("--charge 2", "402.2076 900 2\n500.1 90 2\n", &["2"]),
        ("", "m/z,z\n402.2076 2\n", &["2"]),
        ("", "m/z,z\n802.4007,Mr\n", &["_"]),
        ("--pattern-column mass", "id,mass\n#1,802.4007\n", &["_"]),
        ("", "# worked out from m/z\nNeutral mass\n802.4007\n", &["_"]),
        ("", "# charged species, as neutral masses\n802.4007\n", &["_"]),
        ("", "Precursor list 2\n802.4007\n", &["_"]),
        ("", "mass,note\n802.4007,x\n900.1234,M+Na nearby\n950.1234,x\n", &["_"]),
        ("--charge -1", "Ion mode: negative\n801.3935\n", &["-1"]),
    ] {
        with_peaks(options, list).gives("charge", charges);
    }
}

#[test]
fn what_a_list_says_and_is_not_honoured_is_named() {
    for (options, list, phrases, charges) in [
        ("", "m/z,Intensity\n803.4080,9\n", ["'m/z'", "--charge"], &[][..]),
        ("", "# MH+ values\n803.4080\n", ["MH+", "--charge"], &[]),
        ("", "m/z,z\n402.2076,2\n268.4742,0\n", ["peaks:3:", "--charge"], &["2"]),
        ("", "mass,z\n402.2076,2\n802.4007,2\n", ["'mass'", "both"], &["2", "_"]),
        ("--charge 1", "Neutral mass\n802.4007\n", ["neutral", "--charge"], &[]),
        ("--charge 1", "m/z rel. int. z\n402.2076 9 2\n", ["peaks:1:", "not read"], &[]),
        ("--charge 1", "Ion mode: negative\n801.3935\n", ["negative", "--charge -1"], &[]),
        ("--charge 1", "[M+Na]+\n825.3899\n", ["Na", "--variable"], &[]),
        ("", "Average mass\n802.94\n", ["'Average mass'", "--average"], &[]),
        ("--average", "# monoisotopic\n802.4007\n", ["peaks:1:", "--average"], &[]),
        ("", "802.4007 752.3527\n", ["peaks:1:", "first value"], &["_"]),
        ("", "700.25,802.4007,900.5\n1000.5\n", ["'700.25,802.4007,900.5'", "first"], &[]),
        ("", "402.2076 2\n268.4742 3\n", ["peaks:1:", "--charge"], &[]),
        ("", "402.2076 900 2\n268.4742 80 3\n", ["peaks:1:", "column z"], &[]),
        ("", "m/z,Intensity,z\nn/a,9,2\n402.2076,9,2\n", ["peaks:2:", "passed over"], &["2"]),
        ("", "about 900.12\t9\n802.4007\t9\n", ["peaks:1:", "passed over"], &["_"]),
        ("", "802.4007\t90\n#DIV/0!\t9\n", ["peaks:2:", "passed over"], &["_"]),
        ("", "802.4007\t90\n\t1200\n", ["peaks:2:", "empty"], &["_"]),
        ("", "802.4007\n1 478.79\n", ["'1'", "thousands"], &["_"]),
        ("", "803.4080 [M+H]+\n", ["peaks:1:", "--charge"], &[]),
        ("", "1 802.4007\n", ["'1'", "--pattern-column"], &[]),
        ("", "1200 802.4007\n1377 900.1234\n", ["'1200'", "--pattern-column"], &[]),
        ("", "RT m/z\n12.5 802.4007\n", ["'RT m/z'", "--pattern-column"], &[]),
        ("", "803.4080 2\n147.11 20.5\n260.2 90.0\n", ["dta", "MGF"], &[]),
        ("--charge 2", "Precursor: 402.2076\n147.11 20\n", ["fragments", "MGF"], &[]),
        ("", "COM=a list of m/z\n803.4080\n", ["peaks:1:", "--charge"], &[]),
        ("", "# these are mz\n803.4080\n", ["peaks:1:", "--charge"], &[]),
        ("", "Charged species\n803.4080 90\n", ["peaks:1:", "--charge"], &[]),
        ("", "MH+\nSample\n803.4080\n", ["MH+", "--charge"], &[]),
        ("", "1.478,79\n", ["'1.478'", "thousands"], &[]),
        ("--pattern-column 1", "# run 4\n802,4007\n", ["peaks:2:", "commas"], &[]),
        ("--residue J=1", "1\n2\n3\n", ["'1'", "row numbers"], &[]),
    ] {
        with_peaks(options, list).warns_and_gives(&phrases, "charge", charges);
    }
}

#[test]
fn other_formats_of_spectra_are_refused_by_name() {
    for (name, content, format) in [
        ("a", "402.2076 900 2\n147.11 20\n", "pkl"),
        ("a.pkl", "\n402.2076 900 2.0\n147.11 20\n", "pkl"),
        ("a.pkl", "500.1 9 2\n\n402.2076 900 12\n147.11 20\n", "pkl"),
        ("a.DTA", "803.4080 2\n147.11 20\n", "dta"),
        ("a", "Name: x/2\nNum peaks: 1\n147.11 20\n", "msp"),
        ("a", "H\tExtractor\tx\nS\t7\t7\t402.2076\nZ\t2\t803.408\n147.11 20\n", "ms2"),
        ("a", "MTD\tmzTab-version\t1.0.0\n", "mzTab"),
        ("a", "ACCESSION: X\nPK$PEAK: m/z int.\n  147.11 20\n", "MassBank"),
        ("a", "##TITLE=x\n##JCAMP-DX=5\n147.11 20\n", "JCAMP"),
        ("a", "peaklist start\nmz=402.2076\n147.11\t20\n", "apl"),
        ("a", ">compound x\n>ms2\n147.11 20\n", "SIRIUS"),
        ("a", "<?xml version=\"1.0\"?>\n", "mzML"),
    ] {
        for options in ["", "--pattern-column 1"] {
            named(name, options, content).fails(&[format, "MGF"]);
        }
    }
}

/// Each list has a hit, so only a sure sign warns.
#[test]
fn further_columns_warn_only_if_they_are_unlike_intensities() {
    for (list, phrases) in [
        ("802.4007 12345.6789\n", &[][..]),
        ("802.4007 900.25\n", &["first value"]),
        ("802.4007 900.25\n700.1234 800.25\n", &[]),
        ("802.4007 900 800\n", &["first value"]),
        ("802.4007 900 800\n700.1234 600 500\n", &[]),
        ("802.4 900.2\n", &["first value"]),
        ("802.4 900.2\n700.1 600.3\n", &[]),
        ("802.40 900.20\n700.10 600.30\n", &["first value"]),
        ("802 900\n", &[]),
        ("Run 4\n802.4007 752.3527\n", &["first value"]),
        ("mass\tother\n802.4007\t752.3527\n", &[]),
        ("802.4007\t90\n\t900.1234\t80\n", &[]),
        ("802.4007 1\n900.1234 1\n", &[]),
        ("802.4007 2\n900.1234 2\n", &["column z"]),
        ("802.4007 1+\n900.1234 1+\n", &["column z"]),
        ("802.4007 2\n802.4007 90\n", &[]),
        ("57\n802.4007\n", &[]),
    ] {
        let run = with_peaks("--da 0.5 -m 1", list);
        run.warns_and_gives(phrases, "matched", &["SAMPLER"]);
    }
    with_peaks("", "702.4 900.2\n700.1 600.3\n").warns_and_gives(&["first value"], "", &[]);
    with_peaks("--residue J=1", "1\n").gives("", &[]);
}
