(** The shortest cover. *)

From Parikh Require Export Proofs.Approximate.

Section Cover.
  Context {symbol} `{Tables symbol} (text pattern : list symbol).

  Definition starts_with_surplus (w : list symbol) : bool :=
    match w with [] => false | d :: _ => freq pattern d <? freq w d end.

  Lemma surplus_decides :
    decides (describes := tally_of pattern) text (unless_empty is_surplus) starts_with_surplus.
  Proof.
    apply unless_empty_decides; [easy|]. intros t d w [Cnt Sup _ _].
    unfold is_surplus. now rewrite Cnt, Sup.
  Qed.

  Lemma surplus_lasts x y : starts_with_surplus x = true -> starts_with_surplus (x ++ y) = true.
  Proof.
    destruct x as [|d x]; [easy|]. cbn [app starts_with_surplus].
    rewrite app_comm_cons, freq_app, !Nat.ltb_lt. lia.
  Qed.

  Lemma covers_tail d w :
    covers pattern w = covers pattern (d :: w) && starts_with_surplus (d :: w).
  Proof.
    apply eq_true_iff_eq. unfold covers, starts_with_surplus.
    rewrite andb_true_iff, Nat.ltb_lt, !is_feasible_iff. split.
    - intros All. split; [intros c; specialize (All c)|specialize (All d)];
        rewrite freq_cons; destruct symbol_eq_dec; easy || lia.
    - intros [All Spare] c. specialize (All c). rewrite freq_cons in *.
      repeat destruct symbol_eq_dec; subst; easy || lia.
  Qed.

  Lemma covers_without_surplus x d y z : freq pattern d <= freq y d ->
    covers pattern (x ++ d :: y ++ z) = covers pattern (x ++ y ++ z).
  Proof.
    intros. apply eq_true_iff_eq. unfold covers. rewrite !is_feasible_iff.
    split; intros All c; generalize (All c); rewrite !freq_app, freq_cons, freq_app;
      destruct symbol_eq_dec; subst; lia.
  Qed.

  Lemma covers_step l r : l < r <= length text ->
    covers pattern (substring text (S l) r) =
    covers pattern (substring text l r) && starts_with_surplus (substring text l r).
  Proof.
    intros. destruct (skipn l text) eqn:E; [apply skipn_exhausted in E; lia|].
    rewrite (substring_cons _ l _ _ _ E) by easy. apply covers_tail.
  Qed.

  (** If any range that ends at r covers, the loop's own does, and none is shorter. *)
  Lemma cover_left_end_maximal l r other : l <= r ->
    first_kept text (drops := starts_with_surplus) l r ->
    passes (covers pattern) text (other, r) ->
    other <= l /\ covers pattern (substring text l r) = true.
  Proof.
    intros ? [Needed Gone] [? Cover]. assert (Early : other <= l).
    { apply Nat.nlt_ge. intros Later. induction Later as [|i ? IH];
        rewrite covers_step, andb_true_iff in Cover by lia; [now destruct Cover; congruence|].
      apply IH; [lia|easy]. }
    split; [easy|]. clear Needed. induction Early as [|i ? IH]; [easy|].
    rewrite covers_step, IH, Gone; auto; lia.
  Qed.

  Definition cover_spans :=
    sweep_spans (excess_invariant pattern) text surplus_decides eq_refl surplus_lasts.

  Definition shortest_before (seen : nat) (best : option range) : Prop :=
    (forall x, best = Some x -> passes (covers pattern) text x /\ snd x < seen) /\
    forall l r, passes (covers pattern) text (l, r) -> r < seen ->
      match best with
      | None => False
      | Some (a, b) => b - a < r - l \/ b - a = r - l /\ a <= l
      end.

  Lemma shortest_before_step l r best : l <= r <= length text ->
    first_kept text (drops := starts_with_surplus) l r -> shortest_before r best ->
    let x := if covers pattern (substring text l r) then Some (l, r) else None in
    shortest_before (S r) (if is_shorter x best then x else best).
  Proof.
    intros ? First [Pass Best] x. split.
    - intros y. destruct is_shorter; [|intros []%Pass; auto].
      subst x. destruct covers eqn:?; intros [= <-]. cbn. auto.
    - intros l' r' Other ?. subst x. pose proof (proj1 Other).
      assert (Old : forall a b, best = Some (a, b) -> a <= b < r).
      { intros a b [[] ?]%Pass. now cbn in *. }
      destruct (Nat.eq_dec r' r) as [->|].
      1: destruct (cover_left_end_maximal l r l') as [? ->]; try easy.
      2: specialize (Best _ _ Other ltac:(lia)); destruct covers at 1 2.
      all: destruct best as [[a b]|]; try specialize (Old _ _ eq_refl);
        cbn [is_shorter]; unfold range_length; cbn [fst snd]; compare_all; lia.
  Qed.

  Lemma shortest_before_end best :
    shortest_before (S (length text)) best -> is_leftmost_shortest (covers pattern) text best.
  Proof.
    intros [Pass Best]. destruct best as [[a b]|]; [split; [now apply Pass|]|];
      intros [l r] Other; apply (Best l r Other); cbn in Other; lia.
  Qed.

  Lemma shortest_cover_correct :
    is_leftmost_shortest (covers pattern) text (shortest_cover text pattern).
  Proof.
    apply shortest_before_end.
    unfold shortest_cover, sweep. rewrite trace_iter. apply first_best_ind; [now split|].
    intros r best ? Before. destruct (cover_spans r) as [[? _ Right _ _ Kept _] First]; [lia|].
    unfold sweep_state in *. rewrite Right, (missing_invariant _ _ _ Kept).
    replace (distance _ _ =? 0) with (is_within 0 (substring text
      (left_end (sweep_state (tally_counter pattern) (unless_empty is_surplus) text r)) r) pattern)
      by (unfold is_within, sweep_state; now destruct distance).
    rewrite within_zero. now apply shortest_before_step.
  Qed.
End Cover.
