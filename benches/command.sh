#!/usr/bin/env bash
# Times the whole command beside ripgrep and `seqkit locate`, and prints a Markdown table.
# Those two look for the pattern in order only, which is an easier job.
#
# Usage: benches/command.sh DATA_DIR    (benches/fetch-data prints DATA_DIR)
# Needs hyperfine, ripgrep and seqkit. PARIKH names the build to time.
set -euo pipefail

data=$(realpath "${1:?usage: benches/command.sh DATA_DIR}")
parikh=$(realpath "${PARIKH:-target/release/parikh}")
for tool in hyperfine rg seqkit; do
  command -v "$tool" >/dev/null || { echo "$tool is not installed" >&2; exit 2; }
done
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# repeat TIMES COMMAND...
repeat() {
  for _ in $(seq "$1"); do "${@:2}"; done
}

{ head -n 1 "$data/genome.fa"; repeat 20 tail -n +2 "$data/genome.fa"; } >"$work/genome.fa"
repeat 4 cat "$data/genome.fa.gz" >"$work/genome.fa.gz"
repeat 8 cat "$data/proteins.fa" >"$work/proteins.fa"
repeat 3 cat "$data/english.txt" >"$work/english.txt"
repeat 50 cat "$data/german.txt" >"$work/german.txt"
repeat 30 cat "$data/russian.txt" >"$work/russian.txt"
repeat 50 cat "$data/chinese.txt" >"$work/chinese.txt"
repeat 15 cat "$data/words.txt" >"$work/words.txt"
repeat 40 cat "$data/reads.fq" >"$work/reads.fq"
cd "$work"

# Peptides of 7 to 25 residues, from every few places in the proteins.
seqkit seq --seq --line-width 0 "$data/proteins.fa" |
  awk '{ for (at = 1; at + 25 < length; at += 60) print substr($0, at, 7 + n++ % 19) }' |
  grep -v '[BJXZ]' >peptides.txt
for count in 100 1000 100000; do
  awk -v every=$((100000 / count)) 'NR <= 100000 && NR % every == 0' peptides.txt >$count.txt
done

# The best of five runs, in milliseconds. The output goes through a pipe, so none can be skipped.
best() {
  hyperfine --shell none --ignore-failure --runs 5 --output pipe --export-csv times.csv "$*" \
    >/dev/null 2>&1
  awk -F, 'NR == 2 { printf "%.0f", $(NF - 1) * 1000 }' times.csv
}

# row FILE 'OUR ARGUMENTS' 'RIPGREP ARGUMENTS' ['SEQKIT ARGUMENTS']
row() {
  local file=$1 ours=$2 ripgrep=$3 seqkit=${4:-} seqkit_time='' hits
  # A run that fails would be timed as a fast one.
  hits=$(xargs "$parikh" <<<"$ours $file" 2>errors) || { cat errors >&2; exit 1; }
  [[ $ours == *' -c '* ]] || hits=$(wc -l <<<"$hits")
  [[ -z $seqkit ]] || seqkit_time=$(best seqkit locate --only-positive-strand "$seqkit" "$file")
  printf '| %s | %s | `%s` | %s | %s | %s | %s | %s |\n' \
    "$file" "$(($(wc -c <"$file") / 1000000))" "$ours" "$hits" \
    "$(best "$parikh" "$ours" "$file")" "$(best "$parikh" "$ours" -j 1 "$file")" \
    "$(best rg "$ripgrep" "$file")" "$seqkit_time"
}

dna=ACGTACGGTCAGTCAGGATC
echo "| File | MB | parikh | Hits | $(nproc) threads, ms | 1 thread, ms | ripgrep, ms | seqkit locate, ms |"
echo '|---|--:|---|--:|--:|--:|--:|--:|'
row genome.fa "find -c $dna" "-c $dna" "-p $dna"
row genome.fa "find --output bed $dna" "-ob $dna"
row genome.fa "find -c --both-strands $dna" "-c $dna"
row genome.fa "windows -w 200 --min GC=50% --merge --output bed" "-c $dna"
row genome.fa "longest --counts G=28,A=1,C=1,T=1" "-c $dna"
row genome.fa.gz "find -c $dna" "-zc $dna" "-p $dna"
row proteins.fa "find -c LVNELTEFAK" "-ic LVNELTEFAK" "-p LVNELTEFAK"
row english.txt "find -c astronomer" "-c astronomer"
row english.txt "find astronomer" "-n --column astronomer"
row english.txt "find -c --letters astronomer" "-ic astronomer"
row german.txt "find -c müssen" "-c müssen"
row german.txt "find -c -i müssen" "-ic müssen"
row russian.txt "find -c человек" "-c человек"
row chinese.txt "find -c 我们的" "-c 我们的"
row words.txt "find -c -x listen" "-cx listen"
row english.txt "find -c --format tokens --lines 'of the same'" "-c 'of the same'"
row reads.fq "find -c $dna" "-c $dna" "-p $dna"
row reads.fq "longest --output bed $dna" "-c $dna"
row proteins.fa "cover --output bed ACDEFGHIKLMNPQRSTVWY" "-c LVNELTEFAK"
for count in 100 1000 100000; do
  row proteins.fa "find -c -f $count.txt" "-cFf $count.txt"
done
row proteins.fa "find -c -k 1 -f 1000.txt" "-cFf 1000.txt"
row proteins.fa "mass -c 1162.6234" "-c LVNELTEFAK"
