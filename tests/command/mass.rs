//! `parikh mass`: its options, its fields, and its hits against a naive search.

use fastrand::Rng;

use crate::support::{Folder, feed, on_file};

/// SAMPLER is C33 H58 N10 O11 S, which weighs 802.400724, and its doubly charged ion is seen at 402.207638.
const PROTEIN: &str = ">p\nWWKSAMPLERWWF\n";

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
fn a_terminus_may_be_modified() {
    let protein = ">p\nMSAMPLERSAMPLERSAMPLER*\n";
    for (options, hits) in [
        ("812.4007 --fixed N-term=4,C-term=6", &["8 _", "15 _"][..]),
        ("812.4007 --fixed N-term=10 --clip-met --missed 0", &["1 _", "8 _", "15 _"]),
        ("812.4007 --fixed protein-C-term=10", &["15 _"]),
        ("802.4007 --fixed protein-C-term=10", &["8 _"]),
        ("812.4007 --variable protein-N-term=10", &[]),
        ("812.4007 --variable 'Protein N-term=10' --clip-met", &["1 protein-N-term+10"]),
        ("812.4007 --variable nterm=4,protein-C-term=6", &["15 N-term+4, protein-C-term+6"]),
        ("812.4007 --variable N-term=4,C-term=6 --max-variable 1", &[]),
        ("812.4007 --variable N-term=4,protein-N-term=6,N-term=5 --clip-met", &[]),
    ] {
        for bytes in [1, 5, 100] {
            let line = format!("mass --enzyme trypsin {options} --verify --output json");
            Folder::new()
                .in_blocks_of(bytes)
                .feed(&line, protein)
                .gives("start modifications", hits);
        }
    }
}

#[test]
fn a_whole_protein_may_lack_its_methionine() {
    let proteins = ">a\nMSAMPLER\n>b\nWSAMPLER\n>c\nMSAMPLERW\n>d\nSAMPLER*\n";
    for bytes in [1, 3, 100] {
        let folder = Folder::new().in_blocks_of(bytes);
        let run = folder.feed("mass -x --clip-met 802.4007 --output json", proteins);
        run.gives("record start", &["a 1", "d 0"]);
        // No other residues make a mass of so many.
        let run = folder.feed("mass -x --clip-met 246.0964 --output json", ">a\nMGGGG\n>e\nLE\n");
        run.gives("record start", &["a 1"]);
        // The enzyme cuts where the methionine is clipped too.
        let run =
            folder.feed("mass --enzyme asp-n --clip-met 190.059 --output json", ">a\nMDGDLE\n");
        run.gives("matched", &["DG"]);
    }
}

#[test]
fn a_final_stop_does_not_hide_the_last_peptide() {
    for bytes in [1, 2, 100] {
        let folder = Folder::new().in_blocks_of(bytes);
        let proteins = ">a\nWKSAMPLE*\n>b\nWKSAMPLE*W\n>c\nWKSAMPLE\n";
        folder
            .feed("mass --enzyme trypsin 646.2996 --output json", proteins)
            .gives("record", &["a", "c"]);
    }
}

#[test]
fn a_site_or_a_mass_that_means_something_else() {
    for (options, phrases) in [
        ("900.1 --variable n=42.0106", &["--variable", "'n'", "N-term"][..]),
        ("900.1 --fixed nK=229.16", &["--fixed", "N-term"]),
        ("900.1 --fixed c=57.02", &["'c'", "C-term"]),
        ("900.1 --fixed Cys=57.02", &["'Cys'", "three-letter"]),
        ("900.1 --variable MET=16", &["'MET'", "three-letter"]),
        ("900.1 --residue Sec=150", &["--residue", "'Sec'"]),
        ("900.1 --variable Acetyl=42", &["'Acetyl'", "N-term"]),
        ("900.1 --variable methyl=14", &["'methyl'", "N-term"]),
        ("900.1 --variable styh=80 --residue c=160", &[]),
        ("2802,2903 --da 2", &[]),
        ("2802,02903 --da 2", &["decimal comma"]),
        ("700,900.25", &[]),
        ("700.25,900", &[]),
        ("802,4007", &["'802,4007'", "decimal comma"]),
        ("700.1,1.478,79", &["'1.478,79'", "decimal comma"]),
        ("1,478.79", &["'1,478.79'", "thousands"]),
        ("900.1,1200.2 --variable STY=80,m=16 --fixed C=57,N=1", &[]),
    ] {
        feed(&format!("mass {options} --output json"), PROTEIN).warns_and_gives(phrases, "", &[]);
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
        ("800 --da -1", "--da"),
        ("800 --missed 1", "--enzyme"),
        ("800 --fixed C=x", "number"),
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

#[test]
fn a_cut_between_blocks_is_no_end_of_a_protein() {
    for bytes in 1..12 {
        let folder = Folder::new().in_blocks_of(bytes);
        let run = |options: &str| {
            folder.feed(
                &format!("mass --alphabet protein {options} --output json"),
                ">a\nMGGGG*W\n>b\nWMGGGG*\n>c\nMGGGG*\n",
            )
        };
        run("256.0964 --fixed protein-C-term=10").gives("record", &["b", "c"]);
        run("256.0964 --fixed protein-N-term=10 --clip-met").gives("record", &["a", "c"]);
        run("246.0964 -x --clip-met").gives("record", &["c"]);
    }
}

/// The second peptide weighs 2^64 of the units that masses are summed in, and then the peak.
#[test]
fn a_mass_that_wraps_around_is_no_hit() {
    let protein = format!(">p\n{}K{}K\n", "L".repeat(200), "W".repeat(18_449));
    let line = "mass 22705.4 --da 1 --residue W=10000,A=1 --enzyme trypsin --missed 0 -c";
    feed(line, protein).prints("0\n");
}
