(** Theorems about the source of the rest of [parikh::linear], read as those of RustLinear.v are.
    A caller's closure is taken to end, and to be a function of its argument. *)

From Parikh Require Import Rust.Heaviest Rust.HeaviestPacking Rust.Many Rust.Mass Rust.Merge.

(** The hits may come in any order. *)
Theorem rust_merge `{Target} hits : exists regions, merge.merge hits = Done regions /\ is_merge hits regions.
Proof. apply returns_iff, merge_spec. Qed.

(** Each hit comes once, in order of start and then end. *)
Theorem rust_mass_matches `{Target} {T} (text : list T) mass ranges :
  is_slice text -> (forall c m, mass c = Some m -> is_a u64 m) ->
  Forall (fun allowed => is_a u64 (snd allowed)) ranges ->
  exists found, mass.mass_matches text (fun c => Done (mass c)) ranges = Done found /\
    StronglySorted (fun x y => ~ is_pair_before (fst y) (fst x)) found /\
    forall l r total, In (l, r, total) found <-> is_mass_match mass ranges text l r total.
Proof. intros. now apply returns_iff, mass_matches_spec. Qed.

Section Within.
  Context `{Target} {T} `{Eq T} `{Hash T} (text : list T) (k : nat) (Text : is_slice text) (K : is_a usize k).

  Theorem rust_find_many patterns : is_slice patterns -> Forall is_slice patterns ->
    approximate.find_many text patterns k = Done (matches_of_many text patterns k).
  Proof. intros. now apply find_many_spec. Qed.

  Context (pattern : list T) (Pattern : is_slice pattern).
  Let near := matches_within text pattern k.

  Theorem rust_heaviest weight : (forall c, - half i64 <= weight c < half i64)%Z ->
    exists best, weighted.heaviest text pattern k (fun c => Done (weight c)) = Done best /\
      is_heaviest (is_within k pattern) weight text best.
  Proof. intros. now apply returns_iff, heaviest_spec. Qed.

  (** The last hypothesis rules out the panic that the function's documentation names. *)
  Theorem rust_heaviest_packing closure weigh :
    (forall start, In start near -> closure start = Done (weigh start) /\ (- half i128 <= weigh start)%Z) ->
    (forall chosen, is_packing (length pattern) near chosen -> (weight_of weigh chosen < half i128)%Z) ->
    exists best, weighted.heaviest_packing text pattern k closure = Done best /\
      is_heaviest_packing (length pattern) near weigh best.
  Proof.
    intros. eexists. split; [now apply (heaviest_packing_spec _ _ _ Text Pattern K _ weigh)|].
    apply heaviest_disjoint_correct, filter_seq_ascending.
  Qed.
End Within.
