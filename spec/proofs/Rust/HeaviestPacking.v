(** [heaviest_packing] of src/linear/weighted.rs fills the table of its model, and goes back through it. *)

From Parikh Require Export Proofs.HeaviestPacking Rust.Approximate.
From Parikh Require Code.weighted.

Lemma trace_back_rounds m starts weigh t : filled_to m starts weigh (length starts) t ->
  forall rounds j, j <= rounds -> j <= length starts -> trace_back starts t rounds j = trace_back starts t j j.
Proof.
  intros [_ Rows]. induction rounds as [rounds IH] using lt_wf_ind. intros [|j] ? ?; [now destruct rounds|].
  destruct rounds as [|rounds]; [lia|]. destruct (Rows j) as [[? _] _]; [lia|]. cbn [trace_back].
  now rewrite !(IH rounds), (IH j ltac:(lia) (before t j)) by lia.
Qed.

Section HeaviestPacking.
  Context `{Target} {T} `{Alphabet T} `{Hash T} (text pattern : list T) (k : nat).
  Context (Text : is_slice text) (Pattern : is_slice pattern) (K : is_a usize k).
  Notation starts := (matches_within text pattern k).
  Notation m := (length pattern).
  Context (closure : nat -> outcome Z) (weigh : nat -> Z).
  Context (Runs : forall start, In start starts -> closure start = Done (weigh start) /\ (- half i128 <= weigh start)%Z).
  Context (Fits : forall chosen, is_packing m starts chosen -> (weight_of weigh chosen < half i128)%Z).

  Lemma heaviest_packing_spec :
    weighted.heaviest_packing text pattern k closure = Done (heaviest_disjoint m starts weigh).
  Proof.
    apply returns_exactly. enter. run. use (find_within_spec Text Pattern K). unfold heaviest_disjoint.
    assert (Order : ascending starts) by apply filter_seq_ascending.
    assert (Few : length starts <= length text + 1).
    { unfold matches_within, starts_where, Strings.starts. rewrite filter_length_le, seq_length. lia. }
    assert (Inside : forall j, j < length starts -> start_at starts j + m <= length text).
    { intros j Listed%(nth_In _ 0). now apply in_starts_where in Listed. }
    pose proof (table_filled m starts weigh Order) as Filled. set (t := fold_left _ _ _) in *. clearbody t.
    pose proof Filled as [Zero Rows].
    assert (Small : forall j, j <= length starts -> (0 <= total t j < half i128)%Z).
    { intros j ?. split.
      - induction j as [|j IH]; [lia|]. destruct (Rows j) as [_ ->]; lia.
      - destruct (packing_total_invariant m starts weigh Order t Filled j j) as (?%Fits & _ & <-); easy. }
    run. apply (for_items _ _ (fun j '(totals, befores, ended) =>
      length totals = length starts + 1 /\ length befores = length starts /\
      (forall i, i <= j -> nth i totals 0%Z = total t i) /\ (forall i, i < j -> nth i befores 0 = before t i) /\
      (j < length starts -> ended <= before t j))); rewrite ?combine_length, ?seq_length, ?Nat.min_id.
    - rewrite !repeat_length. repeat split; try lia. intros i ->%Nat.le_0_r. now rewrite nth_repeat_same.
    - intros j [? start] [[totals befores] ended] Row [-> At]%nth_error_enumerate (? & ? & Totals & Befores & Ended).
      destruct (Rows j Row) as [[? By] Total], (Runs start (nth_error_In _ _ At)) as [Weighs ?].
      apply (nth_error_nth _ _ 0) in At. fold (start_at starts j) in At. subst start. run.
      apply (while_rule _ _ (fun left e => e + left = before t j) (before t j - ended)); [lia|bounds|].
      intros left e ?. pose proof (By e). pose proof (Inside e). unfold start_at in * |-.
      pose proof (Small (before t j)). pose proof (Small (S j)). pose proof (Totals j). pose proof (Totals (before t j)).
      run; unfold start_at in *; [exists (left - 1); lia|..].
      all: assert (e = before t j) as -> by lia; use Weighs; run; rewrite !store_length.
      all: split; [easy|split; [easy|split; [|split]]]; [intros i ?; rewrite nth_store by lia..|].
      all: try (destruct (Nat.eqb_spec i (j + 1)) as [->|]; [rewrite Nat.add_1_r|apply Totals]; lia).
      all: try (destruct (Nat.eqb_spec i j) as [->|]; [|apply Befores]; lia).
      all: intros Next; destruct (Rows _ Next) as [[? Later] _]; specialize (Later (before t (S j))).
      all: specialize (By (before t (S j))); pose proof (starts_order starts Order j (S j)); unfold start_at in *; lia.
    - intros [[totals befores] ?] (? & ? & Totals & Befores & _). run.
      apply (while_rule _ _ (fun left '(chosen, j) => j = left /\ j <= length starts /\
        chosen ++ trace_back starts t j j = trace_back starts t (length starts) (length starts)) (length starts));
        [easy|bounds|].
      intros ? [chosen [|j]] (<- & ? & Trace); cbn [trace_back] in Trace.
      { rewrite app_nil_r in Trace. change (0 <? 0) with false. run. now rewrite Trace, Totals. }
      destruct (Rows j) as [[? _] _]; [lia|]. run; try lia; rewrite Nat.sub_succ, Nat.sub_0_r in *.
      all: rewrite Nat.add_1_r, !Totals in * by lia; rewrite Case0 in Trace; eexists; (split; [|split; [easy|]]).
      + rewrite Befores; lia.
      + rewrite Befores, <- app_assoc, <- (trace_back_rounds _ _ _ _ Filled j) by lia. split; [lia|easy].
      + lia.
      + split; [lia|easy].
  Qed.
End HeaviestPacking.
