(** Why keeping the longest window at each right end gives the leftmost longest of all. *)

From Parikh Require Export Proofs.Cursor.

Section Widest.
  Context {T} (test : list T -> bool) (text : list T).

  (** [best] is the answer for the first [r] symbols. *)
  Definition longest_by (r : nat) (best : range) : Prop :=
    passes test text best /\ snd best <= r /\
    forall other, passes test text other -> snd other <= r ->
      range_length other < range_length best \/
      range_length other = range_length best /\ fst best <= fst other.

  Lemma longest_by_start : test [] = true -> longest_by 0 (0, 0).
  Proof. unfold longest_by, range_length. cbn. intuition lia. Qed.

  Lemma longest_by_step l r best : l <= S r <= length text -> longest_by r best ->
    first_kept text (drops := fun w => negb (test w)) l (S r) ->
    longest_by (S r) (if snd best - fst best <? S r - l then (l, S r) else best).
  Proof.
    destruct best as [a b]. intros ? (Pass & ? & Best) [Fits%negb_false_iff Gone].
    unfold longest_by, range_length in *. cbn [fst snd] in *.
    assert (Other : forall l' r', passes test text (l', r') -> r' <= S r ->
      r' = S r /\ l <= l' \/ r' - l' < b - a \/ r' - l' = b - a /\ a <= l').
    { intros l' r' Pass' ?. destruct (Nat.eq_dec r' (S r)) as [->|].
      - left. split; [easy|]. apply Nat.nlt_ge. intros Fails%Gone. now rewrite (proj2 Pass') in Fails.
      - right. apply (Best (l', r')); [easy|cbn; lia]. }
    pose proof (proj1 Pass). compare_all; (split; [easy|split]); cbn [fst snd]; auto.
    all: intros [l' r'] Pass' Seen; specialize (Other _ _ Pass' Seen); cbn [fst snd] in *; lia.
  Qed.

  Lemma longest_by_end best : longest_by (length text) best -> is_leftmost_longest test text best.
  Proof.
    intros (? & _ & Best). split; [easy|]. intros [l r] Pass. apply Best; [easy|apply Pass].
  Qed.
End Widest.
