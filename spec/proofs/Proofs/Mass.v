(** Search by mass. *)

From Coq Require Import ZArith.
From Parikh Require Export Model.Mass Proofs.Substrings.

Section OneRange.
  Context (sums : nat -> nat) (n low high : nat).

  Lemma first_end_bounds fuel l : forall r, r <= S n -> r <= first_end sums n low fuel l r <= S n.
  Proof.
    induction fuel as [|fuel IH]; intros r ?; cbn [first_end]; [lia|].
    specialize (IH (S r)). compare_all; cbn; lia.
  Qed.

  Let all_too_light l r := forall e, e < r -> e <= l \/ sums e - sums l < low.

  Lemma earlier_ends_are_too_light fuel l : forall r, n < r + fuel -> all_too_light l r ->
    let e := first_end sums n low fuel l r in
    all_too_light l e /\ (e <= n -> l < e /\ low <= sums e - sums l).
  Proof.
    induction fuel as [|fuel IH]; intros r ? Light; cbn [first_end]; [split; [easy|lia]|].
    compare_all; cbn [andb orb]; try (split; [easy|lia]);
      (apply IH; [lia|]); intros e ?; specialize (Light e);
      (destruct (Nat.eq_dec e r); [subst|]; lia).
  Qed.

  Hypothesis Monotone : forall a b, a <= b -> sums a <= sums b.

  Lemma in_hits_ending_from fuel l a b total : forall r, n < r + fuel ->
    In (a, b, total) (hits_ending_from sums n high fuel l r) <->
    a = l /\ r <= b <= n /\ total = sums b - sums l /\ total <= high.
  Proof.
    induction fuel as [|fuel IH]; intros r ?; cbn [hits_ending_from]; [cbn; lia|].
    pose proof (Monotone r b). compare_all; cbn [andb In]; try lia.
    rewrite IH, !pair_equal_spec by lia. destruct (Nat.eq_dec r b); [subst|]; lia.
  Qed.

  Lemma in_hits_starting_from a b total starts : forall l r, all_too_light l r ->
    In (a, b, total) (hits_starting_from sums n low high starts l r) <->
    l <= a < l + starts /\ a < b <= n /\ total = sums b - sums a /\ low <= total <= high.
  Proof.
    induction starts as [|starts IH]; intros l r Light; cbn [hits_starting_from]; [cbn; lia|].
    destruct (earlier_ends_are_too_light (S n) l r) as [Earlier Enough]; [lia|easy|].
    set (e := first_end _ _ _ _ _ _) in *. rewrite in_app_iff, in_hits_ending_from, IH; try lia.
    - specialize (Earlier b). pose proof (Monotone e b). destruct (Nat.eq_dec a l); [subst|]; lia.
    - intros e' ?%Earlier. pose proof (Monotone l (S l)). lia.
  Qed.
End OneRange.

Section Texts.
  Context {A : Type}.
  Implicit Types (text s : list A) (weight : A -> nat).

  Lemma mass_from_sums weight text l r : l <= r ->
    prefix_sum weight text r = prefix_sum weight text l + list_sum (map weight (substring text l r)).
  Proof.
    intros. unfold prefix_sum.
    rewrite <- !substring_prefix, (substring_split text 0 l r), map_app by lia. apply list_sum_app.
  Qed.

  Lemma prefix_sum_monotone weight text a b :
    a <= b -> prefix_sum weight text a <= prefix_sum weight text b.
  Proof. intros ->%(mass_from_sums weight text). lia. Qed.

  Lemma no_mass_is_too_heavy mass high s :
    let sum := list_sum (map (mass_or_over mass high) s) in
    match total_mass mass s with Some total => sum = total | None => high < sum end.
  Proof.
    induction s as [|c s IH]; [easy|]. cbn [total_mass map] in *. cbn zeta in *.
    change (list_sum (?a :: ?b)) with (a + list_sum b).
    change (mass_or_over mass high c) with (match mass c with Some m => m | None => S high end).
    destruct (mass c), (total_mass mass s); lia.
  Qed.

  Lemma linear_mass_matches_correct mass ranges text l r total :
    In (l, r, total) (linear_mass_matches mass ranges text) <->
    is_mass_match mass ranges text l r total.
  Proof.
    unfold linear_mass_matches, is_mass_match. rewrite in_flat_map, Exists_exists.
    split; [intros ([low high] & ? & Hit)|intros (? & Total & [low high] & ? & ?)];
      pose proof (no_mass_is_too_heavy mass high (substring text l r)) as Sum;
      pose proof (mass_from_sums (mass_or_over mass high) text l r); cbn [fst snd] in *.
    - apply in_hits_starting_from in Hit; [|apply prefix_sum_monotone|lia].
      destruct total_mass; [|lia]. split; [lia|]. split; [f_equal; lia|].
      exists (low, high). split; [easy|cbn; lia].
    - exists (low, high). split; [easy|]. rewrite Total in Sum.
      apply in_hits_starting_from; [apply prefix_sum_monotone|lia..].
  Qed.
End Texts.

Lemma coarse_difference unit wrap before mass low high :
  (0 < unit -> 0 <= low <= mass -> mass <= high -> high / unit + 1 < wrap ->
   low / unit <= (((before + mass) / unit) mod wrap - (before / unit) mod wrap) mod wrap
   <= high / unit + 1)%Z.
Proof.
  intros Unit ? ? ?. rewrite <- Zminus_mod.
  pose proof (fun a => conj (Z.mul_div_le a unit Unit) (Z.mul_succ_div_gt a unit Unit)) as Floor.
  assert (mass / unit <= (before + mass) / unit - before / unit <= mass / unit + 1)%Z.
  { pose proof (Floor mass). pose proof (Floor before). pose proof (Floor (before + mass)%Z). nia. }
  pose proof (Z.div_le_mono low mass unit). pose proof (Z.div_le_mono mass high unit).
  pose proof (Z.div_pos low unit). rewrite Z.mod_small; lia.
Qed.
