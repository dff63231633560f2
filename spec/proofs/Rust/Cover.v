(** src/linear/cover.rs: the shortest cover. *)

From Parikh Require Import Proofs.Cover.
From Parikh Require Export Rust.Tally.
From Parikh Require Code.cover.

Lemma shortest_cover_spec `{Target} {T} `{Alphabet T} `{Hash T} (text pattern : list T) :
  is_slice text -> is_slice pattern ->
  returns (cover.shortest_cover text pattern) (is_leftmost_shortest (covers pattern) text).
Proof.
  intros Text Pattern. enter. run. use (blended_spec _ (slice_is_few _ Pattern)).
  intros a (size & code & Numbers & Apart & Small). run.
  use (tally_new_spec _ _ _ _ Numbers); [now split|]. intros t Empty.
  pose (tables := function_tables T).
  assert (Start : shortest_before text pattern 1 (if length pattern =? 0 then Some (0, 0) else None)).
  { pose proof (shortest_before_step text pattern 0 0 None) as Step.
    destruct pattern as [|c rest]; [apply Step; easy || lia|].
    replace (covers _ _) with false in Step; [apply Step; easy || lia|].
    unfold covers, is_feasible. cbn. now destruct symbol_eq_dec. }
  run.
  all: use (two_pointers_spec Numbers (conj Text (fun x _ => Small x)) (tally_keeps _ code pattern)
    (starts_with_surplus pattern) (fun r => shortest_before text pattern (S r)));
    [easy|revert Start; compare_all; easy|easy|apply surplus_lasts|..].
  1,4: intros s d w Tally ?; run; use (is_surplus_spec _ _ _ _ Tally); [easy|]; run;
    now apply surplus_coded.
  1,3: intros s l r best Inside Tally Kept Best;
    pose proof (shortest_before_step text pattern _ _ _ Inside Kept Best) as Next;
    unfold covers in Next; rewrite <- within_zero in Next; unfold is_within, is_shorter, range_length in Next;
    run; use (missing_spec _ _ _ Apart Tally); run; revert Next; cbn [fst snd]; compare_all; cbn [fst snd] in *; easy || lia.
  all: intros [_ best] ?; run; now apply shortest_before_end.
Qed.
