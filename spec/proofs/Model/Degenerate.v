(** Degenerate patterns: the class rules that stand for one, and searches that
    try every pairing. *)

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

  (** How many positions accept some symbol of the class. *)
  Definition reach (class : symbol -> bool) sets : nat := length (filter (existsb class) sets).

  (** Each position takes nothing, or tries each of its symbols. *)
  Fixpoint degenerate_distance w sets : nat :=
    match sets with
    | [] => length w
    | set :: sets =>
        fold_right (fun c => Nat.min (degenerate_distance (remove_one c w) sets))
          (degenerate_distance w sets) set
    end.

  (** The start and the distance of each window within [k]. *)
  Definition degenerate_within text sets (k : nat) : list (nat * nat) :=
    map (fun i => (i, degenerate_distance (window text i (length sets)) sets))
      (starts_where (fun w => degenerate_distance w sets <=? k) text (length sets)).
End Degenerate.
