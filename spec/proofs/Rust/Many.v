(** [find_many] of src/linear/approximate.rs. *)

From Parikh Require Import Proofs.Approximate.
From Parikh Require Export Rust.Approximate Rust.Sorting.

Lemma pairs_ascend from n other : StronglySorted is_pair_before (list_prod (seq from n) (seq 0 other)).
Proof.
  revert from. induction n as [|n IH]; intros from; [constructor|]. cbn. apply sorted_app; [|easy|].
  - clear. generalize 0. induction other; constructor; [easy|]. apply Forall_forall.
    intros ? (? & <- & ?%in_seq)%in_map_iff. right. cbn. lia.
  - intros ? [] (? & <- & _)%in_map_iff [?%in_seq _]%in_prod_iff. left. cbn. lia.
Qed.

Lemma find_many_spec `{Target} {T} `{Alphabet T} `{Hash T} (text : list T) patterns k :
  is_slice text -> is_slice patterns -> Forall is_slice patterns -> is_a usize k ->
  approximate.find_many text patterns k = Done (matches_of_many text patterns k).
Proof.
  intros Text Patterns Each K. pose (tables := function_tables T). apply returns_exactly. enter. run.
  pose (hits index := map (fun start => (start, index)) (find_within text (nth index patterns []) k)).
  apply (for_items _ _ (fun index found => found = flat_map hits (seq 0 index)));
    [easy|..]; rewrite combine_length, seq_length, Nat.min_id.
  - intros index [? pattern] ? _ [-> At]%nth_error_enumerate ->. run.
    rewrite Forall_forall in Each. use (find_within_spec Text (Each _ (nth_error_In _ _ At)) K). run.
    apply (for_prefixes _ _ (fun done found =>
      found = flat_map hits (seq 0 index) ++ map (fun start => (start, index)) done)).
    + now rewrite app_nil_r.
    + intros done start rest ? _ ->. run. now rewrite map_app, app_assoc.
    + intros ? ->. run. rewrite seq_S, flat_map_app. cbn [flat_map Nat.add]. unfold hits at 3.
      now rewrite app_nil_r, find_within_correct, (nth_error_nth _ _ _ At).
  - intros ? ->. run.
    apply (sort_rule (fun hit => hit) is_pair_before pair_order); [unfold is_pair_before; lia|easy|].
    intros sorted Same Order. run. apply (sorted_unique is_pair_before); [|rewrite <- Same|easy|].
    + unfold is_pair_before. intros [] []. cbn. intros. f_equal; lia.
    + exact (find_many_correct text patterns k).
    + apply sorted_filter, pairs_ascend.
Qed.
