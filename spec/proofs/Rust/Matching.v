(** src/linear/matching.rs: the scan yields exactly the match set. *)

From Parikh Require Export Rust.Alphabet.
From Parikh Require Code.matching.

Section Scan.
  Context `{Target} {T A} `{Alphabet T} `{alphabet.Alphabet T A}.
  Context {a : A} {size code} (Numbers : numbers a size code) {text pattern : list T}.
  Context (Text : is_indexed size code text) (Pattern : is_indexed size code pattern).
  Context (Apart : separates code pattern).
  Notation n := (length text).
  Notation m := (length pattern).
  Notation scan := (matching.Scan_make a text pattern).

  (** The array holds the function [f], and nz counts where that is not 0. *)
  Definition tabulates (delta : list Z) (nz : nat) (f : nat -> Z) : Prop :=
    length delta = size /\ (forall c, c < size -> nth c delta 0%Z = f c) /\
    nz = how_many size (fun c => negb (f c =? 0)%Z).

  Lemma tabulates_ext delta nz f g : tabulates delta nz f -> (forall c, f c = g c) -> tabulates delta nz g.
  Proof.
    intros (? & Each & ->) Same. repeat split; [easy|intros; now rewrite Each|].
    apply how_many_ext. intros. now rewrite Same.
  Qed.

  Lemma update_spec {delta nz f} i pace symbol change : tabulates delta nz f -> In symbol text ->
    (- 2 ^ 63 <= f (code symbol) + change < 2 ^ 63)%Z ->
    returns (matching.Scan_update (scan i delta nz pace) symbol change) (fun '(_, s) =>
      exists delta nz, s = scan i delta nz pace /\
        tabulates delta nz (fun c => f c + if Nat.eqb c (code symbol) then change else 0)%Z).
  Proof.
    intros (Size & Each & ->) Small%Text Fits. set (g := fun c => (f c + _)%Z).
    pose proof (how_many_le size (fun c => negb (f c =? 0)%Z)). pose proof (size_fits _ _ _ Numbers).
    pose proof (how_many_change size (fun c => negb (f c =? 0)%Z) (fun c => negb (g c =? 0)%Z) _ Small) as Change.
    lapply Change; [clear Change|intros; unfold g; compare_all; now rewrite ?Z.add_0_r].
    unfold g at 2. rewrite Nat.eqb_refl. rewrite <- (Each _ Small) in Fits |- *. intros Change.
    enter. run. use (index_spec _ _ _ Numbers); [easy|]. run.
    3: do 2 eexists; repeat split; [now rewrite store_length|intros c ?; unfold g|].
    3: rewrite nth_store, !Each by lia; compare_all; subst; lia.
    all: destruct (nth _ _ _ =? 0)%Z, (_ + change =? 0)%Z; cbn [negb Nat.b2n] in *; bounds.
  Qed.

  Definition difference (w : list T) (c : nat) : Z :=
    (Z.of_nat (freq (map code w) c) - Z.of_nat (freq (map code pattern) c))%Z.

  Lemma difference_fits w c : length w <= n -> (- 2 ^ 63 < difference w c <= Z.of_nat (length w))%Z.
  Proof.
    pose proof (freq_le_length (map code w) c). pose proof (freq_le_length (map code pattern) c).
    destruct Pattern. unfold difference. rewrite map_length in *. intros. bounds.
  Qed.

  Lemma difference_cons w x c :
    difference (x :: w) c = (difference w c + if Nat.eqb c (code x) then 1 else 0)%Z.
  Proof. unfold difference. cbn [map]. rewrite freq_cons_nat. compare_all; lia. Qed.

  Lemma difference_snoc w x c : difference (w ++ [x]) c = difference (x :: w) c.
  Proof. unfold difference. rewrite map_app. cbn [map]. now rewrite freq_snoc. Qed.

  (** The window at i is the next to be tested, if there is one. *)
  Definition scan_at (i : nat) (s : matching.Scan T A) : Prop :=
    i <= n + 1 /\ exists delta nz pace, s = scan i delta nz pace /\
      (i + m <= n -> tabulates delta nz (difference (window text i m))).

  Lemma new_spec : returns (matching.Scan_new a text pattern) (scan_at 0).
  Proof.
    pose proof (proj1 Text). pose proof (proj1 Pattern). pose proof (size_fits _ _ _ Numbers).
    enter. run. use (freq_spec _ Numbers Pattern). intros supply [Size Each]. run.
    apply (map_rule _ (fun count => (0 - Z.of_nat count)%Z)).
    { intros count (c & _ & <-)%(In_nth _ _ 0). rewrite Each.
      pose proof (freq_le_length (map code pattern) c). rewrite map_length in *. now run. }
    run. apply (filter_rule _ (fun count => 0 <? count)); [intros; now run|].
    pose proof (filter_length_le (fun count => 0 <? count) supply). run.
    use pace_spec. intros ? _. run.
    apply (for_prefixes _ _ (fun done s =>
      exists delta nz pace, s = scan 0 delta nz pace /\ tabulates delta nz (difference done))).
    - do 3 eexists. repeat split; [now rewrite map_length|..].
      + intros c _. rewrite (map_nth (fun count => (0 - Z.of_nat count)%Z) _ 0 : forall c, nth c _ 0%Z = _).
        now rewrite Each.
      + rewrite (filter_how_many 0), Size. apply how_many_ext. intros c _. rewrite Each.
        unfold difference. now destruct (freq (map code pattern) c).
    - intros done x rest s Split (delta & nz & pace & -> & Delta). run.
      pose proof (firstn_skipn m text) as Whole. rewrite Split, <- app_assoc in Whole.
      assert (length done < n) by (rewrite <- Whole, app_length; cbn; lia).
      use (update_spec _ _ _ _ Delta).
      + rewrite <- Whole. apply in_elt.
      + pose proof (difference_fits done (code x)). bounds.
      + intros [_ ?] (? & ? & -> & Next). run. do 3 eexists. split; [easy|].
        apply (tabulates_ext _ _ _ _ Next). intros. now rewrite difference_snoc, difference_cons.
    - intros s (delta & nz & pace & -> & ?). run. split; [lia|]. exists delta, nz, pace.
      unfold window. now rewrite substring_prefix.
  Qed.

  Definition is_match (i : nat) : bool := is_permutation (window text i m) pattern.

  Lemma nz_tells delta nz i : i + m <= n ->
    tabulates delta nz (difference (window text i m)) -> (nz =? 0) = is_match i.
  Proof.
    intros Inside (_ & _ & ->). unfold is_match. rewrite <- (permutation_coded Apart) by now apply window_length.
    apply eq_true_iff_eq. rewrite Nat.eqb_eq, how_many_zero, is_permutation_iff.
    setoid_rewrite negb_false_iff. setoid_rewrite Z.eqb_eq. unfold difference.
    split; intros All c; specialize (All c); [destruct (le_lt_dec size c)|]; try lia.
    rewrite !freq_absent; [easy|..]; intros (x & <- & Here)%in_map_iff.
    - apply Pattern in Here. lia.
    - apply in_substring, Text in Here. lia.
  Qed.

  Definition matches_from (i : nat) : list nat := filter is_match (seq i (n + 1 - m - i)).

  Lemma matches_from_step i : matches_from i =
    if i + m <=? n then if is_match i then i :: matches_from (i + 1) else matches_from (i + 1) else [].
  Proof.
    unfold matches_from. compare_all.
    - replace (n + 1 - m - i) with (S (n + 1 - m - (i + 1))) by lia. now rewrite (Nat.add_1_r i).
    - now replace (n + 1 - m - i) with 0 by lia.
  Qed.

  (** Taking out before putting in is right at m = 0 too, where the two are one symbol. *)
  Lemma difference_shift i x y c : nth_error text i = Some x -> nth_error text (i + m) = Some y ->
    (difference (window text i m) c + (if Nat.eqb c (code x) then 0 - 1 else 0)
      + (if Nat.eqb c (code y) then 1 else 0) = difference (window text (i + 1) m) c)%Z.
  Proof.
    intros Out In. pose proof (substring_gain _ i _ _ In ltac:(lia)) as Both.
    rewrite (substring_lose _ _ _ _ Out) in Both by lia. apply (f_equal (fun w => difference w c)) in Both.
    rewrite difference_snoc, !difference_cons in Both. unfold window. rewrite Nat.add_1_r. cbn [Nat.add].
    revert Both. compare_all; lia.
  Qed.

  Definition yields (i : nat) (answer : option nat * matching.Scan T A) : Prop :=
    match answer with
    | (None, _) => matches_from i = []
    | (Some j, s) => i <= j /\ matches_from i = j :: matches_from (j + 1) /\ scan_at (j + 1) s
    end.

  Lemma next_spec first s : scan_at first s -> returns (matching.Scan_next s) (yields first).
  Proof.
    pose proof (proj1 Text). pose proof (proj1 Pattern).
    intros At. pose proof At as (_ & delta & nz & pace & -> & _). enter. run.
    apply (while_rule _ _ (fun left s => exists i, scan_at i s /\ first <= i /\
      matches_from first = matches_from i /\ left = n + 1 - i) (n + 1 - first)); [eauto 6|bounds|].
    clear delta nz pace At. intros left s (i & (? & delta & nz & pace & -> & Delta) & ? & Same & ->).
    rewrite (matches_from_step i) in Same. destruct (Nat.leb_spec (i + m) n) as [Inside|].
    2:{ run; easy || lia. }
    specialize (Delta Inside). rewrite <- (nz_tells _ _ _ Inside Delta) in Same.
    assert (Finish : forall delta' nz', (i + 1 + m <= n -> tabulates delta' nz' (difference (window text (i + 1) m))) ->
      scan_at (i + 1) (scan (i + 1) delta' nz' pace)) by (split; [lia|eauto]).
    destruct (nz =? 0) eqn:Zero in Same.
    all: run; try lia; try (rewrite ?Nat.eqb_eq, ?Nat.eqb_neq in Zero; lia).
    all: try (pose proof (difference_fits (window text i m)) as Fits; rewrite window_length in Fits by easy;
      use (update_spec _ _ _ _ Delta); [now apply nth_error_In in Item|specialize (Fits (code item)); bounds|];
      intros [_ ?] (? & ? & -> & Half); run;
      use (update_spec _ _ _ _ Half); [now apply nth_error_In in Item0|specialize (Fits (code item0)); cbv beta; compare_all; bounds|];
      intros [_ ?] (? & ? & -> & Whole);
      apply tabulates_ext with (2 := fun c => difference_shift _ _ _ c Item Item0) in Whole; run;
      try (rewrite ?Nat.eqb_eq, ?Nat.eqb_neq in Zero; lia)).
    all: try (exists (n + 1 - (i + 1)); split; [lia|exists (i + 1)]).
    all: repeat simple apply conj || cbn [yields]; try apply Finish; easy || lia.
  Qed.

  Lemma drain_spec s : scan_at 0 s -> drain matching.Scan_next s = Done (matches text pattern).
  Proof.
    intros At. pose proof (proj1 Text). apply returns_exactly. enter. run.
    apply (while_rule _ _ (fun left '(items, s) => exists i, scan_at i s /\
      matches_from 0 = items ++ matches_from i /\ left = n + 1 - i) (n + 1 - 0)); [eauto|bounds|].
    intros left [items s'] (i & Now & Same & ->). run. use (next_spec _ _ Now). intros [[j|] later]; run.
    - intros (? & Found & Later). run. pose proof (proj1 Later). exists (n + 1 - (j + 1)). split; [lia|].
      exists (j + 1). now rewrite <- app_assoc, Same, Found.
    - intros None_. run. cbn in None_. rewrite None_, app_nil_r in Same. rewrite <- Same.
      unfold matches_from. now rewrite Nat.sub_0_r.
  Qed.

  Lemma first_spec s : scan_at 0 s ->
    returns (matching.Scan_next s) (fun answer => fst answer = hd_error (matches text pattern)).
  Proof.
    intros At. use (next_spec _ _ At). replace (matches text pattern) with (matches_from 0).
    - now intros [[j|] ?]; [intros (_ & -> & _)|intros ->].
    - unfold matches_from. now rewrite Nat.sub_0_r.
  Qed.
End Scan.
