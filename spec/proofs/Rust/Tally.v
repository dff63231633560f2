(** src/linear/tally.rs: the tally keeps a window's distance from the pattern. *)

From Parikh Require Export Rust.Slide.
From Parikh Require Code.tally.

Section Tally.
  Context `{Target} {T} `{Alphabet T} (size : nat) (code : T -> nat) (pattern : list T).
  Notation supply := (map code pattern).

  Definition tallies (t : tally.Tally) (w : list nat) : Prop :=
    exists cnt sup, counts size cnt w /\ counts size sup supply /\
      t = tally.Tally_make cnt sup (length w) (length pattern) (distance w supply).

  Lemma tally_new_spec {A} `{alphabet.Alphabet T A} (a : A) :
    numbers a size code -> is_indexed size code pattern ->
    returns (tally.Tally_new a pattern) (fun t => tallies t []).
  Proof.
    intros Numbers Pattern. pose proof (proj1 Pattern). enter. run. use (size_spec _ _ _ Numbers).
    run. use (freq_spec _ Numbers Pattern). intros sup ?. run.
    exists (repeat 0 size), sup. auto using counts_nothing.
  Qed.

  Lemma is_spent_spec {t w} c : tallies t w -> c < size ->
    tally.Tally_is_spent t c = Done (freq supply c <=? freq w c).
  Proof. intros (? & ? & [? <-] & [? <-] & ->) ?. apply returns_exactly. enter. now run. Qed.

  Lemma is_surplus_spec {t w} c : tallies t w -> c < size ->
    tally.Tally_is_surplus t c = Done (freq supply c <? freq w c).
  Proof. intros (? & ? & [? <-] & [? <-] & ->) ?. apply returns_exactly. enter. now run. Qed.

  Lemma tally_keeps : keeps size tallies.
  Proof.
    split; intros t w c Tally Small; pose proof Tally as (cnt & sup & Counts & ? & ->);
      pose proof Counts as [? Each]; cbn [slide.Counter_add slide.Counter_remove tally.Tally_Counter].
    - unfold is_slice. rewrite last_length. intros. pose proof (distance_le_length w supply).
      pose proof (freq_le_length w c) as Few. rewrite <- Each in Few.
      assert (Nat.b2n (freq supply c <=? freq w c) <= 1) by (destruct (_ <=? _); auto).
      enter. run. use (is_spent_spec _ Tally Small). run. do 2 eexists.
      split; [apply (counts_add _ _ _ _ Counts Small)|split; [eassumption|]].
      now rewrite app_length, distance_snoc, distance_cons.
    - specialize (Each c). pose proof (distance_cons c w supply) as Step.
      assert (Here : freq (c :: w) c = S (freq w c)) by now rewrite freq_cons_nat, Nat.eqb_refl.
      enter. run. use (is_surplus_spec _ Tally Small). rewrite Here.
      change (freq supply c <? S (freq w c)) with (freq supply c <=? freq w c). cbn [length]. run.
      do 2 eexists. split; [apply (counts_remove _ _ _ _ Counts Small)|split; [eassumption|]].
      f_equal; lia.
  Qed.

  Context (Apart : separates code pattern).

  Lemma excess_spec {t w} : tallies t (map code w) -> tally.Tally_excess t = Done (distance w pattern).
  Proof. intros (? & ? & _ & _ & ->). now rewrite (distance_coded Apart). Qed.

  Lemma missing_spec {t w} : tallies t (map code w) -> tally.Tally_missing t = Done (distance pattern w).
  Proof.
    intros (? & ? & _ & _ & ->). rewrite (distance_coded Apart), map_length.
    pose proof (distance_balance w pattern). pose proof (distance_le_length w pattern).
    pose proof (distance_le_length pattern w). apply returns_exactly. enter. run. lia.
  Qed.
End Tally.
