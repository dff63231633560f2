(** The distance from a degenerate pattern, and Hall's deficiency formula for it. *)

From Parikh Require Export Proofs.Degenerate Proofs.Distance.

Section Deficiency.
  Context {symbol} `{Alphabet symbol}.
  Implicit Types (sets : list (list symbol)) (w : list symbol) (U V : symbol -> bool).
  Notation supply U w := (length (filter U w)).

  Lemma remove_one_absent c w : ~ In c w -> remove_one c w = w.
  Proof.
    induction w as [|d w IH]; [easy|]. cbn. intros Lacks.
    destruct symbol_eq_dec; [tauto|]. rewrite IH; tauto.
  Qed.

  Lemma supply_remove_one U c w :
    supply U w = supply U (remove_one c w) + Nat.b2n (member w c && U c).
  Proof.
    unfold member. destruct in_dec as [Has|]; [|rewrite remove_one_absent by easy; cbn; lia].
    rewrite (count_permutation U _ _ (remove_one_permutation c w Has)). cbn.
    destruct (U c); cbn; lia.
  Qed.

  (** The first position takes no symbol, or one that does better. *)
  Lemma first_position set sets w : let d := degenerate_distance w (set :: sets) in
    (forall c, In c set -> d <= degenerate_distance (remove_one c w) sets) /\
    (d = degenerate_distance w sets \/
     exists c, In c set /\ In c w /\ d < degenerate_distance w sets /\
               d = degenerate_distance (remove_one c w) sets).
  Proof.
    cbn. induction set as [|c set [Least Which]]; cbn; [tauto|]. split.
    - intros d [<-|?%Least]; lia.
    - set (others := fold_right _ _ _) in *.
      destruct (le_lt_dec others (degenerate_distance (remove_one c w) sets)) as [|Better].
      + rewrite Nat.min_r by easy. destruct Which as [|(d & ?)]; [now left|right; exists d; tauto].
      + assert (others <= degenerate_distance w sets) by (destruct Which as [|(? & ?)]; lia).
        right. exists c. repeat split; auto; try lia.
        destruct (in_dec symbol_eq_dec c w); [easy|]. rewrite remove_one_absent in Better; easy || lia.
  Qed.

  Lemma distance_is_attained sets : forall w,
    exists rest, leaves_over sets w rest /\ length rest = degenerate_distance w sets.
  Proof.
    induction sets as [|set sets IH]; intros w; [exists w; split; [now exists []|easy]|].
    destruct (first_position set sets w) as [_ [->|(c & Accepts & Has & _ & ->)]].
    - destruct (IH w) as (rest & (taken & Each & Same) & Length).
      exists rest. split; [|easy]. exists ([] :: taken). split; [|easy].
      constructor; [split; [cbn; lia|easy]|easy].
    - destruct (IH (remove_one c w)) as (rest & (taken & Each & Same) & Length).
      exists rest. split; [|easy]. exists ([c] :: taken). split.
      + constructor; [split; [easy|now intros ? [<-|]]|easy].
      + cbn. rewrite <- Same. now apply remove_one_permutation.
  Qed.

  Lemma excess_is_left_over sets w rest U :
    leaves_over sets w rest -> supply U w <= reach U sets + length rest.
  Proof.
    intros (taken & Each & Same). rewrite (count_permutation U _ _ Same), filter_app, app_length.
    apply Nat.add_le_mono; [clear Same|apply filter_length_le]. unfold reach.
    induction Each as [|set one ? ? [Short Accepts]]; [easy|]. cbn. rewrite filter_app, app_length.
    destruct one as [|c [|]]; cbn in *; [destruct (existsb U set); cbn; lia| |lia].
    destruct (U c) eqn:Inside; [|destruct (existsb U set); cbn; lia].
    rewrite (proj2 (existsb_exists U set)); [cbn; lia|]. exists c. split; [apply Accepts; now left|easy].
  Qed.

  Lemma excess_le_distance sets w U : supply U w <= reach U sets + degenerate_distance w sets.
  Proof. destruct (distance_is_attained sets w) as (rest & ? & <-). now apply excess_is_left_over. Qed.

  (** A class is worst if its excess is the distance. *)
  Let is_worst sets w U := reach U sets + degenerate_distance w sets <= supply U w.

  Lemma existsb_weaken U V set :
    (forall c, U c = true -> V c = true) -> Nat.b2n (existsb U set) <= Nat.b2n (existsb V set).
  Proof.
    intros Implies. destruct (existsb U set) eqn:Some; [|cbn; lia].
    apply existsb_exists in Some as (c & ? & ?).
    rewrite (proj2 (existsb_exists V set)); eauto.
  Qed.

  Lemma worst_intersection sets w U V :
    is_worst sets w U -> is_worst sets w V -> is_worst sets w (fun c => U c && V c).
  Proof.
    unfold is_worst. set (both c := U c && V c). set (either c := U c || V c). intros.
    assert (supply U w + supply V w <= supply either w + supply both w).
    { apply counts_add_up. intros c _. unfold either, both. now destruct (U c), (V c). }
    assert (reach either sets + reach both sets <= reach U sets + reach V sets).
    { apply counts_add_up. intros set _. unfold either, both. induction set as [|c set]; [easy|].
      cbn. destruct (U c), (V c); cbn; try easy;
        [pose proof (existsb_weaken both V set) as Less|pose proof (existsb_weaken both U set) as Less];
        apply le_n_S in Less; try (now intros ? []%andb_true_iff); fold both; lia. }
    pose proof (excess_le_distance sets w either). lia.
  Qed.

  Lemma reach_weaken U V sets : (forall c, U c = true -> V c = true) -> reach U sets <= reach V sets.
  Proof.
    intros Implies. unfold reach. induction sets as [|set sets]; [easy|]. cbn.
    pose proof (existsb_weaken U V set Implies). destruct (existsb U set), (existsb V set); cbn in *; lia.
  Qed.

  (** If none of its symbols helps the first position, some worst class avoids them all. *)
  Lemma some_class_is_worst sets : forall w, exists U, is_worst sets w U.
  Proof.
    induction sets as [|set sets IH]; intros w.
    { exists (fun _ => true). unfold is_worst. cbn. induction w; cbn; lia. }
    unfold is_worst. destruct (first_position set sets w) as [Least [Same|(c & _ & _ & Less & _)]].
    2: { destruct (IH w) as (U & Worst). exists U. unfold is_worst, reach in *. cbn [filter].
         destruct (existsb U set); cbn [length]; lia. }
    rewrite Same in *. clear Same.
    enough (exists U, existsb U set = false /\ is_worst sets w U) as (U & Avoids & Worst).
    { exists U. unfold reach. cbn. now rewrite Avoids. }
    induction set as [|c set Later]; [destruct (IH w) as (U & ?); now exists U|].
    destruct Later as (U & Avoids & WorstU); [auto with datatypes|].
    destruct (IH (remove_one c w)) as (V & WorstV). specialize (Least c (or_introl eq_refl)).
    set (V' d := V d && negb (member [c] d)). exists (fun d => U d && V' d). split.
    - cbn [existsb]. unfold V' at 1. rewrite (proj2 (member_iff [c] c)), !andb_false_r by now left.
      pose proof (existsb_weaken (fun d => U d && V' d) U set) as Less. rewrite Avoids in Less.
      destruct (existsb (fun d => U d && V' d) set); [|easy].
      lapply Less; [easy|now intros ? []%andb_true_iff].
    - apply worst_intersection; [easy|]. unfold is_worst in *.
      pose proof (excess_le_distance sets w V). pose proof (supply_remove_one V c w) as Removed.
      assert (reach V' sets <= reach V sets) by (apply reach_weaken; now intros ? []%andb_true_iff).
      rewrite (filter_ext_in V' V); [lia|]. intros d Has. unfold V'.
      destruct (member [c] d) eqn:Is; [|apply andb_true_r]. apply member_iff in Is as [<-|[]].
      rewrite (proj2 (member_iff w c) Has) in Removed. destruct (V c); cbn in *; easy || lia.
  Qed.

  Lemma within_iff_classes sets w k :
    degenerate_distance w sets <= k <-> forall U, supply U w <= reach U sets + k.
  Proof.
    split; [intros ? U; pose proof (excess_le_distance sets w U); lia|]. intros Rules.
    destruct (some_class_is_worst sets w) as (U & Worst). specialize (Rules U). red in Worst. lia.
  Qed.

  Lemma degenerate_distance_correct sets w : is_fewest_left_over sets w (degenerate_distance w sets).
  Proof.
    split; [apply distance_is_attained|]. intros rest Leaves. apply within_iff_classes.
    intros. now apply excess_is_left_over.
  Qed.

  Lemma distance_zero_pairs_off sets : forall w, length w = length sets ->
    degenerate_distance w sets = 0 <-> pairs_off sets w.
  Proof.
    induction sets as [|set sets IH]; intros w Length.
    { rewrite <- can_pair_correct. cbn. now rewrite Nat.eqb_eq. }
    assert (Rest : forall c, In c w -> length (remove_one c w) = length sets).
    { intros c ?%remove_one_permutation%Permutation_length. cbn in *. lia. }
    rewrite pairs_off_first. destruct (first_position set sets w) as [Least Which]. split.
    - destruct Which as [->|(c & ? & ? & _ & ->)]; [|exists c; rewrite <- IH; auto].
      pose proof (excess_le_distance sets w (fun _ => true)) as All.
      pose proof (filter_length_le (existsb (fun _ : symbol => true)) sets). unfold reach in All.
      replace (filter (fun _ => true) w) with w in All by (clear; induction w; cbn; congruence).
      cbn in Length. lia.
    - intros (c & ?%Least & ? & ?%IH); [lia|auto].
  Qed.

  Lemma single_position_first c sets w :
    degenerate_distance w ([c] :: sets) = degenerate_distance (remove_one c w) sets.
  Proof.
    cbn. apply Nat.min_l, within_iff_classes. intros U.
    pose proof (excess_le_distance sets w U). pose proof (supply_remove_one U c w). lia.
  Qed.

  Lemma plain_distance pattern : forall w,
    degenerate_distance w (map (fun c => [c]) pattern) = distance w pattern.
  Proof.
    induction pattern as [|c pattern IH]; intros w.
    { pose proof (distance_balance w []) as Balance. cbn [map degenerate_distance].
      change (distance [] w) with 0 in Balance. cbn [length] in Balance. lia. }
    cbn [map]. rewrite single_position_first, IH.
    rewrite !(distance_over (remove_one c w ++ w)) by auto with datatypes.
    apply sum_over_ext. intros d _. rewrite freq_cons. destruct (in_dec symbol_eq_dec c w) as [Has|].
    - rewrite (proj2 (same_freq_iff_permutation _ _) (remove_one_permutation c w Has)), freq_cons.
      destruct symbol_eq_dec; lia.
    - rewrite remove_one_absent by easy. destruct symbol_eq_dec as [<-|]; [|easy].
      now rewrite (freq_absent w).
  Qed.

  Lemma wide_positions_save_one_each sets pattern wide w :
    Permutation sets (map (fun c => [c]) pattern ++ wide) ->
    distance w pattern <= degenerate_distance w sets + length wide.
  Proof.
    intros Same. rewrite <- plain_distance. apply within_iff_classes. intros U.
    pose proof (excess_le_distance sets w U) as Bound. unfold reach in *.
    rewrite (count_permutation _ _ _ Same), filter_app, app_length in Bound.
    pose proof (filter_length_le (existsb U) wide). lia.
  Qed.

  Lemma one_symbol_moves_distance sets a b x y w :
    Permutation x (a :: w) -> Permutation y (b :: w) ->
    degenerate_distance x sets <= degenerate_distance y sets + 1.
  Proof.
    intros X Y. apply within_iff_classes. intros U. pose proof (excess_le_distance sets y U) as Bound.
    rewrite (count_permutation U _ _ X). rewrite (count_permutation U _ _ Y) in Bound. cbn in *.
    destruct (U a), (U b); cbn in *; lia.
  Qed.
End Deficiency.
