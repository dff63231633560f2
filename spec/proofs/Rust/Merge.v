(** src/linear/merge.rs: hits, in any order, joined into regions. *)

From Parikh Require Export Rust.Sorting Proofs.Windows.
From Parikh Require Code.merge.

Lemma store_last {T} (items : list T) old new : store (items ++ [old]) (length items) new = items ++ [new].
Proof. induction items; cbn; congruence. Qed.

Lemma merge_spec `{Target} hits : returns (Code.merge.merge hits) (is_merge hits).
Proof.
  enter. run. apply (filter_rule _ (fun hit => fst hit <? snd hit)).
  { intros hit _. run. symmetry. apply Nat.ltb_antisym. }
  run. apply (sort_rule fst (fun x y => fst x <= fst y)); [|intros; lia|now intros []|].
  { intros a b. unfold is_no_later, nat_Ord. compare_all; lia. }
  intros sorted Same Order. run.
  pose (joined full := match full with [] => [] | first :: rest => merge_into first rest end).
  apply (for_prefixes _ _ (fun done regions => done = [] /\ regions = [] \/ exists closed last,
    regions = closed ++ [last] /\ forall rest, joined (done ++ rest) = closed ++ merge_into last rest)); [now left|..].
  - intros done [l r] ? regions _ [[-> ->]|(closed & [a b] & -> & Later)].
    { cbn. right. now exists [], (l, r). }
    do 4 step. rewrite rev_unit. cbn [hd_error].
    assert (Last : length (closed ++ [(a, b)]) = S (length closed)) by apply last_length.
    run; right.
    + rewrite Last, Nat.sub_succ, Nat.sub_0_r, nth_error_app2, Nat.sub_diag in * by easy.
      cbn in *. replace item with (a, b) by congruence. replace item1 with (a, b) by congruence.
      rewrite store_last. eexists closed, _. split; [easy|]. intros. rewrite <- app_assoc, Later. cbn. compare_all; easy || lia.
    + exists (closed ++ [(a, b)]), (l, r). split; [easy|]. intros. rewrite <- !app_assoc, Later. cbn.
      compare_all; easy || lia.
  - intros regions Done. run. replace regions with (Model.Windows.merge sorted).
    + destruct (merge_correct sorted Order) as (Covers & Rest). split; [|easy]. intros position.
      rewrite Covers. unfold is_hit. rewrite !Exists_exists. setoid_rewrite <- Same. setoid_rewrite filter_In.
      setoid_rewrite Nat.ltb_lt. split; intros (x & ? & ?); exists x; intuition lia.
    + unfold Model.Windows.merge. replace (filter _ sorted) with sorted.
      * destruct Done as [[-> ->]|(closed & last & -> & Later)]; [easy|].
        specialize (Later []). now rewrite app_nil_r in Later.
      * assert (Full : Forall (fun hit => (fst hit <? snd hit) = true) sorted).
        { rewrite <- Same. apply Forall_forall. now intros x ?%filter_In. }
        clear - Full. induction Full as [|? ? Kept]; [easy|]. cbn [filter]. rewrite Kept. congruence.
Qed.
