(** The Rust of spec/judge.rs accepts only right answers, and says only what is true of the others. *)

From Coq Require Import Sorting.Mergesort.
From Parikh Require Export Rust.Spec.
From Parikh Require Import Code.judge.
Import Datatypes std.

Definition are_neighbours (items : list nat) (a b : nat) : Prop :=
  exists before after, items = before ++ a :: b :: after.

(** The fault is truly one of the [claimed] starts, of windows that are [width] long. *)
Definition is_wrong_start (claimed truth : list nat) (width : nat) (fault : Fault) : Prop :=
  match fault with
  | Fault_NotAMatch start => In start claimed /\ ~ In start truth
  | Fault_Repeated start => 1 < count_occ Nat.eq_dec claimed start
  | Fault_OutOfOrder a b => are_neighbours claimed a b /\ b < a
  | Fault_Overlap a b => In a claimed /\ In b claimed /\ a < b < a + width
  | _ => False
  end.

Lemma neighbours_in_zip items : forall a b,
  In (a, b) (combine items (skipn 1 items)) -> are_neighbours items a b.
Proof.
  induction items as [|x [|y rest] IH]; [easy..|]. intros a b [[= <- <-]|(before & after & ->)%IH].
  - now exists [], rest.
  - now exists (x :: before), after.
Qed.

Lemma sorted_by_zip (R : nat -> nat -> Prop) items :
  Forall (fun '(a, b) => R a b) (combine items (skipn 1 items)) -> Sorted R items.
Proof.
  induction items as [|x [|y rest] IH]; [auto..|]. intros [? ?]%Forall_cons_iff. auto.
Qed.

Lemma sorted_neighbours (R : nat -> nat -> Prop) items a b :
  Sorted R items -> are_neighbours items a b -> R a b.
Proof.
  intros Order (before & after & ->). induction before; apply Sorted_inv in Order as [? First]; auto.
  now apply HdRel_inv in First.
Qed.

Notation spaced gap := (StronglySorted (fun a b => a + Nat.max gap 1 <= b)).

Lemma spaced_packs gap truth items : spaced gap items -> incl items truth -> is_packing gap truth items.
Proof.
  induction 1 as [|a rest _ IH Far]; [intros; apply packing_nil|]. intros [? ?]%incl_cons_inv.
  rewrite Forall_forall in Far. apply packing_cons; auto.
Qed.

Lemma ascending_unique x : forall y, ascending x -> ascending y -> incl x y -> incl y x -> x = y.
Proof.
  induction x as [|a x IH]; intros [|b y]; [easy|now intros _ _ _ ?%incl_l_nil|now intros _ _ ?%incl_l_nil|].
  intros [? AfterA]%ascending_inv [? AfterB]%ascending_inv XY YX.
  assert (a = b) as <-.
  { destruct (XY a (in_eq _ _)) as [|?%AfterB], (YX b (in_eq _ _)) as [|?%AfterA]; lia. }
  f_equal. apply IH; try easy; intros i Has.
  - destruct (XY i (in_cons _ _ _ Has)); [apply AfterA in Has; lia|easy].
  - destruct (YX i (in_cons _ _ _ Has)); [apply AfterB in Has; lia|easy].
Qed.

Lemma packing_has_no_wrong_start gap truth claimed fault :
  is_packing gap truth claimed -> is_wrong_start claimed truth gap fault ->
  exists a b, fault = Fault_OutOfOrder a b.
Proof.
  intros (Within & Once & Apart). rewrite (NoDup_count_occ Nat.eq_dec) in Once.
  destruct fault as [|start|start|a b|a b| | | |]; cbn; eauto; try easy.
  - now intros [?%Within ?].
  - specialize (Once start). lia.
  - intros (A & B & ?). specialize (Apart a b A B). lia.
Qed.

Section Judges.
  Context `{Target}.

  Lemma judge_first_absent these those : ascending those ->
    returns (first_absent these those) (fun found => match found with
      | Some start => In start these /\ ~ In start those
      | None => incl these those
      end).
  Proof.
    intros Order%ascending_is_sorted. enter. run.
    apply (find_rule _ (fun start => if in_dec Nat.eq_dec start those then false else true)).
    { intros start _. run; [easy|]. now destruct in_dec. }
    run. destruct (find _ these) as [start|] eqn:Found.
    - apply find_some in Found. now destruct in_dec.
    - intros start Has%(find_none _ _ Found). now destruct in_dec.
  Qed.

  Lemma judge_judge_starts starts truth gap : ascending truth ->
    returns (judge_starts starts truth gap) (fun verdict => match verdict with
      | Ok _ => incl starts truth /\ spaced gap starts
      | Err fault => is_wrong_start starts truth gap fault
      end).
  Proof.
    intros. enter. run. use judge_first_absent; [easy|]. intros [start|] Found; run; [easy|].
    apply (for_prefixes _ _ (fun done _ => Forall (fun '(a, b) => a + Nat.max gap 1 <= b) done)).
    - constructor.
    - intros done [a b] rest [] Split Before.
      assert (Next : are_neighbours starts a b) by (apply neighbours_in_zip; rewrite Split; apply in_elt).
      run; cbn [is_wrong_start]; [|easy| |apply Forall_app; split; [easy|repeat constructor; lia]];
        destruct Next as (before & after & ->).
      + subst b. rewrite count_occ_app, !count_occ_cons_eq by easy. lia.
      + rewrite !in_app_iff. cbn. intuition lia.
    - intros [] ?%sorted_by_zip. run. split; [easy|].
      apply Sorted_StronglySorted; [intros ? ? ?; lia|easy].
  Qed.

  Context {T : Type} `{Alphabet T} (text pattern : list T).
  Context (Text : is_slice text) (Pattern : is_slice pattern).
  Let truth := matches text pattern.
  Let m := length pattern.
  Let feasible s := is_feasible s pattern.

  Lemma judge_judge_matches claimed :
    returns (judge_matches text pattern claimed) (fun verdict => match verdict with
      | Ok _ => claimed = truth
      | Err (Fault_Missed start) => In start truth /\ ~ In start claimed
      | Err (Fault_Overlap _ _) => False
      | Err fault => is_wrong_start claimed truth 1 fault
      end).
  Proof.
    assert (Truth : ascending truth) by apply filter_seq_ascending.
    enter. run. use (spec_matches text pattern Text Pattern). run.
    use (judge_judge_starts _ _ _ Truth). intros [[]|fault]; [intros [Within Spaced]|intros Wrong]; run.
    2: { destruct fault; try easy. cbn in Wrong. lia. }
    assert (Order : ascending claimed).
    { clear Within. induction Spaced as [|? ? _ ? Far]; constructor; [easy|].
      revert Far. apply Forall_impl. lia. }
    use (judge_first_absent _ _ Order). intros [start|] Found; run; [easy|]. now apply ascending_unique.
  Qed.

  Lemma judge_judge_packing claimed :
    returns (judge_packing text pattern claimed) (fun verdict => match verdict with
      | Ok _ => is_maximum_packing m truth claimed
      | Err (Fault_TooFew size best) => size = length claimed /\ size < best /\ is_maximum_size m truth best
      | Err (Fault_OutOfOrder _ _) => False
      | Err fault => is_wrong_start claimed truth m fault
      end).
  Proof.
    pose proof (NatSort.Permuted_sort claimed) as Same.
    enter. run. use (spec_matches text pattern Text Pattern). run.
    use judge_judge_starts; [apply filter_seq_ascending|].
    intros [[]|fault]; [intros [Within Spaced]|intros Wrong]; run.
    - use (spec_max_packing_size text pattern Text Pattern). intros size Size. run; [easy|].
      destruct Size as (best & [_ Most] & <-). split; [|intros other ?%Most; lia].
      destruct (spaced_packs _ _ _ Spaced Within) as (_ & Once & Apart).
      repeat split; [intros i; rewrite Same at 1; apply Within|now rewrite Same|].
      intros i j. rewrite Same. apply Apart.
    - destruct fault; cbn in Wrong |- *; try easy; try now rewrite Same.
      + now rewrite (proj1 (Permutation_count_occ Nat.eq_dec _ _) Same).
      + destruct Wrong as [Next ?]. apply (sorted_neighbours _ _ _ _ (NatSort.Sorted_sort claimed)) in Next.
        apply Nat.leb_le in Next. lia.
  Qed.

  (** It is feasible, and none that is feasible is longer. *)
  Definition is_a_longest (x : range) : Prop :=
    passes feasible text x /\ forall other, passes feasible text other -> range_length other <= range_length x.

  Lemma judge_judge_longest claimed :
    returns (judge_longest text pattern claimed) (fun verdict => match verdict with
      | Ok _ => is_a_longest claimed
      | Err (Fault_OutOfBounds x) => x = claimed /\ ~ fst x <= snd x <= length text
      | Err (Fault_Infeasible x) => x = claimed /\ feasible (substring text (fst x) (snd x)) = false
      | Err (Fault_TooShort x best) => x = claimed /\ is_a_longest best /\ range_length x < range_length best
      | Err _ => False
      end).
  Proof.
    destruct claimed as [l r]. enter. unfold get_Range, part. tidy.
    destruct (Nat.leb_spec l r), (Nat.leb_spec r (length text)); cbn [andb]; run; try (split; [easy|lia]).
    use spec_is_feasible; [now apply substring_is_slice|easy|]. run; [easy|].
    use (spec_longest_feasible text pattern Text Pattern). intros best [Passes Best].
    assert (Longest : is_a_longest best) by (split; [easy|intros other ?%Best; lia]).
    run; [easy|]. split; [easy|]. intros other ?%Longest. unfold range_length in *. cbn [fst snd]. lia.
  Qed.

  (** ** So a right answer is never refused *)

  Lemma judge_matches_decides claimed :
    returns (judge_matches text pattern claimed) (fun verdict => verdict = Ok tt <-> claimed = truth).
  Proof.
    use judge_judge_matches. intros [[]|fault] Wrong; [easy|]. split; [easy|]. intros ->. exfalso.
    assert (Truth : ascending truth) by apply filter_seq_ascending.
    assert (Packs : is_packing 1 truth truth).
    { apply spaced_packs; [|easy]. clear Wrong. induction Truth as [|? ? _ ? Far]; constructor; [easy|].
      revert Far. apply Forall_impl. lia. }
    destruct fault; try easy; try (cbn in Wrong; tauto).
    - now destruct (packing_has_no_wrong_start _ _ _ _ Packs Wrong) as (? & ? & ?).
    - destruct Wrong as [?%(sorted_neighbours lt) ?]; [lia|now apply StronglySorted_Sorted].
  Qed.

  Lemma judge_packing_decides claimed : returns (judge_packing text pattern claimed)
    (fun verdict => verdict = Ok tt <-> is_maximum_packing m truth claimed).
  Proof.
    use judge_judge_packing. intros [[]|fault] Wrong; [easy|]. split; [easy|]. intros [Packs Most]. exfalso.
    destruct fault; try easy;
      try now destruct (packing_has_no_wrong_start _ _ _ _ Packs Wrong) as (? & ? & ?).
    destruct Wrong as (-> & ? & best & [?%Most _] & <-). lia.
  Qed.

  Lemma judge_longest_decides claimed :
    returns (judge_longest text pattern claimed) (fun verdict => verdict = Ok tt <-> is_a_longest claimed).
  Proof.
    use judge_judge_longest. intros [[]|fault] Wrong; [easy|]. split; [easy|]. intros [Passes Most]. exfalso.
    destruct claimed, fault; try easy; destruct Wrong as [-> Wrong], Passes; cbn [fst snd] in Wrong;
      [easy|congruence|]. destruct Wrong as [[?%Most _] ?]. lia.
  Qed.
End Judges.
