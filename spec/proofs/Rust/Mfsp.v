(** src/linear/mfsp.rs: Algorithm 2. *)

From Parikh Require Export Rust.Alphabet Rust.Widest.
From Parikh Require Code.mfsp.

Section Mfsp.
  Context `{Target} {T A} `{Alphabet T} `{alphabet.Alphabet T A}.
  Context {a : A} {size code} (Numbers : numbers a size code) {text pattern : list T}.
  Context (Text : is_indexed size code text) (Pattern : is_indexed size code pattern).
  Context (Apart : separates code pattern).
  Notation supply := (freq (map code pattern)).
  Notation coded l r := (map code (substring text l r)).
  Notation feasible := (fun w => is_feasible w pattern).

  Definition violations (w : list nat) : nat := how_many size (fun c => supply c <? freq w c).

  Lemma violations_cons c w : c < size ->
    violations (c :: w) = violations w + Nat.b2n (freq w c =? supply c).
  Proof.
    intros Small. unfold violations.
    pose proof (how_many_change size (fun d => supply d <? freq w d)
      (fun d => supply d <? freq (c :: w) d) c Small) as Change.
    lapply Change; cbv beta; [|intros d ?%Nat.eqb_neq]; rewrite freq_cons_nat.
    - rewrite Nat.eqb_refl. compare_all; cbn [Nat.b2n]; lia.
    - now destruct (d =? c).
  Qed.

  Lemma violations_snoc c w : violations (w ++ [c]) = violations (c :: w).
  Proof. apply how_many_ext. intros. now rewrite freq_snoc. Qed.

  Lemma violations_zero cnt w : counts size cnt (map code w) ->
    violations (map code w) = 0 <-> is_feasible w pattern = true.
  Proof.
    intros Counts. unfold violations. rewrite <- (feasible_coded Apart), how_many_zero, is_feasible_iff.
    setoid_rewrite Nat.ltb_ge. split; intros All c; [|auto].
    destruct (le_lt_dec size c); [rewrite (counts_beyond _ _ _ _ Counts); lia|auto].
  Qed.

  (** Every start before l fails at r. *)
  Definition gone (l r : nat) : Prop :=
    forall l', l' < l -> negb (is_feasible (substring text l' r) pattern) = true.

  Definition window_is l r cnt viol : Prop :=
    l <= r /\ counts size cnt (coded l r) /\ viol = violations (coded l r) /\ gone l r.

  Lemma grown {l r cnt viol x} : window_is l r cnt viol -> nth_error text r = Some x ->
    window_is l (S r) (store cnt (code x) (nth (code x) cnt 0 + 1))
      (viol + Nat.b2n (nth (code x) cnt 0 =? supply (code x))).
  Proof.
    intros (? & Counts & -> & Gone) At. pose proof (proj2 Text _ (nth_error_In _ _ At)).
    unfold window_is. rewrite (substring_gain _ _ _ _ At), map_app by easy. cbn [map].
    split; [lia|split; [now apply counts_add|split]].
    - now rewrite violations_snoc, violations_cons, (proj2 Counts).
    - intros l' ?. rewrite (substring_split text l' r) by lia.
      apply (failure_lasts (feasible_hereditary pattern)). auto.
  Qed.

  Lemma violated_is_not_empty {l r cnt viol} : window_is l r cnt viol -> 0 < viol -> l < r.
  Proof.
    intros (_ & Counts & -> & _) ?. apply Nat.nle_gt. intros ?. apply violations_zero in Counts as [_ Zero].
    rewrite Zero in *; [easy|now rewrite substring_empty].
  Qed.

  Lemma shrunk {l r cnt viol x} : window_is l r cnt viol -> 0 < viol -> nth_error text l = Some x ->
    0 < nth (code x) cnt 0 /\
    window_is (l + 1) r (store cnt (code x) (nth (code x) cnt 0 - 1))
      (viol - Nat.b2n (nth (code x) cnt 0 - 1 =? supply (code x))).
  Proof.
    intros Window Violated At. pose proof (violated_is_not_empty Window Violated).
    destruct Window as (? & Counts & -> & Gone). pose proof (proj2 Text _ (nth_error_In _ _ At)).
    pose proof (violations_zero _ _ Counts) as Fails. rewrite Nat.add_1_r.
    assert (Split := f_equal (map code) (substring_lose _ _ r _ At ltac:(easy))). cbn [map] in Split.
    rewrite Split in Counts. pose proof (proj2 Counts (code x)) as Here.
    rewrite freq_cons_nat, Nat.eqb_refl in Here.
    split; [lia|split; [easy|split; [now apply counts_remove|split]]].
    - rewrite Split, violations_cons, Here by easy. cbn [Nat.sub]. rewrite Nat.sub_0_r. lia.
    - intros l' ?. destruct (Nat.eq_dec l' l) as [->|]; [|apply Gone; lia].
      destruct is_feasible; [|easy]. now rewrite (proj2 Fails) in Violated.
  Qed.

  Lemma window_is_same l r cnt viol viol' : window_is l r cnt viol -> viol = viol' -> window_is l r cnt viol'.
  Proof. congruence. Qed.

  Lemma mfsp_spec : returns (mfsp.longest_feasible a text pattern) (is_leftmost_longest feasible text).
  Proof.
    pose proof (proj1 Text). pose proof (size_fits _ _ _ Numbers).
    enter. run. use (freq_spec _ Numbers Pattern). intros sup [? Sup]. run.
    use (size_spec _ _ _ Numbers). run. use pace_spec. intros ? _. run. rewrite Nat.sub_0_r.
    apply (for_range _ _ (fun r '(cnt, viol, l, _, best) =>
      window_is l r cnt viol /\ longest_by feasible text r best)).
    { split; [|now apply longest_by_start]. split; [easy|split; [apply counts_nothing|split; [|easy]]].
      symmetry. now apply how_many_zero. }
    2:{ intros [[[[? ?] ?] ?] best] [_ ?]. run. now apply longest_by_end. }
    intros r [[[[cnt viol] l] dropped] best] ? [Window Best]. run.
    pose proof (proj2 Text _ (nth_error_In _ _ Item)). pose proof (grown Window Item) as Wide.
    destruct Window as (? & [? Each] & Viol & _). rewrite <- Sup in Wide.
    pose proof (how_many_le size _ : violations (coded l r) <= size).
    pose proof (freq_le_length (coded l r) (code item)) as Few. rewrite <- Each, map_length in Few.
    pose proof (substring_short text l r). use (index_spec _ _ _ Numbers); [easy|]. run.
    all: rewrite ?nth_store_same in * by lia.
    all: apply (while_rule _ _ (fun left '(cnt, viol, l, _) => window_is l (S r) cnt viol /\ l + left = S r) (S r - l));
      [split; [apply (window_is_same _ _ _ _ _ Wide); compare_all; cbn [Nat.b2n]|]; lia|bounds|].
    all: clear dependent cnt; clear dependent l; clear viol dropped; clear dependent item.
    all: intros left [[[cnt viol] l] dropped] [Window ?]; pose proof Window as (? & Counts & Viol & Gone);
      pose proof (proj1 Counts); pose proof (violated_is_not_empty Window).
    all: assert (Next : viol = 0 -> longest_by feasible text (S r)
        (if snd best - fst best <? r + 1 - l then (l, r + 1) else best)) by
      (rewrite Nat.add_1_r, Viol, (violations_zero _ _ Counts); intros Fits;
       apply longest_by_step; [lia|easy|split; [now rewrite Fits|easy]]).
    all: run; try (split; [easy|revert Next; compare_all; intros Next; (apply Next || idtac); lia]).
    all: pose proof (proj2 Text _ (nth_error_In _ _ Item)); destruct (shrunk Window Case Item) as [? Narrow];
      rewrite <- Sup in Narrow; use (index_spec _ _ _ Numbers); [easy|]; run.
    all: rewrite ?nth_store_same in * by lia; exists (left - 1); split; [lia|split; [|lia]].
    all: apply (window_is_same _ _ _ _ _ Narrow); compare_all; cbn [Nat.b2n]; lia.
  Qed.
End Mfsp.
