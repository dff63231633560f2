(** Counting lengths, weights in bytes, and near windows. *)

From Coq Require Import ZArith.
From Parikh Require Export Spec.Queries Model.FastPaths Proofs.Substrings Proofs.Distance.

Lemma count_of_falling (f : nat -> bool) : (forall a b, a <= b -> f b = true -> f a = true) ->
  forall depth width, 1 <= width <= depth ->
  width <= length (filter f (seq 1 depth)) <-> f width = true.
Proof.
  intros Falling depth.
  enough (Count : let count := length (filter f (seq 1 depth)) in
    count <= depth /\ forall width, 1 <= width <= depth -> width <= count <-> f width = true)
    by apply Count.
  induction depth as [|depth [? IH]]; [cbn; split; lia|].
  rewrite seq_S, filter_app, app_length. cbn [filter Nat.add].
  destruct (f (S depth)) eqn:Last; cbn [length]; (split; [lia|]); intros width ?.
  - rewrite (Falling width (S depth)) by easy. split; [easy|]. intros _.
    destruct depth; [lia|]. enough (S depth <= length (filter f (seq 1 (S depth)))) by lia.
    apply IH; [lia|]. now apply (Falling _ (S (S depth))); [lia|].
  - destruct (Nat.eq_dec width (S depth)) as [->|]; [rewrite Last; split; [lia|easy]|].
    rewrite <- IH; lia.
Qed.

Lemma running_byte_passes unit record weights : forall sum byte,
  (0 < unit -> sum <= byte * unit -> record < sum + weight_of id weights ->
   (forall j, 0 <= sum + weight_of id (firstn j weights)) ->
   exists j, Z.min (record / unit) 126 < fold_left (add_in_a_byte unit) (firstn j weights) byte)%Z.
Proof.
  induction weights as [|w weights IH]; intros sum byte Unit Above Beats Positive.
  { exists 0. cbn in *. pose proof (Z.mul_div_le record unit Unit). nia. }
  pose proof (Positive 0) as Start. cbn in Start. assert (0 <= byte)%Z by nia.
  destruct (Z_le_gt_dec 127 (add_in_a_byte unit byte w)) as [Full|Room].
  { exists 1. cbn [firstn fold_left]. lia. }
  destruct (IH (sum + w)%Z (add_in_a_byte unit byte w)) as [j ?]; [easy|..|now exists (S j)].
  - pose proof (Z.mul_div_le (- w) unit Unit).
    assert (byte - - w / unit <= add_in_a_byte unit byte w)%Z
      by (unfold add_in_a_byte, to_i8, clamp in *; lia).
    nia.
  - unfold weight_of, id in *. cbn in Beats. lia.
  - intros j. specialize (Positive (S j)). unfold weight_of, id in *. cbn in Positive. lia.
Qed.

(** Any two strings are what they have in common, and what each has beyond the other. *)
Lemma split_by_common {symbol} `{Alphabet symbol} (w p : list symbol) :
  exists common into out, length into = distance w p /\ forall c,
    freq w c = freq common c + freq into c /\ freq p c = freq common c + freq out c /\
    (freq into c = 0 \/ freq out c = 0).
Proof.
  induction w as [|a w (common & into & out & Length & Counts)].
  { exists [], [], p. cbn. auto. }
  rewrite distance_cons. pose proof (Counts a) as Here.
  destruct (Nat.leb_spec (freq p a) (freq w a)); cbn [Nat.b2n].
  - exists common, (a :: into), out. split; [cbn [length]; lia|]. intros c.
    specialize (Counts c). rewrite !freq_cons. destruct (symbol_eq_dec a c); subst; lia.
  - assert (Spare : In a out) by (apply (count_occ_In symbol_eq_dec); fold (freq out a); lia).
    apply in_split in Spare as (x & y & ->).
    exists (a :: common), into, (x ++ y). split; [lia|]. intros c. specialize (Counts c).
    rewrite !freq_app, !freq_cons in *. destruct (symbol_eq_dec a c); subst; lia.
Qed.
