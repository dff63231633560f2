(** What the fast paths rest on. A filter never drops an answer; the methods
    that give verdicts are exact. *)

From Parikh Require Import Proofs.Lanes Proofs.Filters Proofs.Searches Proofs.Sieve Proofs.Cover.
From Parikh Require Import Proofs.Mass.

Section FastPaths.
  Context {symbol} `{Alphabet symbol} (text pattern : list symbol) (k : nat).
  Let n := length text.
  Let m := length pattern.
  Let fits := is_within k pattern.

  (** ** Sums *)

  Theorem fingerprint_keeps_matches bits weight w :
    is_permutation w pattern = true -> fingerprint bits weight w = fingerprint bits weight pattern.
  Proof. apply fingerprint_permutation. Qed.

  Theorem sums_roll bits weight width i j : i + j + width <= n ->
    fingerprint bits weight (window text (i + j) width) =
    ((fingerprint bits weight (window text i width) + drift weight text width i j) mod 2 ^ bits)%Z.
  Proof. apply fingerprint_after_drift. Qed.

  (** Each of the pattern's symbols has one field, in one of the byte lanes. *)
  Theorem packed_lanes_are_exact lanes w :
    Forall (lane_holds 8 pattern) lanes ->
    NoDup (map fst (concat lanes)) -> incl pattern (map fst (concat lanes)) ->
    length w = m ->
    Forall (fun lane => fingerprint 8 (lane_weight lane) w =
                        fingerprint 8 (lane_weight lane) pattern) lanes ->
    is_permutation w pattern = true.
  Proof. now apply equal_lanes_match. Qed.

  (** ** Counts of classes *)

  (** The upper limit is the class's own, and the lower one that of all else. *)
  Theorem class_filter_keeps_answers class w : fits w = true ->
    length w - class_count (fun c => negb (class c)) pattern - k
    <= class_count class w <= class_count class pattern + k.
  Proof.
    intros ?%Nat.leb_le. pose proof (class_bound w pattern class).
    pose proof (class_bound w pattern (fun c => negb (class c))).
    pose proof (class_complement class w). lia.
  Qed.

  Theorem disjoint_classes_keep_answers (classes : list (symbol -> bool)) w :
    (forall c, class_count (fun class => class c) classes <= 1) ->
    list_sum (map (fun class => class_count class w - class_count class pattern) classes)
    <= distance w pattern.
  Proof. apply disjoint_classes_bound. Qed.

  (** The foreign symbols as one class, and each of the pattern's as another. *)
  Theorem all_limits_are_exact w :
    distance w pattern =
    class_count (fun c => negb (member pattern c)) w +
    sum_over pattern (fun c => freq w c - freq pattern c).
  Proof. apply distance_by_limits. Qed.

  Theorem least_is_a_most_of_the_rest class (w : list symbol) least :
    least <= class_count class w <-> class_count (fun c => negb (class c)) w + least <= length w.
  Proof. pose proof (class_complement class w). lia. Qed.

  (** In a block of 64 shifts a byte holds the drift, whatever the width ... *)
  Theorem drift_is_narrow class width i j : i + j + width <= n ->
    (- Z.of_nat j <= drift (flag class) text width i j <= Z.of_nat j)%Z.
  Proof. apply drift_bound. Qed.

  (** ... so limits that are clamped to a byte give the true verdict ... *)
  Theorem clamped_limits_are_exact class width i j least most : i + j + width <= n -> j <= 64 ->
    let count i := Z.of_nat (class_count class (window text i width)) in
    (to_i8 (least - count i) <= drift (flag class) text width i j <= to_i8 (most - count i) <->
     least <= count (i + j)%nat <= most)%Z.
  Proof. apply clamped_limit_exact. Qed.

  (** ... and so does a saturating sum of excesses, for a slack up to 62. *)
  Theorem narrow_excess_is_exact classes slack :
    (Forall is_lane classes -> slack <= 62 ->
     narrow_excess classes <= slack <-> wide_excess classes <= slack)%Z.
  Proof. intros ?%narrow_excess_exact. lia. Qed.

  (** A window of up to 127 symbols needs no base: its whole count fits the lane. *)
  Theorem narrow_counts_are_exact least count most :
    (0 <= count <= 127 -> least <= 127 ->
     to_i8 least <= count <= to_i8 most <-> least <= count <= most)%Z.
  Proof. unfold to_i8, clamp. lia. Qed.

  (** Columns count what the pattern has room for, with its counts capped at a byte. *)
  Theorem columns_are_exact w : length w <= 255 ->
    let fitting := sum_over pattern (fun c => Nat.min (freq w c) (Nat.min (freq pattern c) 255)) in
    fitting <= 255 /\ (fits w = true <-> length w - k <= fitting).
  Proof.
    intros Short. pose proof (distance_by_fitting w pattern 255 Short).
    unfold fits, is_within. cbn zeta. rewrite Nat.leb_le. lia.
  Qed.

  (** Population counts of a block's two halves bound each of its drifts. *)
  Theorem swing_bounds_drift early late j :
    let all := early ++ late in
    (Z.min (- losses early) (gains early - losses all)
     <= weight_of (fun shift => Z.b2z (fst shift) - Z.b2z (snd shift)) (firstn j all)
     <= Z.max (gains early) (gains all - losses early))%Z.
  Proof. apply swing_bounds. Qed.

  (** ** Foreign symbols *)

  (** No range that holds T[a..b) fits, if that part has over k foreign symbols. *)
  Theorem skip_passes_no_answer l a b r : l <= a -> a <= b -> b <= r ->
    k < class_count (fun c => negb (member pattern c)) (substring text a b) ->
    fits (substring text l r) = false.
  Proof.
    intros. apply Nat.leb_gt. rewrite all_limits_are_exact.
    pose proof (class_count_inside (fun c => negb (member pattern c)) text l r a b). lia.
  Qed.

  (** With no slack: if each of a row of groups has a foreign symbol, and a window
      is two groups wide, then as many windows fail as the groups have symbols. *)
  Theorem groups_pass_no_answer start group count width offset : k = 0 -> 2 * group <= width ->
    (forall j, 1 <= j <= count ->
       0 < class_count (fun c => negb (member pattern c))
             (window text (start + j * group) group)) ->
    offset < count * group -> fits (window text (start + offset) width) = false.
  Proof.
    intros Exact ? Foreign (j & Spoilt%Foreign & ?)%group_in_window. rewrite <- Exact in Spoilt.
    revert Spoilt. apply skip_passes_no_answer; lia.
  Qed.

  (** Masks of the windows that hold a foreign symbol widen by shift and or. *)
  Theorem runs_double foreign i covered step : step <= covered ->
    existsb foreign (window text i (covered + step)) =
    existsb foreign (window text i covered) || existsb foreign (window text (i + step) covered).
  Proof. apply any_of_two_windows. Qed.

  (** ** Verdicts that carry over to other windows *)

  Theorem a_failed_part_fails_the_whole l a b r : l <= a -> a <= b -> b <= r ->
    fits (substring text a b) = false -> fits (substring text l r) = false.
  Proof.
    rewrite <- !not_true_iff_false. intros ? ? ? Part Whole.
    now apply Part, (hereditary_inside fits _ l r); [apply within_hereditary|..].
  Qed.

  (** If j shifts take in just what they let out, the counts are as before. *)
  Theorem repeats_keep_counts width i j c : window text (i + width) j = window text i j ->
    freq (window text (i + j) width) c = freq (window text i width) c.
  Proof. apply repeat_keeps_freq. Qed.

  (** ** The lazy exact check, for any counter that describes its window *)

  Theorem seek_is_exact state (C : counter symbol state) describes l r l' r' s :
    sound C describes -> l <= r -> l' <= r' -> describes s (substring text l r) ->
    describes (fst (seek C text (l, r) (l', r') s)) (substring text l' r').
  Proof. intros Sound. now apply seek_sound. Qed.

  (** Forward moves thus cost at most 2n in all. *)
  Theorem seek_takes_the_cheaper state (C : counter symbol state) from to s :
    fst from <= fst to -> snd from <= snd to ->
    snd (seek C text from to s) = Nat.min (slide_cost from to) (range_length to).
  Proof. apply seek_cost. Qed.

  (** ** Longest at fixed widths. It may stop at the text's end, or at length m + k. *)

  Theorem fixed_width_search_is_longest next best : reaches fits text next best ->
    n <= next + range_length best \/ m + k <= range_length best ->
    is_leftmost_longest fits text best.
  Proof.
    intros Best%reaches_best; [|apply within_hereditary|easy]. intros [End|Most].
    - now apply (best_before_end _ _ next).
    - apply (best_before_most _ _ next); [easy|]. intros s ?%within_length. lia.
  Qed.

  (** ** Chunks. A packing is chosen from the joined matches, so it needs no more. *)

  Theorem chunks_keep_matches test width sizes : is_cutting text sizes ->
    find_by_chunks (fun chunk => starts_where test chunk width) text width sizes =
    starts_where test text width.
  Proof. apply find_by_chunks_correct. Qed.

  Theorem chunks_keep_longest longest sizes : is_cutting text sizes ->
    (forall chunk, is_leftmost_longest fits chunk (longest chunk)) ->
    is_leftmost_longest fits text (longest_by_chunks longest text (m + k) sizes).
  Proof. intros. apply longest_by_chunks_correct; try easy. apply within_length. Qed.

  (** ** Alphabet compression *)

  Theorem compression_keeps_answers {B} `{Alphabet B} (code : symbol -> B) :
    keeps_apart code pattern ->
    let coded := map code in
    matches_within (coded text) (coded pattern) k = matches_within text pattern k /\
    (forall best, is_leftmost_longest (is_within k (coded pattern)) (coded text) best ->
                  is_leftmost_longest fits text best) /\
    (forall w, distance (coded w) (coded pattern) = distance w pattern /\
               covers (coded pattern) (coded w) = covers pattern w).
  Proof.
    intros Apart. split; [now apply matches_coded|]. split; [now apply longest_coded|].
    split; [now apply distance_coded|now apply covers_coded].
  Qed.

  (** ** Queries *)

  Theorem sieve_finds_all bits weight patterns : collision_free bits weight patterns ->
    sieve bits weight text patterns = matches_of_many text patterns 0.
  Proof. apply sieve_correct. Qed.

  (** An answer is at most [reach] long, and needs so many of each class. If no window
      from [from] up to [resume] has those, no answer still to end starts before [resume]. *)
  Theorem leap_passes_no_answer (needs : list ((symbol -> bool) * nat)) reach from resume l r :
    let has_needs s := Forall (fun need => snd need <= class_count (fst need) s) needs in
    (forall i, from <= i < resume -> ~ has_needs (window text i reach)) ->
    l <= r <= l + reach -> from + reach <= r -> has_needs (substring text l r) -> resume <= l.
  Proof.
    intros has_needs Lacking ? ? Answer. apply Nat.nlt_ge. intros ?.
    apply (Lacking (r - reach)); [lia|]. revert Answer. apply Forall_impl.
    intros need ->. apply class_count_inside; lia.
  Qed.

  (** A cover needs only the last freq(P)(d) copies of d, whatever text follows. *)
  Theorem old_surplus_is_not_needed older d newer future : freq pattern d <= freq newer d ->
    covers pattern (older ++ d :: newer ++ future) = covers pattern (older ++ newer ++ future).
  Proof. apply covers_without_surplus. Qed.

  (** Prefix sums that are rounded down to a unit, and wrap, keep a mass in its widened range. *)
  Theorem coarse_sums_keep_hits unit wrap before mass low high :
    (0 < unit -> 0 <= low <= mass -> mass <= high -> high / unit + 1 < wrap ->
     let coarse sum := (sum / unit) mod wrap in
     low / unit <= (coarse (before + mass) - coarse before) mod wrap <= high / unit + 1)%Z.
  Proof. apply coarse_difference. Qed.

  (** So lengths below one that is too light, or above one that is too heavy, need no trying. *)
  Theorem masses_grow_with_length (weight : symbol -> nat) l r r' : r <= r' ->
    prefix_sum weight text r - prefix_sum weight text l <=
    prefix_sum weight text r' - prefix_sum weight text l.
  Proof. intros ?%(prefix_sum_monotone weight text). lia. Qed.
End FastPaths.
