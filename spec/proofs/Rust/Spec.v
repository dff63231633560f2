(** The Rust of spec/mod.rs computes the definitions. *)

From Parikh Require Export Rust.Reasoning Proofs.Longest Proofs.Matching Proofs.Packing.
From Parikh Require Code.spec.

Lemma ascending_is_sorted items : ascending items -> is_sorted items = true.
Proof.
  induction 1 as [|a [|b rest] _ IH Less]; [easy..|]. apply Forall_inv in Less.
  apply andb_true_iff. split; [apply Nat.leb_le; lia|exact IH].
Qed.

Section Windows.
  Context `{Target} {T : Type} (text : list T) (Short : is_slice text).

  (** The closure gives the test's verdict on every slice. *)
  Definition runs_test (closure : list T -> outcome bool) (test : list T -> bool) : Prop :=
    forall s, is_slice s -> closure s = Done (test s).

  Lemma substring_is_slice l r : is_slice (substring text l r).
  Proof. unfold substring, is_slice in *. rewrite firstn_length, skipn_length. lia. Qed.

  Lemma spec_window start len : spec.window text start len =
    Done (if start + len <=? length text then Some (window text start len) else None).
  Proof.
    apply returns_exactly. enter. run; unfold part in *.
    - revert Case. rewrite Nat.leb_refl, andb_true_r.
      destruct (Nat.leb_spec start (length text)); [intros [= <-]|easy].
      rewrite substring_length by easy. cbn [Nat.leb andb]. compare_all; try (easy || lia).
      rewrite substring_substring, Nat.add_0_r by lia. easy.
    - revert Case. compare_all; easy || lia.
  Qed.

  Lemma spec_starts_where len wanted test : runs_test wanted test ->
    spec.starts_where text len wanted = Done (starts_where test text len).
  Proof.
    intros Runs. apply returns_exactly. enter. run.
    apply (filter_rule _ (fun i => (i + len <=? length text) && test (window text i len))).
    - intros start _. run. use spec_window. destruct (_ <=? _); run; [|easy].
      use Runs; [apply substring_is_slice|]. now run.
    - run. unfold starts_where, starts. set (count := length text + 1 - len).
      replace (S (length text) - 0) with (count + (S (length text) - count)) by lia.
      rewrite seq_app, filter_app, (filter_none _ (seq (0 + count) _)), app_nil_r.
      + apply filter_ext_in. intros i ?%in_seq. compare_all; easy || lia.
      + intros i ?%in_seq. compare_all; easy || lia.
  Qed.

  Lemma spec_longest_where fits test : runs_test fits test -> hereditary test -> test [] = true ->
    returns (spec.longest_where text fits) (is_leftmost_longest test text).
  Proof.
    intros Runs Part Nothing. enter. run.
    apply (for_range _ _ (best_before test text)); [now apply best_before_origin| |].
    2: { intros best Best. run. apply (best_before_end _ _ _ _ Best). lia. }
    intros start best ? Best. run.
    apply (while_rule _ _ (fun left best =>
      best_before test text start best /\ left = length text - range_length best)
      (length text - range_length best)); [easy|bounds|].
    clear best Best. intros ? [l r] [Best ->]. pose proof (proj1 (proj1 Best)).
    unfold range_length. run. use spec_window. rewrite Nat.add_1_r.
    destruct (Nat.leb_spec (start + S (r - l)) (length text)); run.
    - use Runs; [apply substring_is_slice|]. run.
      + eexists. split; [|split; [|reflexivity]]; [cbn [fst snd]; lia|].
        rewrite Nat.add_1_r, <- Nat.add_succ_r. apply (best_before_longer _ _ _ (l, r)); auto.
      + now apply best_before_next.
    - apply best_before_next; [easy..|]. unfold range_length. cbn [fst snd]. lia.
  Qed.
End Windows.

Lemma spec_most_disjoint `{Target} n m starts : (Z.of_nat n <= isize_max)%Z ->
  ascending starts -> (forall i, In i starts -> i + m <= n) ->
  returns (spec.most_disjoint n m starts) (optimum_from m 0 starts).
Proof.
  intros Short Ascending%ascending_is_sorted Inside. enter. run.
  apply (for_items _ _ (fun done most => length most = n + 2 /\ forall i, S n - done <= i ->
    optimum_from m i starts (nth i most 0) /\ nth i most 0 <= S n - i));
    rewrite ?rev_length, ?seq_length.
  - split; [apply repeat_length|]. intros i ?. rewrite nth_repeat_same. split; [|lia].
    pose proof (most_from_optimal m starts 0 i i) as Nothing. rewrite Nat.sub_diag in Nothing.
    apply Nothing; [intros ? ?%Inside; lia|easy].
  - intros done i most ? Item%(nth_error_nth _ _ 0) [Length Later].
    rewrite rev_nth, seq_length, seq_nth in Item by (rewrite ?seq_length; lia).
    destruct (Later (i + 1)) as [Skip ?], (Later (i + Nat.max m 1)) as [Take ?]; [lia..|].
    pose proof (optimum_step m starts i _ _ Skip Take) as Here. specialize (Inside i).
    destruct (in_dec Nat.eq_dec i starts) as [Has|] eqn:Found; [specialize (Inside Has)|];
      run; try easy; rewrite ?Found in *; try easy;
      rewrite ?nth_store_same, ?(nth_store most) by lia; compare_all; try bounds.
    all: split; [now rewrite !store_length|]; intros j ?; rewrite !nth_store by bounds.
    all: destruct (Nat.eqb_spec j i) as [->|]; [split; [easy|lia]|apply Later; lia].
  - intros most [Length Later]. run. apply Later. lia.
Qed.

Section Symbols.
  Context `{Target} {T : Type} `{Alphabet T}.
  Implicit Types (s x y text pattern : list T).

  Lemma equals_iff (a b : T) : equals a b = true <-> a = b.
  Proof. unfold equals. now destruct symbol_eq_dec. Qed.

  Lemma spec_freq s c : is_slice s -> spec.freq s c = Done (freq s c).
  Proof.
    intros. apply returns_exactly. enter. run.
    apply (filter_rule _ (fun other => equals other c)); [intros; now run|].
    pose proof (filter_length_le (fun other => equals other c) s). run. clear.
    unfold equals. induction s as [|a s IH]; [easy|]. rewrite freq_cons, <- IH. cbn.
    now destruct symbol_eq_dec.
  Qed.

  Lemma spec_symbols s :
    returns (spec.symbols s) (fun each => NoDup each /\ forall c, In c each <-> In c s).
  Proof.
    destruct s as [|any rest] eqn:Filled; [now split; [constructor|]|]. rewrite <- Filled.
    set (at_place i := nth i s any).
    set (is_new i := forallb (fun c => negb (equals c (at_place i))) (rev (substring s 0 i))).
    enter. run. rewrite Nat.sub_0_r. apply (filter_rule _ is_new).
    { intros i ?%in_seq. run. apply (all_rule _ (fun c => negb (equals c (at_place i)))); [|now run].
      intros c _. run. now rewrite <- (nth_error_nth _ _ any Item). }
    run. apply (map_rule _ at_place).
    { intros i [?%in_seq _]%filter_In. run. now rewrite <- (nth_error_nth _ _ any Item). }
    run. enough (All : forall n, n <= length s -> let each := map at_place (filter is_new (seq 0 n)) in
      NoDup each /\ forall c, In c each <-> In c (substring s 0 n)).
    { specialize (All _ (le_n _)). now rewrite substring_prefix, firstn_all in All. }
    induction n as [|n IH]; intros ?; [now split; [constructor|]|]. destruct IH as [Once Same]; [lia|].
    assert (Next : substring s 0 (S n) = substring s 0 n ++ [at_place n]).
    { destruct (skipn n s) as [|c later] eqn:Rest; [apply skipn_exhausted in Rest; lia|].
      rewrite (substring_snoc _ _ _ _ _ Rest) by lia. unfold at_place.
      rewrite <- (firstn_skipn n s) at 3. rewrite Rest, app_nth2, firstn_length_le, Nat.sub_diag;
        easy || lia || apply firstn_le_length. }
    assert (New : is_new n = true <-> ~ In (at_place n) (substring s 0 n)).
    { unfold is_new. rewrite forallb_forall. setoid_rewrite <- in_rev.
      setoid_rewrite negb_true_iff. setoid_rewrite <- not_true_iff_false. setoid_rewrite equals_iff.
      split; [intros Each ?%Each; easy|congruence]. }
    cbv zeta. rewrite Next, seq_S, filter_app, map_app. cbn [filter Nat.add].
    setoid_rewrite in_app_iff. setoid_rewrite Same. destruct (is_new n); cbn [map].
    - split; [|easy]. rewrite <- Permutation_cons_append. constructor; [rewrite Same; tauto|easy].
    - rewrite app_nil_r. split; [easy|]. intros c. cbn. split; [tauto|]. intros [|[<-|[]]]; [auto|].
      destruct (in_dec symbol_eq_dec (at_place n) (substring s 0 n)) as [|?%New]; [auto|easy].
  Qed.

  Lemma spec_is_permutation x y : is_slice x -> is_slice y ->
    spec.is_permutation x y = Done (is_permutation x y).
  Proof.
    intros. apply returns_exactly. enter. run. use spec_symbols. intros of_x [_ X]. run.
    use spec_symbols. intros of_y [_ Y]. run. apply (all_rule _ (fun c => freq x c =? freq y c)).
    { intros c _. run. use spec_freq; [easy|]. run. use spec_freq; [easy|]. now run. }
    run. apply eq_true_iff_eq. rewrite is_permutation_iff, forallb_forall.
    setoid_rewrite Nat.eqb_eq. split; [|easy]. intros Each c.
    destruct (in_dec symbol_eq_dec c (of_x ++ of_y)) as [|Absent]; [auto|].
    rewrite in_app_iff, X, Y in Absent. rewrite !freq_absent; tauto.
  Qed.

  Lemma spec_is_feasible s pattern : is_slice s -> is_slice pattern ->
    spec.is_feasible s pattern = Done (is_feasible s pattern).
  Proof.
    intros. apply returns_exactly. enter. run. use spec_symbols. intros each [_ Same]. run.
    apply (all_rule _ (fun c => freq s c <=? freq pattern c)).
    { intros c _. run. use spec_freq; [easy|]. run. use spec_freq; [easy|]. now run. }
    run. apply eq_true_iff_eq. unfold is_feasible. rewrite !forallb_forall. now setoid_rewrite Same.
  Qed.

  Context text pattern (Text : is_slice text) (Pattern : is_slice pattern).

  Lemma spec_matches : spec.matches text pattern = Done (matches text pattern).
  Proof.
    apply returns_exactly. enter. run.
    use (spec_starts_where text Text _ _ (fun w => is_permutation w pattern)); [|now run].
    intros w ?. now rewrite spec_is_permutation.
  Qed.

  Lemma spec_longest_feasible : returns (spec.longest_feasible text pattern)
    (is_leftmost_longest (fun s => is_feasible s pattern) text).
  Proof.
    enter. run. use (spec_longest_where text Text _ (fun s => is_feasible s pattern));
      [|apply feasible_hereditary|easy|intros; now run].
    intros s ?. now rewrite spec_is_feasible.
  Qed.

  (** Some packing has that size, and none is larger. *)
  Definition is_maximum_size m starts (size : nat) : Prop :=
    exists best, is_maximum_packing m starts best /\ length best = size.

  Lemma optimum_is_maximum m starts size : optimum_from m 0 starts size -> is_maximum_size m starts size.
  Proof.
    intros [(best & [? _] & <-) Most]. exists best. split; [split|]; try easy.
    intros. apply Most. split; auto with arith.
  Qed.

  Lemma spec_max_packing_size : returns (spec.max_packing_size text pattern)
    (is_maximum_size (length pattern) (matches text pattern)).
  Proof.
    enter. run. use spec_matches. run.
    use spec_most_disjoint; [easy|apply filter_seq_ascending|now intros i ?%in_starts_where|].
    intros size ?. run. now apply optimum_is_maximum.
  Qed.
End Symbols.
