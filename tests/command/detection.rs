//! `--format auto`, and the choice between nucleotides and protein.

use crate::support::{feed, on_file};

/// The name of the record with the first symbol, or `_` if the input is read as text.
fn record_of(content: &str) -> String {
    let run = feed("windows -w 1 --min A=0 --output json", content);
    assert_eq!(run.status, 0, "{run:?}");
    run.rows("record").remove(0)
}

#[test]
fn prose_is_never_taken_for_sequences() {
    for prose in [
        "> did you feed the cat\nYes\n",
        "> are you coming?\nNO\n",
        ">be me\n>wake up\nsad\n",
        ">what was it\na cat\n",
        "> only\n> a quotation\n",
        ">>> print(x)\nNone\n",
        "> quoted\n------------------------------------------\nsignature\n",
        "> quoted\nTHIS IS AN ANSWER IN CAPITALS AND NO PUNCTUATION\n",
        "@team please look\nagreed\n+1\nthanks\n",
        "@echo off\nrem build\n",
        "@@ -1,2 +1,2 @@\n same\n+added\n",
        "@article{key,\n  title = {A}\n}\n",
        "ACGTACGT\n",
        "> quoted\n-----\n",
        ">note\nHELLO\nthere was a long answer to that\n",
        ">note\nA\nand a long sentence under it\n",
        ">note\nHello\n",
        ">note\nMKVL\nno\n",
        ">note\nHELLO,WORLD\n",
        ">note\nNO.\n",
        ">note\nCAT.\n",
        ">note\nB52\n",
        ">note\nMKVLEF12\n",
        ">note\nMKVLEFWPQH MKVLEFWPQ7\n",
        "@me\na\nthanks a lot!\n",
        "@me\nACGT\n-me\n",
        "@me\nso it goes\n+\n",
    ] {
        assert_eq!(record_of(prose), "_", "{prose}");
    }
}

#[test]
fn sequences_are_known_by_content() {
    for sequences in [
        ">s\nA\n",
        ">s\nacgu\n",
        ">s Escherichia coli, complete genome.\nACGT\n",
        "> s\nACGT\n",
        ">s\nMKVLE*\n",
        ">s\nmkvlaagllslfwtqpdeyrhincmkvlaagll\n",
        ">s\nacgtacgtac gtacgtacgt acg\n",
        ">s\n--AC-GT..A\n",
        "\n;comment\n>empty\n>s\r\nACGT",
        "@s\nACGT\n+\n#III\n",
        "@s x\nAC\nGT\n+s x\n@I\n+I\n",
        "> s\nACG\n",
        "> s\nMKVLEFWPQH\nMKVLEFWPQH\nMKVLEFWPQH\n",
        ">s\nMKVLEFW7\n",
        ">s\nMKVLEFWPQH MKV\n",
        ">s\nmkVLe\n",
        ">s\nacg tac gt\n",
        ">s\nAC GTAC G\n",
        "@s\nmkv\n+\nIII\n",
        "@s\nMKV\n+s\nIII\n",
        "@s\nMKVLE\n+\nIIIII\n",
    ] {
        assert_eq!(record_of(sequences), "s", "{sequences}");
    }
}

#[test]
fn a_read_longer_than_the_sample_is_fastq() {
    let read = format!("@long\n{}G\n+\n{}\n", "AC".repeat(40_000), "I".repeat(80_001));
    feed("find GC --output json", read).gives("record start", &["long 79999"]);
}

#[test]
fn a_name_settles_what_content_cannot() {
    let short = ">s\nmkv\n";
    on_file("find VKM --output json", "in.FAA", short).gives("record", &["s"]);
    let doubt = ["may be FASTA", "--format"];
    on_file("find VKM --output json", "fa", short).warns_and_gives(&doubt, "record", &[]);
    on_file("find CA --output json", "reads.fa", "@r\nAC\n+\nII\n").gives("record", &["r"]);
    on_file("find s --format text --output json", "in.fa", short).gives("column", &["2"]);
}

#[test]
fn a_broken_sequence_file_on_a_pipe_is_an_error_not_text() {
    feed("find AC", ">a\nTTTT>b\nTTTT\n").fails(&["(standard input):2", "glued"]);
    feed("find AC", ">a\nTTTT\nSegmentation fault (core dumped)\n").fails(&[":3"]);
    feed("find AC", "@r\nTTTT\n+\nII\n").fails(&["4 bases have 2"]);
    feed("find AC", "@r\nTTT\n+other\nIII\n").fails(&["another read"]);
}

#[test]
fn doubtful_text_gets_a_warning() {
    let find = "find 7 --output json";
    feed(find, b"\x7fELF\x02\x01\x01\0\0").warns_and_gives(&["--format bytes"], "", &[]);
    let (bases, residues) = ("ACGTACGTAC", "MKVLEFWPRH".repeat(3));
    for (text, phrases) in [
        (format!("My genes\n>a\n{residues}\nand so on\n"), &["may be FASTA"][..]),
        (format!("{bases}\nACG\n"), &["no header"]),
        (format!("{residues}\n{residues}\n"), &["no header"]),
        (format!("{residues}\nmkv\n"), &["no header"]),
        (format!("{residues}\nso it is\n"), &[]),
        (format!("{bases}\nstrawberry\n"), &[]),
        (format!("{residues}\n{bases},\n"), &[]),
        ("strawberry\npie\n".into(), &[]),
        ("> hi\nyes\nand so on\n".into(), &[]),
        (">what\nREALLY?\n".into(), &[]),
        ("Totals\n>p\ng1\t+\n".into(), &[]),
    ] {
        feed(find, text).warns_and_gives(phrases, "", &[]);
    }
}

#[test]
fn u_is_t_in_nucleotides_alone() {
    let (rna, protein) = (">r\nGGAUGG\n", ">p\nMLEAUFKP\n");
    feed("find AT --output json", rna).gives("matched", &["AU"]);
    feed("find AT --alphabet protein --output json", rna).gives("matched", &[]);
    feed("find AT --output json", protein).gives("matched", &[]);
    feed("find AT --alphabet dna --output json", protein).gives("matched", &["AU"]);
    on_file("find AT --output json", "in.faa.gz", rna).gives("matched", &[]);
    feed("find au --output json", ">d\nggATgg\n").gives("matched", &["AT"]);
    // Nine letters in ten are enough, and scores are no letters of the sequence.
    feed("find TG --output json", ">d\nACGUACCAAE\n").warns_and_gives(
        &["--alphabet"],
        "matched",
        &["GU"],
    );
    feed("find TG --output json", ">p\nACGUACCAEE\n").gives("matched", &[]);
    feed("find TE --output json", "@p\nMLEU\n+\nAAAA\n").gives("matched", &[]);
}

#[test]
fn protein_after_much_dna_is_not_passed_over_in_silence() {
    let mixed = format!(">gene\n{}>protein\nMLEFKP\n", "ACGTACGT\n".repeat(9000));
    let run = feed("find LE --output json", &mixed);
    run.warns_and_gives(&[":9003", "--alphabet"], "record", &["protein"]);
    feed("find AA --both-strands", &mixed).fails(&[":9003", "no other strand"]);
}
