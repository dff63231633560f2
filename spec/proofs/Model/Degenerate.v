(** Degenerate patterns: the class rules that stand for one, and a search that
    tries every pairing. *)

From Parikh Require Export Spec.Queries.

Section Degenerate.
  Context {symbol} `{Alphabet symbol}.
  Implicit Types (sets : list (list symbol)) (w : list symbol).

  (** How many positions accept only symbols of the class. Its rule asks for so many. *)
  Definition demand (class : symbol -> bool) sets : nat := length (filter (forallb class) sets).

  (** The classes that get a rule. *)
  Inductive is_overlapping_union sets : list symbol -> Prop :=
    | one_set set : In set sets -> is_overlapping_union sets set
    | one_more set class : In set sets -> is_overlapping_union sets class ->
        existsb (member class) set = true -> is_overlapping_union sets (set ++ class).

  Fixpoint remove_one (c : symbol) w : list symbol :=
    match w with
    | [] => []
    | d :: w => if symbol_eq_dec d c then w else d :: remove_one c w
    end.

  Fixpoint can_pair sets w : bool :=
    match sets with
    | [] => length w =? 0
    | set :: sets => existsb (fun c => member w c && can_pair sets (remove_one c w)) set
    end.

  Definition degenerate_matches text sets : list nat :=
    starts_where (can_pair sets) text (length sets).
End Degenerate.
