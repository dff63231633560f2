(** Writes the models out as OCaml, in model.ml.

    Naturals become machine integers, since a unary position would make each
    comparison linear. That and the operations below are trusted; weights and
    symbols stay Coq's own binary numbers. *)

From Coq Require Import Extraction ExtrOcamlBasic.
From Parikh Require Import Model.Degenerate Model.Mass Model.Weighted Model.Windows Program.Trie.

Extract Inductive nat => int ["0" "Stdlib.succ"]
  "(fun zero next n -> if n = 0 then zero () else next (n - 1))".
Extract Inlined Constant Init.Nat.add => "(+)".
Extract Inlined Constant Init.Nat.sub => "(fun a b -> Int.max 0 (a - b))".
Extract Inlined Constant Nat.eqb => "Int.equal".
Extract Inlined Constant Nat.leb => "(fun (a : int) b -> a <= b)".

Extraction Blacklist Int List.

Extraction "model.ml" positive_alphabet trie_tables Z.of_nat Z.to_nat Z.opp window
  linear_is_match linear_find linear_pack linear_longest
  find_within pack_within longest_within weight_of heaviest heaviest_packing
  linear_class_windows merge shortest_cover find_many degenerate_matches degenerate_within
  linear_mass_matches.
