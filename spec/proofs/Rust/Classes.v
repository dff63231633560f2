(** src/linear/classes.rs: windows whose counts over classes lie in given ranges. *)

From Parikh Require Export Rust.Slide Model.Windows.
From Parikh Require Code.classes.

Lemma member_In {T} `{Alphabet T} (class : list T) c : member class c = true <-> In c class.
Proof. unfold member. now destruct in_dec. Qed.

Lemma member_snoc (items : list nat) a c : member (items ++ [a]) c = member items c || (c =? a).
Proof.
  apply eq_true_iff_eq. rewrite orb_true_iff, !member_In, in_app_iff, Nat.eqb_eq. cbn. intuition.
Qed.

Section Counter.
  Context `{Target} (size : nat) (ranges : list range) (Ranges : is_slice ranges).
  (** Whether class number j holds the index c. *)
  Context (has : nat -> nat -> bool).

  Definition classes_before (j c : nat) : list nat := filter (fun j => has j c) (seq 0 j).

  Context (table : list (list nat)) (Size : length table = size).
  Context (Table : forall c, c < size -> nth c table [] = classes_before (length ranges) c).

  Definition is_unmet (count : nat -> nat) (j : nat) : bool := negb (contains (nth j ranges (0, 0)) (count j)).

  (** Class number j has [count j] symbols. *)
  Definition has_counts (count : nat -> nat) (s : classes.ClassCounts) : Prop :=
    exists counts, length counts = length ranges /\ (forall j, j < length ranges -> nth j counts 0 = count j) /\
      s = classes.ClassCounts_make table ranges counts (how_many (length ranges) (is_unmet count)).

  Lemma has_counts_ext f g s : (forall j, j < length ranges -> f j = g j) -> has_counts f s -> has_counts g s.
  Proof.
    intros Same (counts & ? & Each & ->). exists counts. repeat split; [easy|intros; rewrite Each; auto|].
    f_equal. apply how_many_ext. intros j ?. unfold is_unmet. now rewrite Same.
  Qed.

  Lemma update_spec old new s c change : has_counts old s -> c < size ->
    (forall j, if has j c then returns (change (old j)) (fun count => count = new j) else new j = old j) ->
    returns (classes.ClassCounts_update s c change) (fun '(_, s) => has_counts new s).
  Proof.
    intros Old ? Change. pose proof Old as (? & _ & _ & ->). enter. run.
    apply (nth_error_nth _ _ []) in Item. rewrite Table in Item by easy.
    apply (for_prefixes _ _ (fun done => has_counts (fun j => if member done j then new j else old j)));
      [exact Old|clear Old..].
    - intros done j rest ? Split (counts & Length & Each & ->).
      assert (Once : NoDup item) by (rewrite <- Item; apply NoDup_filter, seq_NoDup).
      assert (Listed : In j item) by (rewrite Split; apply in_elt).
      rewrite <- Item in Listed. apply filter_In in Listed as [?%in_seq Has].
      assert (First : member done j = false).
      { apply not_true_iff_false. rewrite member_In. rewrite Split in Once.
        apply NoDup_remove_2 in Once. auto with datatypes. }
      specialize (Change j). rewrite Has in Change.
      set (now j := if member done j then new j else old j) in *.
      set (next i := if member (done ++ [j]) i then new i else old i).
      assert (Next : forall i, next i = if i =? j then new j else now i).
      { intros i. unfold next, now. rewrite member_snoc.
        destruct (Nat.eqb_spec i j) as [->|]; now rewrite ?orb_true_r, ?orb_false_r. }
      assert (Unmet : how_many (length ranges) (is_unmet next) + Nat.b2n (is_unmet now j) =
                      how_many (length ranges) (is_unmet now) + Nat.b2n (is_unmet next j)).
      { apply how_many_change; [lia|]. intros i ?. unfold is_unmet. rewrite Next. now compare_all. }
      pose proof (how_many_le (length ranges) (is_unmet now)).
      assert (Now : now j = old j) by (unfold now; now rewrite First).
      unfold is_unmet at 2 4 in Unmet. rewrite Next, Nat.eqb_refl, Now in Unmet.
      run. rewrite Each, First by lia. use Change. intros ? ->.
      apply (nth_error_nth _ _ (0, 0)) in Item0. rewrite Item0 in Unmet.
      pose proof (eq_refl (contains item0 (old j))) as Before. pose proof (eq_refl (contains item0 (new j))) as After.
      unfold contains at 1 in Before. unfold contains at 1 in After.
      run; rewrite ?Before, ?After; destruct (contains item0 (old j)), (contains item0 (new j));
        cbn [negb Nat.b2n] in *; try bounds.
      all: exists (store counts j (new j)); repeat split; [now rewrite store_length| |f_equal; lia].
      all: intros i ?; rewrite nth_store, Next, Each by lia; easy.
    - intros s Done. run. revert Done. apply has_counts_ext. intros j ?.
      destruct (member item j) eqn:Listed; [easy|]. specialize (Change j).
      destruct (has j c) eqn:Has; [|easy]. apply not_true_iff_false in Listed. destruct Listed.
      apply member_In. rewrite <- Item. apply filter_In. rewrite in_seq. split; [lia|easy].
  Qed.

  Definition counts_classes s (w : list nat) : Prop := has_counts (fun j => length (filter (has j) w)) s.

  Lemma classes_keep : keeps size counts_classes.
  Proof.
    split; intros s w c Counts ?; cbn [slide.Counter_add slide.Counter_remove classes.ClassCounts_Counter].
    - intros Short. enter. run.
      use (update_spec _ (fun j => length (filter (has j) (w ++ [c]))) _ _ _ Counts); [easy| |intros [_ ?] ?; now run].
      intros j. pose proof (filter_length_le (has j) w). unfold is_slice in Short.
      rewrite filter_app, !app_length in *. cbn [filter length] in *. destruct (has j c); [now run|cbn; lia].
    - enter. run.
      use (update_spec _ (fun j => length (filter (has j) w)) _ _ _ Counts); [easy| |intros [_ ?] ?; now run].
      intros j. cbn [filter]. destruct (has j c); [cbn [length]; run; lia|easy].
  Qed.
End Counter.

Lemma last_class_before has j c : hd_error (rev (classes_before has j c)) <> Some j.
Proof.
  destruct (rev _) as [|i rest] eqn:Last; [easy|]. intros [= ->].
  assert (Listed : In j (rev (classes_before has j c))) by (rewrite Last; now left).
  apply in_rev, filter_In in Listed as [?%in_seq _]. lia.
Qed.

Section Windows.
  Context `{Target} {T} `{Alphabet T} `{Hash T} (text : list T) (rules : list (list T * range)).
  Context (Text : is_slice text) (Rules : is_slice rules) (Few : are_few (flat_map fst rules)).

  Definition meets_ranges (w : list T) : bool :=
    forallb (fun rule => contains (snd rule) (length (filter (member (fst rule)) w))) rules.

  Lemma class_windows_spec width :
    classes.class_windows text width rules = Done (starts_where meets_ranges text width).
  Proof.
    apply returns_exactly. enter. run. apply (flat_map_rule _ fst); [intros [? ?] _; now run|].
    run. use (blended_spec _ Few). intros a (size & code & Numbers & Apart & Small). run.
    use (size_spec _ _ _ Numbers). run.
    pose (rule j := nth j rules ([], (0, 0))). pose (has j := member (map code (fst (rule j)))).
    pose (lists (expected : nat -> list nat) table :=
      length table = size /\ forall c, c < size -> nth c table [] = expected c).
    apply (for_items _ _ (fun j => lists (classes_before has j)));
      rewrite ?combine_length, ?seq_length, ?Nat.min_id.
    { split; [apply repeat_length|intros; apply nth_repeat_same]. }
    { intros j [? [class ?]] table ? [-> At%(nth_error_nth _ _ ([], (0, 0)))]%nth_error_enumerate Lists. run.
      apply (for_prefixes _ _ (fun done =>
        lists (fun c => classes_before has j c ++ if member (map code done) c then [j] else []))).
      - split; [apply Lists|]. intros. rewrite app_nil_r. now apply Lists.
      - clear table Lists. intros done x rest table _ [Size Each]. specialize (Small x).
        run. use (index_spec _ _ _ Numbers); [easy|]. run.
        all: repeat match goal with Item : nth_error _ _ = Some _ |- _ =>
               apply (nth_error_nth _ _ []) in Item; rewrite Each in Item by easy end.
        all: subst item; try subst item0.
        all: split; [now rewrite ?store_length|]; intros c ?; rewrite map_app; cbn [map].
        all: rewrite member_snoc, ?nth_store by lia; destruct (Nat.eqb_spec c (code x)) as [->|];
               [rewrite orb_true_r, ?Each by easy|rewrite orb_false_r; now apply Each].
        all: unfold equals in Case; destruct symbol_eq_dec as [Last|Last], (member _ _); try easy.
        + now rewrite rev_unit in Last.
        + now rewrite app_nil_r.
        + rewrite app_nil_r in Last. now apply last_class_before in Last.
      - intros table' [Size Each]. run. split; [easy|]. intros c ?. rewrite Each by easy.
        unfold classes_before. rewrite seq_S, filter_app. cbn [filter Nat.add]. unfold has at 3, rule.
        now rewrite At. }
    intros table [Size Table]. run. apply (map_rule _ snd); [intros [? ?] _; now run|]. run.
    apply (filter_rule _ (fun rule => negb (contains (snd rule) 0))); [intros [? ?] _; now run|].
    pose proof (filter_length_le (fun rule => negb (contains (snd rule) 0)) rules). run.
    assert (Range : forall j, nth j (map snd rules) (0, 0) = snd (rule j)) by exact (map_nth snd rules ([], (0, 0))).
    assert (Keeps : keeps size (counts_classes (map snd rules) has table)).
    { apply classes_keep; unfold is_slice; now rewrite ?map_length. }
    use (fixed_width_spec Numbers (conj Text (fun x _ => Small x)) Keeps meets_ranges); [..|now run].
    - exists (repeat 0 (length rules)). rewrite map_length.
      repeat split; [apply repeat_length|intros; apply nth_repeat_same|]. f_equal.
      rewrite (filter_how_many ([], (0, 0))). apply how_many_ext. intros j _. unfold is_unmet. now rewrite Range.
    - intros s w (counts & _ & _ & ->). run. apply eq_true_iff_eq. unfold meets_ranges.
      rewrite Nat.eqb_eq, how_many_zero, forallb_forall, <- Forall_forall, Forall_nth, map_length.
      assert (Same : forall j, j < length rules ->
        length (filter (has j) (map code w)) = length (filter (member (fst (rule j))) w)).
      { intros j ?. induction w as [|x w IH]; [easy|]. cbn [map filter].
        replace (has j (code x)) with (member (fst (rule j)) x); [destruct (member _ x); cbn; congruence|].
        apply eq_true_iff_eq. unfold has. rewrite !member_In. split; [apply in_map|].
        intros (y & Code & Listed)%in_map_iff. rewrite <- (Apart y x); [easy| |easy].
        apply in_flat_map. exists (rule j). split; [now apply nth_In|easy]. }
      unfold is_unmet. setoid_rewrite negb_false_iff. setoid_rewrite Range. split; intros Each j.
      + intros other ?. rewrite (nth_indep _ _ ([], (0, 0))) by easy. fold (rule j). rewrite <- Same; auto.
      + intros. rewrite Same by easy. now apply Each.
  Qed.
End Windows.
