(** src/linear/approximate.rs: find and longest within distance k. *)

From Parikh Require Export Rust.Tally Rust.Widest.
From Parikh Require Code.approximate.

Section Approximate.
  Context `{Target} {T} `{Alphabet T} `{Hash T} {text pattern : list T} {k : nat}.
  Context (Text : is_slice text) (Pattern : is_slice pattern) (K : is_a usize k).

  Lemma find_within_spec : approximate.find_within text pattern k = Done (matches_within text pattern k).
  Proof.
    apply returns_exactly. enter. run. use (blended_spec _ (slice_is_few _ Pattern)).
    intros a (size & code & Numbers & Apart & Small). run.
    use (tally_new_spec _ _ _ _ Numbers); [now split|]. intros t Empty. run.
    use (fixed_width_spec Numbers (conj Text (fun x _ => Small x)) (tally_keeps _ code pattern)
      (is_within k pattern)); [easy| |now run].
    intros s w Tally. run. use (excess_spec _ _ _ Apart Tally). now run.
  Qed.

  (** [I] holds of how many symbols have been read, and the variables that [visit] assigns. *)
  Lemma for_each_widest_spec {V} (I : nat -> V -> Prop) visit v : I 0 v ->
    (forall l r v, l <= S r <= length text -> I r v ->
       first_kept text (drops := fun w => negb (is_within k pattern w)) l (S r) ->
       returns (visit (l, S r) v) (fun '(_, v) => I (S r) v)) ->
    returns (approximate.for_each_widest text pattern k visit v) (fun '(_, v) => I (length text) v).
  Proof.
    intros Start Visit. enter. run. use (blended_spec _ (slice_is_few _ Pattern)).
    intros a (size & code & Numbers & Apart & Small). run.
    use (tally_new_spec _ _ _ _ Numbers); [now split|]. intros t Empty. run.
    use (two_pointers_spec Numbers (conj Text (fun x _ => Small x)) (tally_keeps _ code pattern)
      (fun w => negb (is_within k pattern w)) I); try easy.
    - apply failure_lasts, within_hereditary.
    - intros s d w Tally _. run. use (excess_spec _ _ _ Apart Tally). run. apply Nat.ltb_antisym.
    - intros s l r v' ? _ ? ?. run. use Visit; try easy. intros [_ ?] ?. now run.
    - intros [_ ?] ?. now run.
  Qed.

  Lemma longest_within_spec :
    returns (approximate.longest_within text pattern k) (is_leftmost_longest (is_within k pattern) text).
  Proof.
    enter. run. use (for_each_widest_spec (longest_by (is_within k pattern) text)).
    - now apply longest_by_start.
    - intros l r best Inside Best Kept. pose proof (longest_by_step _ _ _ _ _ Inside Best Kept) as Next.
      run; revert Next; compare_all; easy || lia.
    - intros [_ best] ?. run. now apply longest_by_end.
  Qed.
End Approximate.
