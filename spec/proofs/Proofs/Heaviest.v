(** The heaviest substring: the queue of minima finds the best start for each end. *)

From Parikh Require Export Model.Weighted Proofs.Approximate Proofs.Weights.

Section Queue.
  Context {A} (R : A -> A -> Prop) (test : A -> bool).
  Let survivors := filter (fun x => negb (test x)).

  Lemma pop_front_filter queue : (forall x y, R x y -> test x = false -> test y = false) ->
    StronglySorted R queue -> pop_front_while test queue = survivors queue.
  Proof.
    intros Mono. induction 1 as [|x rest _ IH All]; [easy|]. cbn.
    destruct (test x) eqn:E; cbn; [easy|]. f_equal. clear IH.
    induction All as [|y rest Less]; cbn; [easy|]. rewrite (Mono _ _ Less E). cbn. now f_equal.
  Qed.

  Lemma pop_back_filter queue : (forall x y, R x y -> test x = true -> test y = true) ->
    StronglySorted R queue -> pop_back_while test queue = survivors queue.
  Proof.
    intros Mono. induction 1 as [|x rest _ IH All]; [easy|]. cbn. rewrite IH. unfold survivors.
    destruct (test x) eqn:E; cbn; [|now destruct filter]. rewrite filter_none; [easy|].
    rewrite Forall_forall in All. intros y Less%All. now rewrite (Mono _ _ Less E).
  Qed.
End Queue.

Section Minima.
  Context (sum : nat -> Z).

  Definition rises (x y : nat * Z) : Prop := fst x < fst y /\ (snd x < snd y)%Z.

  Record minima_of (queue : list (nat * Z)) (l r : nat) : Prop := {
    minima_rise : StronglySorted rises queue;
    minima_real : forall x, In x queue -> l <= fst x <= r /\ snd x = sum (fst x);
    minima_enough : forall j, l <= j <= r ->
      exists x, In x queue /\ j <= fst x /\ (snd x <= sum j)%Z
  }.

  Lemma minima_push queue l r : minima_of queue l r -> l <= r ->
    minima_of (pop_back_while (fun x => sum (S r) <=? snd x)%Z queue ++ [(S r, sum (S r))]) l (S r).
  Proof.
    intros [Rise Real Enough] ?.
    rewrite (pop_back_filter rises); [split| |easy].
    - apply sorted_app; [now apply sorted_filter|repeat constructor|].
      intros x y [?%Real Low]%filter_In [<-|[]].
      rewrite <- Z.ltb_antisym, Z.ltb_lt in Low. split; cbn; lia.
    - intros x [[?%Real _]%filter_In|[<-|[]]]%in_app_or; cbn; lia.
    - intros j ?. setoid_rewrite in_app_iff. setoid_rewrite filter_In.
      destruct (Z.le_gt_cases (sum (S r)) (sum j)).
      + exists (S r, sum (S r)). cbn. intuition lia.
      + destruct (Enough j) as (x & ? & ? & ?); [destruct (Nat.eq_dec j (S r)); subst; lia|].
        exists x. rewrite <- Z.ltb_antisym, Z.ltb_lt. intuition lia.
    - intros x y []. rewrite !Z.leb_le. lia.
  Qed.

  Lemma minima_pop queue l l' r : minima_of queue l r -> l <= l' ->
    minima_of (pop_front_while (fun x => fst x <? l') queue) l' r.
  Proof.
    intros [Rise Real Enough] ?.
    rewrite (pop_front_filter rises); [split| |easy].
    - now apply sorted_filter.
    - intros x [?%Real Late]%filter_In. revert Late. compare_all; cbn; lia.
    - intros j ?. destruct (Enough j) as (x & ? & ? & ?); [lia|].
      exists x. rewrite filter_In. compare_all; auto; lia.
    - intros x y []. compare_all; lia.
  Qed.

  (** The front is the rightmost least prefix sum. *)
  Lemma deque_invariant queue l r default : minima_of queue l r -> l <= r ->
    let front := hd default queue in
    l <= fst front <= r /\ snd front = sum (fst front) /\
    forall j, l <= j <= r -> (snd front < sum j)%Z \/ snd front = sum j /\ j <= fst front.
  Proof.
    intros [Rise Real Enough] ?. destruct queue as [|front rest].
    { destruct (Enough l) as (? & [] & _). lia. }
    cbn. destruct (Real front (in_eq _ _)). repeat split; try easy.
    apply StronglySorted_inv in Rise as [_ All]. rewrite Forall_forall in All.
    intros j (x & [<-|[]%All] & ? & ?)%Enough; lia.
  Qed.
End Minima.

Section Heaviest.
  Context {A} (test : list A -> bool) (weight : A -> Z) (text : list A) (left : nat -> nat).
  Context (Part : hereditary test).
  Context (Least : forall r, r <= length text ->
    left r <= r /\ least_left text (test := test) (left r) r).
  Let sum := prefix_sum weight text.

  Lemma left_ends_rise r : r < length text -> left r <= left (S r).
  Proof.
    intros. destruct (Least r) as [? Now], (Least (S r)) as [? Next]; try lia.
    destruct (le_lt_dec (left (S r)) r); [|lia]. apply Now; [easy|].
    apply (hereditary_inside _ _ (left (S r)) (S r)); auto. now apply Next.
  Qed.

  Definition heaviest_until (seen : nat) (answer : range * Z) : Prop :=
    let '((a, b), best) := answer in
    passes test text (a, b) /\ b <= seen /\ best = (sum b - sum a)%Z /\
    forall l r, passes test text (l, r) -> r <= seen ->
      (sum r - sum l < best)%Z \/ (sum r - sum l)%Z = best /\ (b < r \/ b = r /\ l <= a).

  Definition sums_at (r : nat) (p : prefix_sums) : Prop :=
    taken p = r /\ running p = sum r /\ minima_of sum (minima p) (left r) r /\
    heaviest_until r (best_so_far p).

  Lemma sums_origin_at : sums_at 0 sums_origin.
  Proof.
    destruct (Least 0) as [Zero%Nat.le_0_r Pass]; [lia|]. unfold sums_at. rewrite Zero in *.
    split; [easy|split; [easy|split]]; [split|]; cbn -[sum].
    - repeat constructor.
    - now intros x [<-|[]].
    - intros j [_ ->%Nat.le_0_r]. exists (0, 0%Z). cbn. intuition easy.
    - split; [split; [lia|now apply (Pass 0)]|]. repeat split; try easy.
      intros l r [? _] ?. replace r with 0 by lia. replace l with 0 by lia. lia.
  Qed.

  Lemma sums_step_at r p : r < length text -> sums_at r p ->
    sums_at (S r) (sums_step p (nth r (map weight text) 0%Z, left (S r))).
  Proof.
    intros Inside (Taken & Running & Queue & Best). unfold sums_at, sums_step.
    cbn [taken running minima best_so_far]. rewrite Taken, Running.
    replace (sum r + _)%Z with (sum (S r)) by apply prefix_sum_step.
    apply minima_push in Queue; [|destruct (Least r); lia].
    apply (minima_pop _ _ _ (left (S r))) in Queue; [|now apply left_ends_rise].
    do 3 (split; [easy|]). destruct (Least (S r) Inside) as [Order Fits].
    destruct (deque_invariant _ _ _ _ (S r, sum (S r)) Queue Order) as (? & ? & Front).
    destruct (hd _ _) as [start least], (best_so_far p) as [[a b] best]. cbn [fst snd] in *.
    destruct Best as (? & ? & ? & Best).
    destruct (Z.ltb_spec best (sum (S r) - least)); (split; [|split; [lia|split; [lia|]]]); auto.
    1:{ split; [lia|]. now apply Fits. }
    all: intros l r' Pass ?; destruct (Nat.eq_dec r' (S r)) as [->|];
      [destruct Pass as [? ?%Fits]; [specialize (Front l)|]|specialize (Best _ _ Pass)]; lia.
  Qed.

  Lemma heaviest_at_end p : sums_at (length text) p ->
    is_heaviest test weight text (if (0 <? snd (best_so_far p))%Z then Some (best_so_far p) else None).
  Proof.
    intros (_ & _ & _ & Best). destruct best_so_far as [[a b] best].
    destruct Best as (Pass & _ & ? & Best). cbn [snd]. destruct (Z.ltb_spec 0 best).
    1: split; [easy|]; split; [rewrite weight_substring; [easy|apply Pass]|]; split; [easy|].
    all: intros l r Other; rewrite weight_substring by apply Other; fold sum;
      specialize (Best l r Other (proj2 (proj1 Other))); lia.
  Qed.

  Lemma prefix_sums_correct :
    let inputs := combine (map weight text) (map (fun r => left (S r)) (seq 0 (length text))) in
    let best := best_so_far (fold_left sums_step inputs sums_origin) in
    is_heaviest test weight text (if (0 <? snd best)%Z then Some best else None).
  Proof.
    intros inputs. assert (All : sums_at (length text) (fold_left sums_step inputs sums_origin)).
    { subst inputs. rewrite (list_as_map (map weight text) 0%Z), map_length, combine_map.
      rewrite fold_left_map. apply fold_seq_ind; auto using sums_origin_at, sums_step_at. }
    now apply heaviest_at_end.
  Qed.
End Heaviest.

Lemma heaviest_correct {symbol} `{Tables symbol} text pattern k (weight : symbol -> Z) :
  is_heaviest (is_within k pattern) weight text (heaviest text pattern k weight).
Proof.
  unfold heaviest, sweep. rewrite trace_iter. cbn [seq map tl]. rewrite <- seq_shift, map_map.
  apply (prefix_sums_correct _ _ _
    (fun r => left_end (sweep_state (tally_counter pattern) (too_far k) text r))).
  - apply within_hereditary.
  - intros r Inside. now destruct (window_widest pattern text k r Inside) as [[] ?].
Qed.
