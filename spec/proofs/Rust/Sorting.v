(** What [sort_by_key] and [dedup] give. *)

From Coq Require Export Permutation.
From Parikh Require Export Rust.Reasoning.

Section Sort.
  Context {K T} `{Ord K} (f : T -> K) (before : T -> T -> Prop).
  Context (Decides : forall a b, if is_no_later (f a) (f b) then before a b else before b a).
  Context (Chain : forall a b c, before a b -> before b c -> before a c).
  Let keyed := map (fun a => (f a, a)).

  Lemma insert_keeps_order a sorted : StronglySorted before sorted -> exists more,
    insert_by_key (f a, a) (keyed sorted) = keyed more /\ Permutation (a :: sorted) more /\
    StronglySorted before more.
  Proof.
    induction 1 as [|b rest Order (more & Same & Perm & ?) Later]; [exists [a]; repeat constructor|].
    cbn [keyed map insert_by_key fst]. specialize (Decides a b). destruct is_no_later.
    - exists (a :: b :: rest). repeat constructor; try easy. revert Later. apply Forall_impl. eauto.
    - exists (b :: more). fold keyed. rewrite Same. repeat split; [now rewrite perm_swap, Perm|].
      constructor; [easy|]. rewrite <- Perm. now constructor.
  Qed.

  Lemma sort_rule v closure (Q : _ -> Prop) : (forall a, returns (closure a) (fun key => key = f a)) ->
    (forall sorted, Permutation v sorted -> StronglySorted before sorted -> Q (tt, sorted)) ->
    returns (Vec_sort_by_key v closure) Q.
  Proof.
    intros Each Then. apply ends_bind, (map_rule _ f); [easy|]. cbn [ends].
    enough (exists sorted, fold_right insert_by_key [] (combine (map f v) v) = keyed sorted /\
      Permutation v sorted /\ StronglySorted before sorted) as (sorted & -> & ? & ?).
    { unfold keyed. rewrite map_map, map_id. now apply Then. }
    clear Then. induction v as [|a v (sorted & Same & Perm & Order)]; [exists []; repeat constructor|].
    cbn [map combine fold_right]. rewrite Same.
    destruct (insert_keeps_order a _ Order) as (more & ? & ? & ?). exists more. now rewrite Perm at 1.
  Qed.
End Sort.

Definition is_pair_before (x y : nat * nat) : Prop := fst x < fst y \/ fst x = fst y /\ snd x <= snd y.

Lemma pair_order x y : if is_no_later x y then is_pair_before x y else is_pair_before y x.
Proof. unfold is_no_later, pair_Ord, is_pair_before. compare_all; cbn; lia. Qed.

Lemma sorted_unique {T} (before : T -> T -> Prop) x : (forall a b, before a b -> before b a -> a = b) ->
  forall y, Permutation x y -> StronglySorted before x -> StronglySorted before y -> x = y.
Proof.
  intros Tie. induction x as [|a x IH]; intros y Same; [now apply Permutation_nil in Same|].
  destruct y as [|b y]; [now apply Permutation_length in Same|].
  intros [? A]%StronglySorted_inv [? B]%StronglySorted_inv. rewrite Forall_forall in A, B.
  assert (a = b) as <-.
  { destruct (Permutation_in a Same (in_eq _ _)); [easy|].
    destruct (Permutation_in b (Permutation_sym Same) (in_eq _ _)); auto. }
  f_equal. eauto using Permutation_cons_inv.
Qed.

Section Dedup.
  Context {T} `{Alphabet T}.

  Lemma without_repeats_cons (a b : T) v : without_repeats (a :: b :: v) =
    if symbol_eq_dec a b then without_repeats (b :: v) else a :: without_repeats (b :: v).
  Proof. cbn [without_repeats]. unfold equals at 1. now destruct (symbol_eq_dec a b). Qed.

  Lemma in_without_repeats (v : list T) x : In x (without_repeats v) <-> In x v.
  Proof.
    induction v as [|a [|b v] IH]; [easy..|]. rewrite without_repeats_cons.
    destruct symbol_eq_dec as [->|]; cbn [In] in *; tauto.
  Qed.

  Lemma without_repeats_ascends (before : T -> T -> Prop) v : StronglySorted before v ->
    (forall a b, In a v -> In b v -> before a b -> before b a -> a = b) ->
    StronglySorted (fun a b => ~ before b a) (without_repeats v).
  Proof.
    induction 1 as [|a [|b v] Order IH Later]; intros Tie; [repeat constructor..|].
    lapply IH; [clear IH; intros IH|auto using in_cons]. rewrite without_repeats_cons.
    destruct symbol_eq_dec as [|Differ]; [easy|]. constructor; [easy|].
    apply StronglySorted_inv in Order as [_ After]. rewrite Forall_forall in *.
    intros c Listed Back. rewrite in_without_repeats in Listed.
    assert (a = c) as <- by auto using in_eq, in_cons.
    destruct Listed as [|?%After]; [congruence|]. apply Differ, Tie; auto using in_eq, in_cons.
  Qed.
End Dedup.
