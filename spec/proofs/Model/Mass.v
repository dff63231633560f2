(** Search by mass: for each range, one pointer follows the starts along the text. *)

From Parikh Require Export Spec.Queries.

Definition prefix_sum {A} (weight : A -> nat) (text : list A) (i : nat) : nat :=
  list_sum (map weight (firstn i text)).

(** A symbol with no mass is made too heavy for the range. *)
Definition mass_or_over {A} (mass : A -> option nat) (high : nat) (c : A) : nat :=
  match mass c with Some m => m | None => S high end.

Section OneRange.
  Context (sums : nat -> nat) (n low high : nat).

  (** Moves r right until T[l..r) is neither empty nor too light. *)
  Fixpoint first_end (fuel l r : nat) : nat :=
    match fuel with
    | 0 => r
    | S fuel =>
        if (r <=? n) && ((r <=? l) || (sums r - sums l <? low)) then first_end fuel l (S r) else r
    end.

  Fixpoint hits_ending_from (fuel l r : nat) : list (nat * nat * nat) :=
    match fuel with
    | 0 => []
    | S fuel =>
        if (r <=? n) && (sums r - sums l <=? high)
        then (l, r, sums r - sums l) :: hits_ending_from fuel l (S r)
        else []
    end.

  Fixpoint hits_starting_from (starts l r : nat) : list (nat * nat * nat) :=
    match starts with
    | 0 => []
    | S starts =>
        let r := first_end (S n) l r in
        hits_ending_from (S n) l r ++ hits_starting_from starts (S l) r
    end.
End OneRange.

(** Each (start, end, mass), once for each range that holds it. The Rust then sorts them and
    drops repeats. *)
Definition linear_mass_matches {A} mass (ranges : list (nat * nat)) (text : list A) :=
  flat_map (fun '(low, high) =>
      let sums := prefix_sum (mass_or_over mass high) text in
      hits_starting_from sums (length text) low high (length text) 0 0)
    ranges.
