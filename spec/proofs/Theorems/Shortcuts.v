(** What the fast paths for rows, regions, covers, weights, strings, cores and near
    patterns rest on. *)

From Coq Require Import ZArith.
From Parikh Require Import Proofs.Filters Proofs.Lanes Proofs.Shortcuts Proofs.Weights.

Section Shortcuts.
  Context {symbol} `{Alphabet symbol} (text pattern : list symbol) (k : nat).
  Let n := length text.
  Let fits := is_within k pattern.

  (** A row T[a..b) has those matches of the whole text that lie inside it. *)
  Theorem rows_keep_matches test width a b i : a <= b <= n ->
    In i (starts_where test (substring text a b) width) <->
    In (a + i) (starts_where test text width) /\ a + i + width <= b.
  Proof.
    intros. rewrite !in_starts_where, substring_length by (fold n; lia). unfold window. fold n.
    destruct (le_lt_dec (a + (i + width)) b); [|lia].
    rewrite substring_substring, Nat.add_assoc by easy. intuition lia.
  Qed.

  (** So a run of starts, none over a width from the last, is one region. *)
  Theorem near_windows_join width i j position : i <= j <= i + width ->
    is_hit [(i, i + width); (j, j + width)] position <-> is_hit [(i, j + width)] position.
  Proof. unfold is_hit. rewrite !Exists_cons, Exists_nil. cbn. lia. Qed.

  (** Of the covers that end at r, one window decides whether any is shorter than the best. *)
  Theorem one_window_finds_a_shorter_cover r best : 0 < best ->
    (exists l, l <= r /\ r - l < best /\ covers pattern (substring text l r) = true) <->
    covers pattern (substring text (r - (best - 1)) r) = true.
  Proof.
    split; [|exists (r - (best - 1)); intuition lia]. intros (l & ? & ? & Covers).
    unfold covers in *. rewrite is_feasible_iff in *. intros c.
    rewrite (substring_split text _ l r), freq_app by lia. specialize (Covers c). lia.
  Qed.

  (** A distance counts the symbols that arrive when their supply is used up ... *)
  Theorem distance_counts_late_symbols w c :
    distance (w ++ [c]) pattern = distance w pattern + Nat.b2n (freq pattern c <=? freq w c).
  Proof. rewrite distance_snoc, distance_cons. compare_all; cbn; lia. Qed.

  (** ... and the number of lengths that fit from a start is the longest that does. *)
  Theorem fitting_lengths_count_the_longest start depth width : 1 <= width <= depth ->
    width <= length (filter (fun w => fits (window text start w)) (seq 1 depth)) <->
    fits (window text start width) = true.
  Proof.
    apply (count_of_falling (fun w => fits (window text start w))). intros a b ?.
    apply hereditary_inside; [apply within_hereditary|lia..].
  Qed.

  (** If a string beats the record and no prefix of it weighs below 0, a running sum of bytes,
      which saturates, passes the record's byte. *)
  Theorem byte_weights_keep_the_heaviest unit record (weights : list Z) :
    (0 < unit -> 0 <= record < weight_of id weights ->
     (forall j, 0 <= weight_of id (firstn j weights)) ->
     exists j, Z.min (record / unit) 126 < fold_left (add_in_a_byte unit) (firstn j weights) 0)%Z.
  Proof. intros. apply (running_byte_passes unit record weights 0 0); easy || lia. Qed.

  (** A window with the pattern's characters has the pattern's bytes, in any encoding. *)
  Theorem bytes_keep_matches {byte} `{Alphabet byte} (encode : symbol -> list byte) w :
    is_permutation w pattern = true ->
    is_permutation (flat_map encode w) (flat_map encode pattern) = true.
  Proof. rewrite !is_permutation_spec. apply Permutation_flat_map. Qed.

  (** A window has its core's count of a class, and at most what lies outside the core besides. *)
  Theorem cores_bound_counts class l l' r' r : l <= l' -> l' <= r' -> r' <= r <= n ->
    let count a b := class_count class (substring text a b) in
    count l' r' <= count l r <= count l' r' + (l' - l) + (r - r').
  Proof.
    intros ? ? ? count. unfold count, class_count.
    rewrite (substring_split text l l' r), (substring_split text l' r' r) by lia.
    rewrite !filter_app, !app_length.
    pose proof (filter_length_le class (substring text l l')) as Before.
    pose proof (filter_length_le class (substring text r' r)) as After.
    rewrite substring_length in Before, After by (fold n; lia). lia.
  Qed.

  (** A window within k is the pattern with up to k of its symbols exchanged. That gives its key
      under any weights, whichever symbols share one. *)
  Theorem near_windows_are_neighbours w : length w = length pattern -> fits w = true ->
    exists kept out into, Permutation pattern (kept ++ out) /\ (length out = length into /\ length into <= k) /\
      forall weight, (weight_of weight w =
        weight_of weight pattern - weight_of weight out + weight_of weight into)%Z.
  Proof.
    intros Same Near%Nat.leb_le.
    destruct (split_by_common w pattern) as (kept & into & out & Length & Counts).
    assert (W : Permutation w (kept ++ into) /\ Permutation pattern (kept ++ out)).
    { split; apply same_freq_iff_permutation; intros c; rewrite freq_app; apply Counts. }
    destruct W as [W P]. exists kept, out, into. split; [easy|]. split.
    - apply Permutation_length in W, P. rewrite app_length in W, P. lia.
    - intros weight.
      rewrite (weight_permutation weight _ _ W), (weight_permutation weight _ _ P), !weight_app. lia.
  Qed.
End Shortcuts.
