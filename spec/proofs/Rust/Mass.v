(** src/linear/mass.rs: the substrings whose mass lies in given ranges. *)

From Parikh Require Export Rust.Alphabet Rust.Sorting Proofs.Mass.
From Parikh Require Code.mass.

Section Mass.
  Context `{Target} {T} (text : list T) (closure : T -> outcome (option nat)) (mass : T -> option nat).
  Context (Text : is_slice text) (Runs : forall c, closure c = Done (mass c)).
  Context (Light : forall c m, mass c = Some m -> is_a u64 m).
  Notation n := (length text).
  Notation sums high := (Model.Mass.prefix_sum (mass_or_over mass high) text).

  Definition is_in_range (allowed : range) (hit : range * nat) : Prop :=
    let '((l, r), total) := hit in
    l < r <= n /\ total = sums (snd allowed) r - sums (snd allowed) l /\ fst allowed <= total <= snd allowed.

  Lemma mass_match_by_sums ranges l r total :
    is_mass_match mass ranges text l r total <-> exists allowed, In allowed ranges /\ is_in_range allowed (l, r, total).
  Proof.
    rewrite <- linear_mass_matches_correct. unfold linear_mass_matches. rewrite in_flat_map.
    split; intros ([low high] & ? & Hit); exists (low, high); (split; [easy|]); revert Hit;
      rewrite in_hits_starting_from by (apply prefix_sum_monotone || lia); cbn; lia.
  Qed.

  Lemma mass_matches_spec ranges : Forall (fun allowed => is_a u64 (snd allowed)) ranges ->
    returns (Code.mass.mass_matches text closure ranges) (fun found =>
      StronglySorted (fun x y => ~ is_pair_before (fst y) (fst x)) found /\
      forall l r total, In (l, r, total) found <-> is_mass_match mass ranges text l r total).
  Proof.
    intros Ranges. rewrite Forall_forall in Ranges. enter. run.
    apply (filter_rule _ (fun allowed => negb (snd allowed <? fst allowed))); [intros; now run|]. run.
    apply (for_prefixes _ _ (fun done found =>
      forall hit, In hit found <-> exists allowed, In allowed done /\ is_in_range allowed hit)).
    { split; [easy|now intros (? & [] & _)]. }
    2: { intros found Found. run.
      assert (Hits : forall l r total, In (l, r, total) found <-> is_mass_match mass ranges text l r total).
      { intros. rewrite Found, mass_match_by_sums. setoid_rewrite filter_In.
        split; intros (allowed & ? & Hit); exists allowed; [tauto|]. split; [split|]; try easy.
        cbn in Hit. compare_all; easy || lia. }
      apply (sort_rule fst (fun x y => is_pair_before (fst x) (fst y)));
        [intros; apply pair_order|unfold is_pair_before; lia|now intros [[] ?]|].
      intros sorted Same Order. run. split; [|intros; now rewrite in_without_repeats, <- Same].
      apply (without_repeats_ascends _ _ Order). intros [[l r] total] [[l' r'] total']. rewrite <- Same, !Hits.
      unfold is_pair_before. cbn. intros (_ & ? & _) (_ & ? & _) ? ?.
      assert (l = l' /\ r = r') as [<- <-] by lia. congruence. }
    intros done [low high] rest earlier Split Earlier.
    assert (Listed : In (low, high) (done ++ (low, high) :: rest)) by apply in_elt.
    rewrite <- Split in Listed. apply filter_In in Listed as [High%Ranges Full]. reflect_in Full.
    cbn [fst snd] in *. run.
    apply (for_items _ _ (fun i v => length v = n + 1 /\ (Z.of_nat (sums high i) <= Z.of_nat i * 2 ^ 64)%Z /\
      forall j, j <= i -> nth j v 0 = sums high j)); rewrite ?combine_length, ?seq_length, ?Nat.min_id.
    { repeat split; [apply repeat_length|easy|]. intros j ->%Nat.le_0_r. apply nth_repeat_same. }
    { intros i [? c] v ? [-> At]%nth_error_enumerate (? & ? & Each).
      assert (Next : sums high (S i) = sums high i + mass_or_over mass high c).
      { rewrite (mass_from_sums _ _ i), (substring_gain _ _ _ _ At), substring_empty by lia. cbn. lia. }
      pose proof (Each i (le_n _)). pose proof (Light c) as Small. unfold mass_or_over at 3 in Next.
      run. use Runs. destruct (mass c); [specialize (Small _ eq_refl)|]; run.
      all: split; [now rewrite store_length|split; [bounds|]]; intros j ?; rewrite nth_store by lia.
      all: destruct (Nat.eqb_spec j (i + 1)) as [->|]; [rewrite (Nat.add_1_r i)|apply Each]; lia. }
    intros v (Length & _ & Sums). run. use pace_spec. intros pace _. run.
    pose proof (prefix_sum_monotone (mass_or_over mass high) text) as Rises.
    pose (too_light l r := forall e, e < r -> e <= l \/ sums high e - sums high l < low).
    pose (lists (seen : nat -> nat -> Prop) found := forall a b total,
      In (a, b, total) found <-> In (a, b, total) earlier \/ seen a b /\ is_in_range (low, high) (a, b, total)).
    apply (for_range _ _ (fun l '(found, r) => r <= S n /\ too_light l r /\ lists (fun a _ => a < l) found)).
    { split; [lia|split; [easy|]]. intros a b total. intuition lia. }
    2: { intros [found r] (_ & _ & Lists). run. intros [[a b] total]. rewrite (Lists a b total), Earlier.
      setoid_rewrite in_app_iff. split.
      - intros [(allowed & ?)|[_ ?]]; [exists allowed; tauto|exists (low, high); auto using in_eq].
      - intros (allowed & [|[<-|[]]] & Hit); [eauto|]. right. split; [cbn in Hit; lia|easy]. }
    intros l [found r] ? (? & Before & Lists). run.
    apply (while_rule _ _ (fun left r => r + left = S n /\ too_light l r) (S n - r)); [split; [lia|easy]|bounds|].
    clear dependent r. intros left r [? Before].
    match goal with |- ends _ (fun '(go_on, s) => if go_on then _ else @?Q s) _ =>
      assert (Stop : (r <= n -> l < r /\ low <= sums high r - sums high l) -> Q r) end.
    { intros Enough. run.
      apply (while_rule _ _ (fun left '(found, e) => r <= e /\ e + left = S n /\
        lists (fun a b => a < l \/ a = l /\ b < e) found) left); [|bounds|].
      { split; [easy|split; [easy|]]. intros a b total. rewrite (Lists a b total). apply or_iff_compat_l.
        specialize (Before b). cbn. clear - Before. destruct (Nat.eq_dec a l) as [->|]; lia. }
      intros more [found' e] (Past & Left & Lists').
      assert (Later : too_light (S l) r) by (intros e' ?%Before; pose proof (Rises l (S l)); lia).
      assert (Finish : (forall b, e <= b <= n -> high < sums high b - sums high l) ->
        r <= S n /\ too_light (S l) r /\ lists (fun a _ => a < S l) found').
      { intros Heavy. split; [lia|split; [easy|]]. intros a b total. rewrite (Lists' a b total).
        apply or_iff_compat_l. split; intros [Seen Hit]; (split; [|easy]); [clear - Seen; lia|].
        destruct (Nat.eq_dec a l) as [->|Other]; [|clear - Seen Other; lia].
        specialize (Heavy b). cbn in Hit. clear - Heavy Hit. lia. }
      destruct (Nat.leb_spec e n) as [Inside|]; [|run; apply Finish; lia].
      destruct Enough as [Proper Enough]; [lia|]. pose proof (Rises l e ltac:(lia)) as Grows.
      run; rewrite ?Sums in * by lia; [bounds..| |].
      - exists (more - 1). split; [lia|split; [lia|split; [lia|]]]. intros a b total.
        assert (New : is_in_range (low, high) (l, e, sums high e - sums high l)).
        { pose proof (Rises r e Past) as Heavier. cbn. clear - Proper Past Inside Enough Heavier Case. lia. }
        rewrite in_app_iff, (Lists' a b total), or_assoc. apply or_iff_compat_l. split.
        + intros [[Seen ?]|[[= <- <- <-]|[]]]; (split; [|easy]); [clear - Seen|clear]; lia.
        + intros [Seen Hit]. assert ((a < l \/ a = l /\ b < e) \/ a = l /\ b = e) as [|[-> ->]] by (clear - Seen; lia).
          * now left.
          * right. left. now destruct Hit as (_ & -> & _).
      - apply Finish. intros b [Heavier%Rises _]. clear - Heavier Case. lia. }
    pose proof (Rises l r). pose proof (Sums r). pose proof (Sums l). cbv beta in Stop.
    repeat first [simple apply Stop; lia|step].
    all: exists (left - 1); repeat split; try lia; intros e ?; specialize (Before e);
      destruct (Nat.eq_dec e r) as [->|]; lia.
  Qed.
End Mass.
