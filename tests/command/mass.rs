//! `parikh mass`: its peak lists, its fields, and its hits against a naive search.

use fastrand::Rng;

use crate::support::{Folder, Run, feed, on_file};

/// SAMPLER is C33 H58 N10 O11 S, which weighs 802.400724, and its doubly charged ion is seen at 402.207638.
const PROTEIN: &str = ">p\nWWKSAMPLERWWF\n";

fn with_peaks(options: &str, peaks: impl AsRef<[u8]>) -> Run {
    Folder::new()
        .with("peaks", peaks)
        .feed(&format!("mass -f peaks {options} --output json"), PROTEIN)
}

#[test]
fn a_hit_has_its_peak_mass_and_error_in_every_output() {
    feed("mass 802.4010,5", PROTEIN)
        .prints("p:4-10\tSAMPLER\tpattern=802.4010\tmass=802.400724\tppm=0.344\n");
    feed("mass 802.4010 --output bed", PROTEIN).prints("p\t3\t10\t802.4010\t0\t.\n");
    on_file("mass 410.2051 --charge 1,2 --variable M=15.994915 --output tsv", "p.fa", PROTEIN)
        .prints(
            "file\trecord\tstart\tend\tmatched\tpattern\tmass\tppm\tcharge\tmodifications\n\
         p.fa\tp\t3\t10\tSAMPLER\t410.2051\t818.395639\t0.01\t2\tM+15.994915\n",
        );
    feed("mass --average --da 0.03 802.94 --output json", PROTEIN)
        .gives("matched charge", &["SAMPLER _"]);
    feed("mass -x 802.4007 --output json", ">a\nSAMPLERK\n>b\nSAMPLER\n").gives("record", &["b"]);
    feed("mass -x 802.4007 -c", ">a\nSAMPLERK\n>b\nSAMPLER\n").prints("1\n");
    feed("mass --ignore-gaps 802.4007 --output json", ">a\n-sam-PLER\n")
        .gives("start matched", &["1 sam-PLER"]);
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
    let spectrum = |fields: &str| format!("BEGIN IONS\r\n{fields}\r\n147.11 20\r\nEND IONS\r\n");
    let mgf = [
        "TITLE=a=1\nPEPMASS=402.2076 900\nCHARGE=1+ and 2+",
        "PEPMASS=801.3935\nCHARGE=1-",
        "TITLE=c\nPEPMASS=268.4742",
    ]
    .map(spectrum)
    .concat();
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
        ("802.4\n1e12\n", 2, "1e12"),
        ("802,4007\n", 1, "comma"),
        ("1,478.7\n", 1, "comma"),
        ("802.4;1\n803,4;1\n", 2, "decimal mark"),
        ("name,mz\na,802.4\n", 2, "--pattern-column"),
        ("BEGIN IONS\nTITLE=a\nEND IONS\n", 3, "no PEPMASS"),
        ("BEGIN IONS\nPEPMASS=802.4\n100 1\n", 2, "cut short"),
        ("BEGIN IONS\nPEPMASS=802.4\nCHARGE=two\nEND IONS\n", 3, "'two'"),
    ] {
        with_peaks("", list).fails(&[&format!("peaks:{line}:"), cause]);
    }
}

#[test]
fn what_makes_no_sense_is_refused() {
    for (options, cause) in [
        ("", "no mass"),
        ("0", "'0'"),
        ("800,x", "'x'"),
        ("800 --ppm -1", "--ppm"),
        ("800 --da nan", "--da"),
        ("800 --da 1 --ppm 1", "cannot be used with"),
        ("800 --charge 0", "--charge"),
        ("800 --fixed G=-60", "--fixed"),
        ("800 --variable M=16 --max-variable 1000000", "--max-variable"),
        ("800 --semi", "--enzyme"),
        ("800 --enzyme saliva", "trypsin"),
        ("800 --circular", "--circular"),
        ("800 --format text", "FASTA"),
    ] {
        assert_eq!(feed(&format!("mass {options}"), PROTEIN).fails(&[cause]).stdout, "");
    }
    on_file("mass 800", "g.fa", ">g\nACGTACGTACGT\n").fails(&["g.fa", "--alphabet protein"]);
}

/// With whole-number masses the naive search is exact, and needs no table of chemistry.
#[test]
fn hits_are_those_of_a_naive_search_wherever_the_blocks_are_cut() {
    let weight =
        |residue: u8| b"?EKP".iter().position(|&it| it == residue).map_or(1000, |it| 50 + 10 * it);
    let mut total = 0;
    for seed in 0..40 {
        let rng = &mut Rng::with_seed(seed);
        let mut protein = |len| Vec::from_iter((0..len).map(|_| b"EEEKKKPPPX"[rng.usize(..10)]));
        let proteins = [30, 0, 400, 3].map(&mut protein);
        let (peaks, cut_ends) = ([10 * rng.usize(6..30), 10 * rng.usize(30..70)], rng.usize(..3));
        let mut expected = Vec::new();
        for (number, protein) in proteins.iter().enumerate() {
            let is_cut = |at: usize| {
                at == 0 || at == protein.len() || protein[at - 1] == b'K' && protein[at] != b'P'
            };
            for (start, end) in (0..protein.len()).flat_map(|start| {
                (start + 1..=protein.len().min(start + 20)).map(move |end| (start, end))
            }) {
                let mass: usize = protein[start..end].iter().map(|&it| weight(it)).sum();
                let is_digested = cut_ends == 0
                    || usize::from(is_cut(start)) + usize::from(is_cut(end)) >= cut_ends
                        && (start + 1..end).filter(|&at| is_cut(at)).count() <= 1;
                let fitting = peaks.iter().filter(|peak| is_digested && peak.abs_diff(mass) <= 10);
                expected.extend(fitting.map(|peak| format!("{number} {start} {end} {peak}")));
            }
        }
        let record = |(number, protein): (usize, &Vec<u8>)| {
            [
                format!(">{number}\n").into_bytes(),
                protein.chunks(3).collect::<Vec<_>>().join(&b'\n'),
                vec![b'\n'],
            ]
            .concat()
        };
        let fasta = proteins.iter().enumerate().flat_map(record).collect::<Vec<u8>>();
        let folder = Folder::new().with("in.faa", fasta).in_blocks_of(rng.usize(1..60));
        let enzyme =
            ["", "--enzyme trypsin --missed 1 --semi", "--enzyme trypsin --missed 1"][cut_ends];
        let line = format!(
            "mass {},{} in.faa --da 10 --ends 0 --residue E=60,K=70,P=80 {enzyme} --verify",
            peaks[0], peaks[1]
        );
        assert_eq!(
            folder.run(&format!("{line} --output json")).rows("record start end pattern"),
            expected,
            "seed {seed}"
        );
        folder.run(&format!("{line} -c")).prints(&format!("{}\n", expected.len()));
        total += expected.len();
    }
    assert!(total > 1000);
}
