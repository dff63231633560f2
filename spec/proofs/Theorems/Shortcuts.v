(** What the fast paths for rows, regions, covers, weights, strings, cores, near
    patterns and packed counters rest on. *)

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

  (** With no slack, an answer that reaches in between two foreign symbols lies between them. *)
  Theorem answers_lie_within_runs a b l r : k = 0 ->
    let is_foreign_at i := 0 < class_count (is_foreign pattern) (substring text i (S i)) in
    is_foreign_at a -> is_foreign_at b -> a < r -> l <= b ->
    fits (substring text l r) = true -> a < l /\ r <= b.
  Proof.
    intros Exact is_foreign_at A B ? ? Fits%Nat.leb_le. rewrite distance_by_limits in Fits.
    pose proof (fun i => class_count_inside (is_foreign pattern) text l r i (S i)) as Inside.
    pose proof (Inside a). pose proof (Inside b). unfold is_foreign_at in *. lia.
  Qed.

  (** No substring of some length outweighs that many of the pattern's heaviest symbols, with k of
      the top weight among them. The bound is their sum if [least] is the weight of the last. *)
  Theorem heavier_substrings_are_long weight least top w :
    (forall c, weight c <= top)%Z -> fits w = true ->
    (weight_of weight w <= least * Z.of_nat (length w) +
       weight_of (fun c => Z.max 0 (weight c - least)) pattern + Z.max 0 (top - least) * Z.of_nat k)%Z.
  Proof.
    intros Top Near%Nat.leb_le. set (over c := Z.max 0 (weight c - least)).
    destruct (split_by_common w pattern) as (kept & into & out & Length & Counts).
    assert (W : Permutation w (kept ++ into) /\ Permutation pattern (kept ++ out)).
    { split; apply same_freq_iff_permutation; intros c; rewrite freq_app; apply Counts. }
    assert (Each : forall s, (weight_of weight s <= least * Z.of_nat (length s) + weight_of over s /\
      0 <= weight_of over s <= Z.max 0 (top - least) * Z.of_nat (length s))%Z).
    { induction s as [|c s]; [cbn; lia|]. rewrite !weight_cons. cbn [length]. specialize (Top c).
      change (over c) with (Z.max 0 (weight c - least)). lia. }
    destruct W as [W P], (Each w) as [Whole _], (Each into) as [_ ?], (Each out) as [_ ?].
    rewrite (weight_permutation over _ _ W), weight_app in Whole.
    rewrite (weight_permutation over _ _ P), weight_app. nia.
  Qed.

  (** If the weights above 0 in T[from..e) don't beat the record, and T[a..e] doesn't fit, then
      nothing that fits and starts from [from] to a beats it. *)
  Theorem weighted_leap_passes_no_answer weight record from e a l r :
    (weight_of (fun c => Z.max 0 (weight c)) (substring text from e) <= record)%Z ->
    fits (substring text a (S e)) = false -> from <= l <= a -> a <= e -> l <= r ->
    fits (substring text l r) = true -> (weight_of weight (substring text l r) <= record)%Z.
  Proof.
    intros Light Fails ? ? ? Fits. destruct (le_lt_dec r e).
    - assert (Each : forall s, (Z.max 0 (weight_of weight s) <= weight_of (fun c => Z.max 0 (weight c)) s)%Z).
      { induction s; [cbn; lia|]. rewrite !weight_cons. lia. }
      rewrite (substring_split text from l e), (substring_split text l r e), !weight_app in Light by lia.
      pose proof (Each (substring text from l)). pose proof (Each (substring text l r)).
      pose proof (Each (substring text r e)). lia.
    - apply (hereditary_inside fits _ l r a (S e)) in Fits; [congruence|apply within_hereditary|lia..].
  Qed.
End Shortcuts.

(** Counts within their supplies set no guard, however narrow the fields. If no field overflows,
    then only such counts set none. *)
Theorem guards_judge_packed_counts fields : Forall (fun f => field_supply f < field_guard f) fields ->
  let are_within := Forall (fun f => field_count f <= field_supply f) fields in
  (are_within -> guards_are_clear fields (packed_word fields)) /\
  (Forall (fun f => field_count f <= field_supply f + field_guard f) fields ->
   guards_are_clear fields (packed_word fields) -> are_within).
Proof.
  induction 1 as [|f rest Room _ [Sound Exact]]; [now cbn|]. cbn [guards_are_clear packed_word].
  set (low := field_guard f - 1 - field_supply f + field_count f).
  assert (Split : field_count f <= field_supply f + field_guard f ->
    (low + packed_word rest * (2 * field_guard f)) mod (2 * field_guard f) = low /\
    (low + packed_word rest * (2 * field_guard f)) / (2 * field_guard f) = packed_word rest).
  { intros. rewrite Nat.mod_add, Nat.div_add, Nat.mod_small, Nat.div_small by lia. easy. }
  split; intros [? ?]%Forall_cons_iff; (destruct Split as [-> ->]; [lia|]).
  - split; [lia|auto].
  - intros [? ?]. constructor; [lia|auto].
Qed.
