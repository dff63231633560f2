//! A search that cannot mean what its user meant says so, once, and names the option that helps.

use std::path::Path;

use crate::support::{Folder, feed, on_file};

const DNA: &str = ">s\nAAGTCAANN\n";

#[test]
fn a_pattern_that_means_something_else() {
    let warns = |line: &str, text: &str, phrases: &[&str], starts: &[&str]| {
        feed(&format!("{line} --output json"), text).warns_and_gives(phrases, "start", starts);
    };
    warns("find GTY", DNA, &["'Y' in 'GTY'", "--degenerate"], &[]);
    warns("pack an", DNA, &["'n'", "--degenerate"], &["6"]);
    warns("find --counts S=2,A=1", DNA, &["'S'", "--degenerate"], &[]);
    warns("find LBE", ">p\nMLDEF\n", &["'B'", "--degenerate"], &[]);
    warns("find PEP", DNA, &["'P'", "DNA", "--alphabet"], &[]);
    warns("find GT-C", DNA, &["'-'", "--ignore-gaps"], &[]);
    warns("longest -x ta?", "at\ncat\n", &["'?'", "-k"], &["0"]);
    warns("find ca?", "a cat\n", &["'?'", "-k"], &[]);
    warns("find --format tokens a,b", "b a\n", &["','", "--separator"], &[]);
    warns("find Leu-Asp", ">p\nMLDEF\n", &["'Leu-Asp'", "three-letter"], &[]);
    warns("cover LeuAsp", ">p\nMLDEF\n", &["'LeuAsp'", "three-letter"], &[]);
    warns("find 'LEU ASP'", ">p\nMLDEF\n", &["three-letter"], &[]);
    warns("find LEUASPGLU", ">p\nMLDEF\n", &["three-letter"], &[]);
    warns("find LDpSE", ">p\nMLDEF\n", &["'pS'", "brackets"], &[]);
    warns("find LD*E", ">p\nMLDEF\n", &["'*'", "stop"], &[]);
    warns("find LDEpSpT", ">p\nMLDEF\n", &["'pS'", "brackets"], &[]);
    warns("find --counts N=1,A=1,R=0", ">s\nCC\n", &[], &[]);
    warns("find -x ta?", "at?\n", &["'?'", "-k"], &["0"]);
    warns("find --letters ta?", "at\n", &["'?'", "-k"], &["0"]);
    warns("find TA?", ">s\nCCAT?CC\n", &["'?'", "-k"], &["2"]);
    // These are meant as they stand.
    warns("find MET", ">p\nLTEM\n", &[], &["1"]);
    warns("find NN", DNA, &[], &["7"]);
    warns("find --counts A=1,N=1", DNA, &[], &["6"]);
    warns("find no?", "or no?\n", &[], &["3"]);
    warns("find 1+1?", "two\n", &[], &[]);
    warns("find --format bytes no?", "yes\n", &[], &[]);
    warns("find -d --counts S=2,A=1", DNA, &[], &[]);
    warns("find METALA", ">p\nMLDEF\n", &[], &[]);
    warns("find MET*", ">p\nMET*\n", &[], &["0"]);
    warns("find LpSe", ">p\nMLDEF\n", &[], &[]);
    warns("find --case-sensitive LDpSE", ">p\nMLDEF\n", &[], &[]);
    warns("find N[K]L", ">p\nMLDEF\n", &[], &[]);
    warns("find A[ST]C", "text\n", &[], &[]);
    warns("find Ax", ">p\nMLDEF\n", &["--degenerate"], &[]);
    warns("find A[ST]BpS*", "text\n", &[], &[]);
}

#[test]
fn a_class_that_means_something_else() {
    let warns = |rule: &str, text: &str, phrases: &[&str]| {
        feed(&format!("windows -w 4 {rule}=4 --output json"), text).warns_and_gives(
            phrases,
            "",
            &[],
        );
    };
    warns("--min CpG", DNA, &["'CpG'", "pair"]);
    warns("--tally CpG --min A", DNA, &["'CpG'", "pair"]);
    warns("--min S", DNA, &["'S'", "--degenerate"]);
    warns("--min RYS", DNA, &["'R'", "--degenerate"]);
    warns("--min CY", DNA, &["'Y'", "--degenerate"]);
    warns("--min GUR", DNA, &["'R'", "--degenerate"]);
    warns("--min BZJW", ">p\nMLDEF\n", &["'B'", "--degenerate"]);
    warns("--min BZJ", "text\n", &[]);
    warns("--min QE", DNA, &["'Q'", "--alphabet"]);
    warns("--min B", ">p\nMLDEF\n", &["'B'", "--degenerate"]);
    warns("--min Cys", ">p\nMLDEF\n", &["'Cys'", "three-letter"]);
    for meant in ["N", "X", "GCS", "RYSWKMN", "CUY", "CTY", "C=4 -d --tally S --min C"] {
        warns(&format!("--min {meant}"), DNA, &[]);
    }
    warns("--min SX", ">p\nMLDEF\n", &[]);
}

#[test]
fn an_alignment_is_named_by_its_format() {
    for (text, format) in [
        ("CLUSTAL O(1.2.4) multiple sequence alignment\n\na  MKSAM\n", "Clustal"),
        ("MUSCLE (3.8) multiple sequence alignment\n\na  MKSAM\n", "Clustal"),
        ("# STOCKHOLM 1.0\na  MKSAM\n//\n", "Stockholm"),
        ("PileUp\n\n  MSF: 5  Type: P  Check: 12  ..\n", "MSF"),
        ("!!AA_MULTIPLE_ALIGNMENT 1.0\n", "MSF"),
        ("#nexus\nbegin data;\n", "Nexus"),
        (" 2 5\nalpha     MKSAM\nbeta      MKSAV\n", "PHYLIP"),
        ("2 22\nArchaeopt1MKSAMMKSAM MK-AMMKSAM MK\n", "PHYLIP"),
        ("2 5\nalpha\nMKSAM\n", "PHYLIP"),
        ("#mega\n!Title x;\n", "MEGA"),
        ("2 20\nalpha     acgtacgtac gtacgtacgt\n", "PHYLIP"),
        ("2 12\nalpha     acg tac gta cgt\n", "PHYLIP"),
        ("2 12\nalpha     AC GTACG TACGT\n", "PHYLIP"),
        ("2 12\nalphabetical AC GTACG TACGT\n", "PHYLIP"),
        (">P1;CRAB\nalpha crystallin, b chain\nMKSAM*\n", "PIR"),
        ("HEADER    HYDROLASE                               01-JAN-00   1ABC\n", "PDB"),
        ("@SQ\tSN:a\tLN:9\n", "SAM"),
    ] {
        feed("find WW --output json", text).warns_and_gives(&[format, "FASTA"], "", &[]);
        feed("find WW --format text --output json", text).gives("", &[]);
    }
    on_file("find WW", "a.fa", "CLUSTAL W\n\na  MKSAM\n").fails(&["Clustal"]);
    for text in [
        "2 5\n1 2 3 4 5\n",
        "12 30\nwe met at noon, as agreed\n",
        "Clustal is a program\n",
        "Muscle is a tissue\n",
        "On sequence alignment\n",
        "MSF: doctors\nCheck: later..\n",
        "MSF: doctors. Check: later\n",
        "HEADER    of a page\n",
        "12 30\nwe met at noon as agreed\n",
    ] {
        feed("find WW --output json", text).gives("", &[]);
    }
}

#[test]
fn a_file_name_as_the_pattern() {
    let folder = Folder::new().with("words.txt", "ab\n");
    folder.feed("find words.txt --output json", "ba").warns_and_gives(
        &["'words.txt'", "-f"],
        "",
        &[],
    );
    folder.feed("mass words.txt", ">p\nMLEF\n").fails(&["'words.txt'", "-f"]);
}

#[test]
fn a_file_that_is_more_than_it_seems() {
    let warns = |line: &str, name: &str, text: &str, phrases: &[&str]| {
        on_file(&format!("{line} --output json"), name, text).warns_and_gives(phrases, "", &[]);
    };
    let wrapped = format!("{}G\nAT{}\n", "C".repeat(39), "C".repeat(20));
    warns("find GAT", "raw.seq", &wrapped, &["no header", "--format fasta"]);
    warns("find GAT --lines", "reads.txt", &wrapped, &[]);
    warns("find -x tac", "en.dic", "2\ncat/SM\ndog\n", &["Hunspell", "'cat/SM'"]);
    warns("find -x tac", "counts.txt", "cat\t12\ndog\t3\n", &["table"]);
    warns("find -x tac", "words.csv", "\"cat\"\n\"dog\"\n", &["table"]);
    warns("find --format tokens 'a b'", "log", "a,b\nb,c\n", &["','", "--separator"]);
    warns("find --format tokens --separator , a,b", "log", "a;b\nb;c\n", &["';'", "--separator"]);
    warns("find -x tac", "w", "cat 12\ndog 3\n", &["'cat 12'", "--column"]);
    warns("find -x tac", "w", "cat K AE1 T\ndog D AO1 G\n", &["--column"]);
    warns("find -x 'a b'", "w", "b c\nc d\n", &[]);
    warns("find -x tac", "w", "CAT\nDOG\n", &["'DOG'", "--ignore-case"]);
    warns("longest -x TAC", "w", "cat\ndog\n", &["'dog'", "--ignore-case"]);
    warns("longest tac", "w", "CAT\nDOG\n", &["--ignore-case"]);
    warns("find -x COW", "w", "CAT\nDOG\n", &[]);
    warns("find -x -i cow", "w", "CAT\nDOG\n", &[]);
    let genes =
        |text: &str, phrases: &[&str]| warns("find --format genes 'x y'", "g", text, phrases);
    genes(">a\n1 -2 3 $\n4 5 $\n", &["'1 -2 3 $'", "own line"]);
    genes(">a\ndnaA dnaN recF\n>b\nrecF dnaN\n", &["own line"]);
    genes(">a\na b c\nd e f\n", &["'a b c'"]);
    genes(">a\na,b,c\n", &["'a,b,c'"]);
    genes(">a\n7 1 3\n4 5 6\n", &["'7 1 3'"]);
    genes(">a\ng1\t+\tkinase\tx\n>b\ng2 1\n", &[]);
    genes(">a\n+g1\n-g2\n", &["'+g1'", "strand"]);
    genes(">a\ng1 + a kinase\ng2 -1 a lyase\n>b\ng1 -\n", &[]);
    let log = "case;activity\n7;open\n8;open\n7;pay\n";
    warns("find --format tokens --separator ; open;pay", "log", log, &["--column", "--group-by"]);
    warns("find --format tokens --separator ; x;y", "log", "a;b\nb;c\nc;a\n", &[]);
    warns("find 'g1 g2'", "genes.txt", ">p\ng1\t+\ng2\t-\n", &["--format genes"]);
    warns("find -x tac", "fr.dic", "2\nécole/S\nété\n", &["Hunspell"]);
    warns("find -x tac", "w", "2\ndog\nhen\n", &[]);
    warns("find -x tac", "w", &"dog\t3\n".repeat(9), &["table"]);
    warns("find -x tac", "w", "zed b\nant c\n", &["--column"]);
    warns("find -x tac", "w", "zed b c\nant c d\n", &[]);
    warns("find -x tac", "w", "CAT\nDOG\nHEN\n", &["--ignore-case"]);
    warns("find -x tac", "w", "CAT\nDOG\nhen\n", &[]);
    warns("find -x --letters tac", "w", "dog 3\nhen 4\n", &[]);
    warns("find --lines tac", "w", "dog 3\nhen 4\n", &[]);
    for (log, phrases) in [
        ("case  activity\n7  open\n8 pay\n", &["--group-by"][..]),
        ("case\n7\n8\n", &[]),
        ("case activity\n7 open\n", &[]),
        ("case open\n7 open\n8 pay\n", &[]),
        ("case activity\n7 open\n8 pay now\n", &[]),
    ] {
        warns("find --format tokens x", "log", log, phrases);
    }
    warns(
        "find --format tokens --separator ; x",
        "log",
        "case;activity\n7;\n8;pay\n",
        &["--group-by"],
    );
}

#[test]
fn only_a_sure_sign_warns_beside_a_hit() {
    let (word, gene, token) = ("-x a", "--format genes a", "--format tokens a");
    for (options, name, text, phrases) in [
        (word, "w", "a\ndog 3\nant 12\nbee 4\n", &["'dog 3'"][..]),
        (word, "w", "a\nzed e1\nyak t2\nant e3\n", &[]),
        (word, "w", "a\nzed 1st\nyak 2nd\nant 3rd\n", &[]),
        (word, "w", "a\ndog,x\nhen,y\npig,z\n", &[]),
        (word, "w.csv", "a\ndog,x\nhen,y\npig,z\n", &["table"]),
        (word, "w", "dog\tx\nhen\ty\na\n", &["table"]),
        (gene, "g", ">1\na x\n>2\nb y\n", &["own line"]),
        (gene, "g", ">1\na x\nb y\n", &[]),
        (gene, "g", ">1\na x $\nb\n", &["own line"]),
        (gene, "g", ">1\na\n7 8 9\nc\n", &["own line"]),
        (gene, "g", ">1\na +x\nb\n", &["own line"]),
        (gene, "g", ">1\na b\nb\n", &["own line"]),
        (gene, "g", ">1\na a\nb\n", &[]),
        (gene, "g", ">1\na\nb,c\n", &[]),
        (token, "log", "a x,b\nc,d\n", &[]),
        (token, "log.csv", "a x,b\nc,d\n", &["--separator"]),
        (token, "log", "a\nb,c\nd,e\nf,g\n", &["--separator"]),
        (token, "log", "a b\tc\nd\te\n", &[]),
        (token, "log.tsv", "a b\tc\nd\te\n", &["--separator"]),
        (token, "log.tsv", "a\tc\nd\te\n", &[]),
    ] {
        let run = on_file(&format!("find {options} --output json"), name, text);
        run.warns_and_gives(phrases, "matched", &["a"]);
    }
}

/// Searches that find nothing, so that weak signs would show too.
fn assert_no_warnings(folder: &Path, files: &[(&str, &[&str])]) {
    for (name, searches) in files {
        for search in *searches {
            let run = Folder::new().run(&format!("{search} -c '{}'", folder.join(name).display()));
            // One real text has a few bytes that are not UTF-8, which is no matter of signs.
            let warnings = Vec::from_iter(run.stderr.lines().filter(|it| !it.contains("UTF-8")));
            assert_eq!((run.stdout.as_str(), warnings), ("0\n", vec![]), "{search} {name}");
        }
    }
}

const IN_TEXT: &[&str] = &[
    "find zqzqxjxj",
    "find -x zqzqxjxj",
    "find -x --letters ZQZQXJXJ",
    "find --format tokens --lines 'zq xj'",
];
const IN_DNA: &[&str] =
    &["find --counts A=90,C=1", "windows -w 90 --min GC=100% --max N=0 --tally AT"];
const IN_PROTEINS: &[&str] = &[
    "find K.WWWWWWC[+57.021]WWWWWWM(ox)CCCCCCCC.A",
    "windows -w 90 --min WCM=100%",
    "mass 60.5,61.5 --fixed C=57.021464 --variable STY=79.966331,N-term=42.010565",
];

#[test]
fn the_examples_get_no_warning() {
    let files = [
        ("story.txt", IN_TEXT),
        ("words.txt", IN_TEXT),
        ("plasmid.fa", IN_DNA),
        ("proteins.fa", IN_PROTEINS),
        ("genes.txt", &["find --format genes 'zq xj'"]),
        ("events.log", &["find --format tokens 'zq xj'"]),
    ];
    assert_no_warnings(&Path::new(env!("CARGO_MANIFEST_DIR")).join("examples/data"), &files);
}

#[test]
#[cfg(unix)]
#[ignore = "fetches the benchmarks' real texts from Debian's packages"]
fn real_texts_get_no_warning() {
    let fetch = Path::new(env!("CARGO_MANIFEST_DIR")).join("benches/fetch-data");
    let fetched = std::process::Command::new(fetch).output().unwrap();
    assert!(fetched.status.success(), "{fetched:?}");
    let texts = ["english.txt", "german.txt", "russian.txt", "chinese.txt", "words.txt"];
    let mut files = Vec::from(texts.map(|name| (name, IN_TEXT)));
    files.extend([("genome.fa", IN_DNA), ("reads.fq.gz", IN_DNA), ("proteins.fa", IN_PROTEINS)]);
    assert_no_warnings(Path::new(str::from_utf8(&fetched.stdout).unwrap().trim()), &files);
}
