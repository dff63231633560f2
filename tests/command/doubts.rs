//! A search that cannot mean what its user meant says so, once, and names the option that helps.

use crate::support::{Folder, feed, on_file};

const DNA: &str = ">s\nAAGTCAANN\n";

#[test]
fn a_pattern_that_means_something_else() {
    let warns = |line: &str, text: &str, phrases: &[&str], starts: &[&str]| {
        feed(&format!("{line} --output json"), text).warns_and_gives(phrases, "start", starts);
    };
    warns("find GTY", DNA, &["'Y' in 'GTY'", "--degenerate"], &[]);
    warns("pack an", DNA, &["'n'", "--degenerate"], &["6"]);
    warns("find LBE", ">p\nMLDEF\n", &["'B'", "--degenerate"], &[]);
    warns("find PEP", DNA, &["'P'", "DNA", "--alphabet"], &[]);
    warns("find GT-C", DNA, &["'-'", "--ignore-gaps"], &[]);
    warns("longest -x ta?", "at\ncat\n", &["'?'", "-k"], &["0"]);
    warns("find ca?", "a cat\n", &["'?'", "-k"], &[]);
    warns("find --format tokens a,b", "b a\n", &["','", "--separator"], &[]);
    // These are meant as they stand.
    warns("find NN", DNA, &[], &["7"]);
    warns("find --counts A=1,N=1", DNA, &[], &["6"]);
    warns("find no?", "or no?\n", &[], &["3"]);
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
    warns("find 'g1 g2'", "genes.txt", ">p\ng1\t+\ng2\t-\n", &["--format genes"]);
}
