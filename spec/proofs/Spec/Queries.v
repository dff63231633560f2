(** The queries beyond the paper. *)

From Coq Require Export BinInt Permutation Sorted.
From Parikh Require Export Spec.Problems.

(** ** Weights *)

Definition weight_of {A} (weight : A -> Z) (items : list A) : Z :=
  fold_right (fun item sum => weight item + sum)%Z 0%Z items.

(** The passing range of greatest weight, with that weight, if it is above 0.
    On a tie: the one that ends first, then the shortest. *)
Definition is_heaviest {A} test (weight : A -> Z) text (answer : option (range * Z)) : Prop :=
  let score l r := weight_of weight (substring text l r) in
  match answer with
  | None => forall l r, passes test text (l, r) -> (score l r <= 0)%Z
  | Some ((a, b), best) =>
      passes test text (a, b) /\ best = score a b /\ (0 < best)%Z /\
      forall l r, passes test text (l, r) ->
        (score l r < best)%Z \/ score l r = best /\ (b < r \/ b = r /\ l <= a)
  end.

(** If the two sets differ, the last start at which they do is in [other]. *)
Definition ends_no_later (chosen other : list nat) : Prop :=
  forall i, In i chosen -> ~ In i other -> exists j, i < j /\ In j other /\ ~ In j chosen.

(** The packing of greatest weight, with that weight. *)
Definition is_heaviest_packing m starts (weigh : nat -> Z) (answer : list nat * Z) : Prop :=
  let (chosen, total) := answer in
  is_packing m starts chosen /\ total = weight_of weigh chosen /\
  forall other, is_packing m starts other ->
    (weight_of weigh other < total)%Z \/
    weight_of weigh other = total /\ ends_no_later chosen other.

(** A weighted range, from any source. *)
Record hit := { hit_start : nat; hit_end : nat; hit_weight : Z }.

(** [packs hits bound chosen]: some of the hits, of which each ends by the start
    of the next, and the last by [bound]. Both lists are newest first. *)
Inductive packs : list hit -> nat -> list hit -> Prop :=
  | none bound : packs [] bound []
  | leave_out h older bound chosen : packs older bound chosen -> packs (h :: older) bound chosen
  | take h older bound chosen : hit_end h <= bound ->
      packs older (hit_start h) chosen -> packs (h :: older) bound (h :: chosen).

Definition is_heaviest_choice hits bound (chosen : list hit) (total : Z) : Prop :=
  packs hits bound chosen /\ total = weight_of hit_weight chosen /\
  forall other, packs hits bound other -> (weight_of hit_weight other <= total)%Z.

(** ** Shortest *)

Definition is_leftmost_shortest {A} test (text : list A) (answer : option range) : Prop :=
  match answer with
  | None => forall other, ~ passes test text other
  | Some best =>
      passes test text best /\
      forall other, passes test text other ->
        range_length best < range_length other \/
        range_length best = range_length other /\ fst best <= fst other
  end.

(** ** Regions *)

Definition is_hit (hits : list range) (position : nat) : Prop :=
  Exists (fun x => fst x <= position < snd x) hits.

(** The same positions, as non-empty regions in order, with gaps between. *)
Definition is_merge (hits regions : list range) : Prop :=
  (forall position, is_hit regions position <-> is_hit hits position) /\
  Forall (fun region => fst region < snd region) regions /\
  StronglySorted (fun before after => snd before < fst after) regions.

(** ** Degenerate patterns: each position is the set of symbols that it accepts *)

Definition pairs_off {A} (pattern : list (list A)) (w : list A) : Prop :=
  exists order, Permutation w order /\ Forall2 (fun set c => In c set) pattern order.

(** Each position takes at most one symbol, which it accepts, and [rest] remains. *)
Definition leaves_over {A} (pattern : list (list A)) (w rest : list A) : Prop :=
  exists taken, Forall2 (fun set one => length one <= 1 /\ incl one set) pattern taken /\
    Permutation w (concat taken ++ rest).

(** The distance of [w] from the pattern. *)
Definition is_fewest_left_over {A} (pattern : list (list A)) (w : list A) (d : nat) : Prop :=
  (exists rest, leaves_over pattern w rest /\ length rest = d) /\
  forall rest, leaves_over pattern w rest -> d <= length rest.

(** ** Masses *)

(** A string has a mass only if each of its symbols has one. *)
Fixpoint total_mass {A} (mass : A -> option nat) (s : list A) : option nat :=
  match s with
  | [] => Some 0
  | c :: s => match mass c, total_mass mass s with Some a, Some b => Some (a + b) | _, _ => None end
  end.

(** Each of [ranges] is a least and a greatest mass. *)
Definition is_mass_match {A} mass (ranges : list (nat * nat)) (text : list A) l r total : Prop :=
  l < r <= length text /\ total_mass mass (substring text l r) = Some total /\
  Exists (fun allowed => fst allowed <= total <= snd allowed) ranges.

(** ** Bounds on a count; a share is [num / den] of the window's width *)

Inductive bound :=
  | AtLeast (least : nat)
  | AtMost (most : nat)
  | AtLeastShare (num den : nat)
  | AtMostShare (num den : nat).

Definition admits (b : bound) (count width : nat) : bool :=
  match b with
  | AtLeast least => least <=? count
  | AtMost most => count <=? most
  | AtLeastShare num den => width * num <=? count * den
  | AtMostShare num den => count * den <=? width * num
  end.

Definition is_proper (b : bound) : Prop :=
  match b with AtLeastShare _ den | AtMostShare _ den => 0 < den | _ => True end.

Section Queries.
  Context {symbol} `{Alphabet symbol}.
  Implicit Types (s text pattern class : list symbol).

  (** Subtraction of naturals stops at 0. *)
  Definition distance s pattern : nat := sum_over s (fun c => freq s c - freq pattern c).

  Definition is_within (k : nat) pattern s : bool := distance s pattern <=? k.

  Definition matches_within text pattern (k : nat) : list nat :=
    starts_where (is_within k pattern) text (length pattern).

  Definition covers pattern s : bool := is_feasible pattern s.

  Definition member class (c : symbol) : bool :=
    if in_dec symbol_eq_dec c class then true else false.

  Definition class_windows text (width : nat) (rules : list (list symbol * bound)) : list nat :=
    let meets w '(class, b) := admits b (length (filter (member class) w)) width in
    starts_where (fun w => forallb (meets w) rules) text width.

  (** Every (start, index of a pattern that matches there), ascending. *)
  Definition matches_of_many text (patterns : list (list symbol)) (k : nat) : list (nat * nat) :=
    filter (fun '(start, index) =>
        let pattern := nth index patterns [] in
        (start + length pattern <=? length text) &&
        is_within k pattern (window text start (length pattern)))
      (list_prod (seq 0 (S (length text))) (seq 0 (length patterns))).
End Queries.
