(** src/linear/packing.rs computes the model's [select]. *)

From Parikh Require Import Rust.Reasoning Model.Algorithms.
From Parikh Require Code.packing.

Lemma select_spec `{Target} starts m : (forall start, In start starts -> is_a usize (start + m)) ->
  packing.select starts m = Done (select m 0 starts).
Proof.
  intros Fits. apply returns_exactly. enter. run.
  apply (for_prefixes _ _ (fun done '(selected, i) =>
    forall rest, select m 0 (done ++ rest) = selected ++ select m i rest)).
  - easy.
  - intros done start rest [selected i] -> Same. specialize (Fits start (in_elt _ _ _)). run.
    all: intros later; rewrite <- !app_assoc, Same; cbn [app select]; compare_all; easy || lia.
  - intros [selected i] Same. run. specialize (Same []). now rewrite !app_nil_r in Same.
Qed.
