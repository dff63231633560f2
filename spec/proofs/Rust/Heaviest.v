(** [heaviest] of src/linear/weighted.rs takes the steps of its model. *)

From Parikh Require Export Proofs.Heaviest Rust.Approximate.
From Parikh Require Code.weighted.

Lemma pop_back_last {A} (test : A -> bool) x queue :
  pop_back_while test (queue ++ [x]) = if test x then pop_back_while test queue else queue ++ [x].
Proof.
  induction queue as [|y queue IH]; cbn; [easy|]. rewrite IH. destruct (test x); [easy|]. now destruct queue.
Qed.

Lemma pop_back_shortens {A} (test : A -> bool) queue : length (pop_back_while test queue) <= length queue.
Proof. induction queue; cbn; [|destruct pop_back_while; [destruct test|]]; cbn in *; lia. Qed.

Lemma pop_front_shortens {A} (test : A -> bool) queue : length (pop_front_while test queue) <= length queue.
Proof. induction queue; cbn; [|destruct test]; cbn; lia. Qed.

Definition as_rust (p : prefix_sums) : weighted.PrefixSums :=
  weighted.PrefixSums_make (taken p) (running p) (minima p) (best_so_far p).

(** No more than the sum of so many weights of 64 bits. *)
Definition is_sum_of (count : nat) (sum : Z) : Prop := (- Z.of_nat count * 2 ^ 63 <= sum <= Z.of_nat count * 2 ^ 63)%Z.

Lemma sums_step_spec `{Target} p w l : let next := sums_step p (w, l) in
  (Z.of_nat (S (taken p)) <= isize_max)%Z -> length (minima p) <= S (taken p) ->
  is_sum_of 1 w -> is_sum_of (S (taken p)) (running next) ->
  is_sum_of (S (taken p)) (snd (hd (taken next, running next) (minima next))) ->
  returns (weighted.PrefixSums_step (as_rust p) w l) (fun '(_, s) => s = as_rust next).
Proof.
  destruct p as [r sum queue [best score]]. unfold is_sum_of, as_rust, sums_step.
  cbn [taken running minima best_so_far fst snd]. intros ? Short ? ? Least. enter. run. rewrite Nat.add_1_r.
  set (is_high (last : nat * Z) := (sum + w <=? snd last)%Z) in *.
  set (is_early (first : nat * Z) := fst first <? l) in *.
  pose (holding q := weighted.PrefixSums_make (S r) (sum + w) q (best, score)).
  apply (while_rule _ _ (fun left s => exists q, s = holding q /\ length q = left /\
    pop_back_while is_high q = pop_back_while is_high queue) (length queue)); [now exists queue|bounds|].
  intros ? ? (q & -> & <- & Same). unfold holding.
  match goal with |- ends _ (fun '(go_on, s) => if go_on then _ else @?Q s) _ =>
    assert (Stop : Q (holding (pop_back_while is_high queue))) end.
  { clear q Same. unfold holding. run. pose proof (pop_back_shortens is_high queue).
    set (pushed := _ ++ [_]) in *.
    apply (while_rule _ _ (fun left s => exists q, s = holding q /\ length q = left /\
      pop_front_while is_early q = pop_front_while is_early pushed) (length pushed));
      [now exists pushed|unfold pushed; rewrite last_length; bounds|].
    intros ? ? (q & -> & <- & Same). rewrite <- Same in *. unfold holding.
    destruct q as [|[start least] q]; cbn [pop_front_while hd] in *.
    - cbn [snd] in *. repeat (step; cbn [hd_error]); rewrite ?Case; easy.
    - unfold is_early at 1 in Least. cbn [fst] in Least.
      change (is_early (start, least)) with (start <? l) in *.
      destruct (start <? l) eqn:Early; cbn [hd fst snd] in *;
        repeat (step; cbn [hd_error tl]; rewrite ?Early); rewrite ?Case; try easy.
      exists (length q). split; [apply le_n|]. now exists q. }
  rewrite <- Same in Stop at 1. cbv beta in Stop. revert Stop Same. induction q as [|[i s] q _] using rev_ind.
  - intros. repeat first [exact Stop|step; cbn [rev hd_error]].
  - rewrite pop_back_last. change (is_high (i, s)) with (sum + w <=? s)%Z.
    destruct (sum + w <=? s)%Z eqn:High; intros;
      repeat first [exact Stop|step; rewrite ?rev_unit, ?High; cbn [hd_error]].
    exists (length q). rewrite last_length, removelast_last. split; [apply le_n|]. now exists q.
Qed.

Section Heaviest.
  Context `{Target} {T} `{Alphabet T} `{Hash T} (text pattern : list T) (k : nat).
  Context (Text : is_slice text) (Pattern : is_slice pattern) (K : is_a usize k).
  Context (closure : T -> outcome Z) (weight : T -> Z) (Runs : forall c, closure c = Done (weight c)).
  Context (Light : forall c, (- half i64 <= weight c < half i64)%Z).

  Lemma prefix_sum_is_small i most : i <= most -> is_sum_of most (prefix_sum weight text i).
  Proof.
    intros. unfold prefix_sum. rewrite substring_prefix. pose proof (firstn_le_length i text).
    enough (is_sum_of (length (firstn i text)) (weight_of weight (firstn i text))) by (unfold is_sum_of in *; lia).
    clear - Light. unfold is_sum_of. induction (firstn i text) as [|c s]; [easy|].
    rewrite weight_cons. specialize (Light c). cbn [half length] in *. lia.
  Qed.

  Lemma heaviest_spec :
    returns (weighted.heaviest text pattern k closure) (is_heaviest (is_within k pattern) weight text).
  Proof.
    pose (tables := function_tables T).
    pose (left r := left_end (sweep_state (tally_counter pattern) (too_far k) text r)).
    assert (Least : forall r, r <= length text ->
      left r <= r /\ least_left text (test := is_within k pattern) (left r) r).
    { intros r Inside. now destruct (window_widest pattern text k r Inside) as [[] ?]. }
    clearbody left. enter. run. use (eq_refl : weighted.PrefixSums_new = Done (as_rust sums_origin)).
    run. use pace_spec. intros ? _. run.
    use (for_each_widest_spec Text Pattern K (fun r s => exists p, s = as_rust p /\
      length (minima p) <= S r /\ sums_at (is_within k pattern) weight text left r p)).
    - exists sums_origin. split; [easy|split; [easy|now apply sums_origin_at]].
    - intros l r ? Inside (p & -> & Short & Now) [Fits%negb_false_iff Gone].
      destruct (Least (S r)) as [Order Fitting]; [lia|].
      assert (l = left (S r)) as ->.
      { apply Fitting in Fits; [|lia]. destruct (le_lt_dec l (left (S r))) as [|Fails%Gone]; [lia|].
        now rewrite (proj2 (Fitting _ Order)) in Fails. }
      pose proof (sums_step_at _ _ _ _ (within_hereditary k pattern) Least r p (proj2 Inside) Now) as Next.
      run. use Runs. run. rewrite Nat.sub_succ, Nat.sub_0_r in Item.
      rewrite (nth_error_nth _ _ 0%Z (map_nth_error weight _ _ Item)) in Next.
      pose proof Next as (_ & Running & Queue & _). destruct Now as [<- _].
      use sums_step_spec; [bounds|easy|specialize (Light item); unfold is_sum_of; bounds|..].
      + rewrite Running. now apply prefix_sum_is_small.
      + edestruct (deque_invariant _ _ _ _ (0, 0%Z) Queue Order) as (? & Front & _).
        destruct (minima (sums_step _ _)); cbn [hd snd] in *; rewrite ?Running, ?Front; now apply prefix_sum_is_small.
      + intros [_ ?] ->. run. eexists. split; [easy|split; [|exact Next]]. cbn [sums_step minima].
        etransitivity; [apply pop_front_shortens|]. rewrite last_length. apply le_n_S.
        etransitivity; [apply pop_back_shortens|easy].
    - intros [_ s] (p & -> & _ & End%heaviest_at_end). unfold as_rust.
      destruct (best_so_far p). cbn [snd] in End. now run.
  Qed.
End Heaviest.
