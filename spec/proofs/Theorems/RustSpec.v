(** The Rust of [parikh::spec], as translated from its source, on every input.

    [Done] means that the function ends, and that nothing panics, overflows or is out of bounds. *)

From Parikh Require Import Rust.Judge Rust.Queries.
From Parikh Require Import Code.judge.
Import Datatypes std.

Section Specification.
  Context `{Target} {symbol} `{Alphabet symbol} (text pattern : list symbol) (k : nat).
  Context (Text : is_slice text) (Pattern : is_slice pattern).
  Let m := length pattern.
  Let truth := matches text pattern.
  Let feasible s := is_feasible s pattern.

  Theorem rust_spec_definitions c start len :
    spec.freq text c = Done (freq text c) /\
    spec.is_permutation text pattern = Done (is_permutation text pattern) /\
    spec.is_feasible text pattern = Done (is_feasible text pattern) /\
    spec.window text start len =
      Done (if start + len <=? length text then Some (window text start len) else None).
  Proof. repeat split; auto using spec_freq, spec_is_permutation, spec_is_feasible, spec_window. Qed.

  (** ** The paper's three jobs *)

  Theorem rust_spec_matches : spec.matches text pattern = Done truth.
  Proof. now apply spec_matches. Qed.

  Theorem rust_spec_longest_feasible : exists best,
    spec.longest_feasible text pattern = Done best /\ is_leftmost_longest feasible text best.
  Proof. now apply returns_iff, spec_longest_feasible. Qed.

  Theorem rust_spec_max_packing_size : exists best,
    spec.max_packing_size text pattern = Done (length best) /\ is_maximum_packing m truth best.
  Proof.
    destruct (proj1 (returns_iff _ _) (spec_max_packing_size text pattern Text Pattern))
      as (? & ? & best & ? & <-). now exists best.
  Qed.

  (** ** The judges accept exactly the right answers *)

  Theorem rust_judge_matches claimed : exists verdict,
    judge.judge_matches text pattern claimed = Done verdict /\ (verdict = Ok tt <-> claimed = truth).
  Proof. now apply returns_iff, judge_matches_decides. Qed.

  Theorem rust_judge_packing claimed : exists verdict,
    judge.judge_packing text pattern claimed = Done verdict /\
    (verdict = Ok tt <-> is_maximum_packing m truth claimed).
  Proof. now apply returns_iff, judge_packing_decides. Qed.

  Theorem rust_judge_longest claimed : exists verdict,
    judge.judge_longest text pattern claimed = Done verdict /\
    (verdict = Ok tt <-> passes feasible text claimed /\
       forall other, passes feasible text other -> range_length other <= range_length claimed).
  Proof. now apply returns_iff, judge_longest_decides. Qed.

  (** What a fault says is true. Rust/Judge.v begins with [is_wrong_start]. *)
  Theorem rust_faults_are_true starts x fault :
    (judge.judge_matches text pattern starts = Done (Err fault) ->
       match fault with
       | Fault_Missed start => In start truth /\ ~ In start starts
       | _ => is_wrong_start starts truth 1 fault
       end) /\
    (judge.judge_packing text pattern starts = Done (Err fault) ->
       match fault with
       | Fault_TooFew size best =>
           size = length starts /\ size < best /\ exists other, is_maximum_packing m truth other /\ length other = best
       | Fault_OutOfOrder _ _ => False
       | _ => is_wrong_start starts truth m fault
       end) /\
    (judge.judge_longest text pattern x = Done (Err fault) ->
       match fault with
       | Fault_OutOfBounds y => y = x /\ ~ fst x <= snd x <= length text
       | Fault_Infeasible y => y = x /\ feasible (substring text (fst x) (snd x)) = false
       | Fault_TooShort y best => y = x /\ passes feasible text best /\ range_length x < range_length best
       | _ => False
       end).
  Proof.
    split; [|split]; intros Verdict.
    - pose proof (judge_judge_matches text pattern Text Pattern starts) as Why.
      rewrite Verdict in Why. destruct fault; exact Why || destruct Why.
    - pose proof (judge_judge_packing text pattern Text Pattern starts) as Why.
      rewrite Verdict in Why. destruct fault; exact Why.
    - pose proof (judge_judge_longest text pattern Text Pattern x) as Why.
      rewrite Verdict in Why. destruct fault; cbn [ends] in Why; try exact Why.
      + destruct Why as [-> ?]. now split.
      + destruct Why as [-> ?]. now split.
      + destruct Why as (-> & [? _] & ?). auto.
  Qed.

  (** ** The further queries that an audit can ask *)

  Theorem rust_spec_distance : queries.distance text pattern = Done (distance text pattern).
  Proof. now apply spec_distance. Qed.

  Theorem rust_spec_matches_within :
    queries.matches_within text pattern k = Done (matches_within text pattern k).
  Proof. now apply spec_matches_within. Qed.

  Theorem rust_spec_longest_within : exists best,
    queries.longest_within text pattern k = Done best /\ is_leftmost_longest (is_within k pattern) text best.
  Proof. now apply returns_iff, spec_longest_within. Qed.

  Theorem rust_spec_max_packing_size_within : exists best,
    queries.max_packing_size_within text pattern k = Done (length best) /\
    is_maximum_packing m (matches_within text pattern k) best.
  Proof.
    destruct (proj1 (returns_iff _ _) (spec_max_packing_size_within text pattern Text Pattern k))
      as (? & ? & best & ? & <-). now exists best.
  Qed.

  Theorem rust_spec_shortest_cover : exists best,
    queries.shortest_cover text pattern = Done best /\ is_leftmost_shortest (covers pattern) text best.
  Proof. now apply returns_iff, spec_shortest_cover. Qed.
End Specification.
