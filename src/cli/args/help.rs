//! The examples at the end of each help page.

pub const OVERVIEW: &str = "\
Examples:
  parikh find --letters listen novel.txt
      anagrams of 'listen', across spaces and punctuation
  parikh find --counts A=5,C=5,G=5,T=5 --both-strands genome.fa.gz
      20 bases of that composition, on either strand
  parikh windows -w 20 --min QN=40% --merge proteins.fa
      regions rich in Q and N
  parikh find --help
      a command's options, with more examples

Exit status of a search: 0 if something was found, 1 if nothing was, 2 after an error.";

pub const FIND: &str = "\
Examples:
  parikh find --letters dormitory novel.txt
      hidden anagrams, such as 'dirty room'
  parikh find -x listen words.txt
      the lines that are anagrams
  parikh find --equate IL -f peptides.txt proteins.fa
      many peptides by composition, with I equal to L
  parikh find -k 1 --both-strands --output bed ACGTACGGTC genome.fa.gz
      that composition, give or take one base, as BED
  parikh find --format tokens 'auth open read' events.log
      three events in a row, in any order
  parikh find --column activity --group-by case --separator , 'log in,pay' log.csv
      two events in a row within one case, in a log with one event a row
  parikh find -v --output records --counts A=20 reads.fq.gz
      the reads that have no run of 20 A, with their scores";

pub const PACK: &str = "\
Examples:
  parikh pack -c --letters the novel.txt
      how many matches fit without sharing a letter
  parikh pack -k 1 --weights G=1,C=1 AACCGGTT genome.fa
      the near matches that don't overlap and hold the most G and C";

pub const LONGEST: &str = "\
Examples:
  parikh longest --counts G=28,A=1,C=1,T=1 genome.fa
      the longest run of G with at most one each of A, C and T
  parikh longest -x -k 1 --weights a=1,e=1,q=10,t=1,u=1 aeqtu words.txt
      the words that these tiles and one blank can make, with their scores";

pub const COVER: &str = "\
Examples:
  parikh cover --letters abcdefghijklmnopqrstuvwxyz novel.txt
      the shortest pangram
  parikh cover --format tokens 'login sudo logout' events.log
      the shortest stretch of the log that has all three";

pub const WINDOWS: &str = "\
Examples:
  parikh windows -w 20 --min QN=40% --max P=1 --merge proteins.fa
      regions rich in Q and N, and poor in P
  parikh windows -w 200 --min GC=70% --merge --plot gc.svg genome.fa
      regions rich in G and C, with a picture of where they lie
  parikh windows -w 1000 --step 1000 --tally GC --output tsv genome.fa
      the number of G and C in each kilobase";

pub const MASS: &str = "\
Examples:
  parikh mass --ppm 5 1478.7882 albumin.fa
      every stretch with this neutral, monoisotopic mass
  parikh mass --enzyme trypsin --fixed C=57.021464 --variable M=15.994915 -f run.mgf albumin.fa
      the tryptic peptides that fit each spectrum's precursor";

pub const COMPLETIONS: &str = "\
Example:
  parikh completions bash > ~/.local/share/bash-completion/completions/parikh";

pub const MAN: &str = "\
Examples:
  parikh man find | man -l -
  parikh man > ~/.local/share/man/man1/parikh.1";
