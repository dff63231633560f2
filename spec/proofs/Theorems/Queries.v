(** Each query's linear algorithm meets its definition in Spec/Queries.v. *)

From Parikh Require Import Proofs.Cover Proofs.Heaviest Proofs.HeaviestPacking.
From Parikh Require Import Proofs.Deficiency Proofs.Mass Proofs.Packer Proofs.Windows.

Section Queries.
  Context {symbol} `{Tables symbol} (text pattern : list symbol) (k : nat).
  Let n := length text.
  Let m := length pattern.
  Let near := matches_within text pattern k.

  (** ** Within distance k *)

  Theorem approximate_find : find_within text pattern k = near.
  Proof. apply find_within_correct. Qed.

  Theorem approximate_pack : is_maximum_packing m near (pack_within text pattern k).
  Proof.
    unfold pack_within. rewrite approximate_find. apply select_maximum, filter_seq_ascending.
  Qed.

  Theorem approximate_longest :
    is_leftmost_longest (is_within k pattern) text (longest_within text pattern k).
  Proof. apply longest_within_correct. Qed.

  Theorem distance_zero_is_exact :
    find_within text pattern 0 = linear_find text pattern /\
    pack_within text pattern 0 = linear_pack text pattern /\
    longest_within text pattern 0 = linear_longest text pattern.
  Proof. apply within_zero_jobs. Qed.

  (** The naive searches of [parikh::spec] serve here too. *)
  Theorem naive_within_agrees :
    longest_where (is_within k pattern) text = longest_within text pattern k /\
    most_disjoint n m near = length (pack_within text pattern k).
  Proof.
    split.
    - refine (leftmost_longest_unique _ _ _ _ _ approximate_longest).
      apply longest_where_correct; auto using within_hereditary.
    - apply most_disjoint_correct, approximate_pack. intros i []%in_starts_where. lia.
  Qed.

  (** ** Weighted *)

  Theorem weighted_longest weight :
    is_heaviest (is_within k pattern) weight text (heaviest text pattern k weight).
  Proof. apply heaviest_correct. Qed.

  Theorem weighted_pack weigh :
    is_heaviest_packing m near weigh (heaviest_packing text pattern k weigh).
  Proof.
    unfold heaviest_packing. rewrite approximate_find.
    apply heaviest_disjoint_correct, filter_seq_ascending.
  Qed.

  (** Hits come in order of their starts. [bound] is any position past all of those. *)
  Theorem streaming_pack hits bound :
    StronglySorted (fun newer older => hit_start older <= hit_start newer) hits ->
    Forall (fun h => hit_start h <= hit_end h /\ hit_start h <= bound) hits ->
    let best := best_by bound (offer_all hits) in
    is_heaviest_choice hits bound (members best) (worth best).
  Proof.
    intros Order (horizon & ? & ?)%(offer_all_invariant _ Order).
    now apply (best_by_correct _ horizon).
  Qed.

  (** So a hit that every live packing holds can be handed back at once. *)
  Theorem shared_hits_stay shared h s :
    Forall (fun p => In shared (members p)) (live s) ->
    Forall (fun p => In shared (members p)) (live (offer h s)).
  Proof. apply offer_keeps_shared. Qed.

  (** ** Class windows, and merging *)

  Theorem windows_meet_rules width rules : Forall (fun rule => is_proper (snd rule)) rules ->
    linear_class_windows text width rules = class_windows text width rules.
  Proof. apply linear_class_windows_correct. Qed.

  Theorem merge_gives_regions hits :
    StronglySorted (fun x y => fst x <= fst y) hits -> is_merge hits (merge hits).
  Proof. apply merge_correct. Qed.

  (** ** Degenerate patterns *)

  (** Hall's theorem, with only the unions of sets that overlap. *)
  Theorem class_rules_decide_pairing sets (w : list symbol) : length w = length sets ->
    pairs_off sets w <->
    forall class, is_overlapping_union sets class ->
      admits (AtLeast (demand (member class) sets)) (length (filter (member class) w)) (length w)
      = true.
  Proof. intros. cbn. setoid_rewrite Nat.leb_le. now apply unions_decide_pairing. Qed.

  (** The vectors' answers come from this search. *)
  Theorem trying_each_symbol_decides_pairing sets (w : list symbol) :
    can_pair sets w = true <-> pairs_off sets w.
  Proof. apply can_pair_correct. Qed.

  (** The vectors' distances come from this search. *)
  Theorem trying_each_symbol_gives_distance sets (w : list symbol) :
    is_fewest_left_over sets w (degenerate_distance w sets).
  Proof. apply degenerate_distance_correct. Qed.

  (** Hall's deficiency formula: every class has the whole slack. *)
  Theorem class_rules_decide_distance sets (w : list symbol) :
    degenerate_distance w sets <= k <->
    forall class, length (filter class w) <= reach class sets + k.
  Proof. apply within_iff_classes. Qed.

  Theorem degenerate_distance_extends_both sets (w : list symbol) :
    (length w = length sets -> degenerate_distance w sets = 0 <-> pairs_off sets w) /\
    degenerate_distance w (map (fun c => [c]) pattern) = distance w pattern.
  Proof. split; [apply distance_zero_pairs_off|apply plain_distance]. Qed.

  (** A position that accepts one symbol may always take it. *)
  Theorem single_positions_go_first c sets (w : list symbol) :
    degenerate_distance w ([c] :: sets) = degenerate_distance (remove_one c w) sets.
  Proof. apply single_position_first. Qed.

  (** [pattern] has those positions, and [wide] the others. *)
  Theorem single_positions_keep_hits sets wide (w : list symbol) :
    Permutation sets (map (fun c => [c]) pattern ++ wide) ->
    degenerate_distance w sets <= k -> distance w pattern <= k + length wide.
  Proof. intros ?%(wide_positions_save_one_each _ _ _ w). lia. Qed.

  Theorem a_step_moves_distance_by_one sets (leaving entering : symbol) w :
    let before := degenerate_distance (leaving :: w) sets in
    let after := degenerate_distance (w ++ [entering]) sets in
    after <= before + 1 /\ before <= after + 1.
  Proof.
    pose proof (Permutation_sym (Permutation_cons_append w entering)).
    split; eapply one_symbol_moves_distance; eauto.
  Qed.

  (** ** Masses *)

  Theorem mass_search_finds_all mass ranges l r total :
    In (l, r, total) (linear_mass_matches mass ranges text) <->
    is_mass_match mass ranges text l r total.
  Proof. apply linear_mass_matches_correct. Qed.

  (** For one range, the pointer moves only right and stops at n + 1, over all the starts. *)
  Theorem mass_pointer_is_linear sums low l r : r <= S n ->
    r <= first_end sums n low (S n) l r <= S n.
  Proof. apply first_end_bounds. Qed.

  (** ** Cover *)

  Theorem cover_is_shortest :
    is_leftmost_shortest (covers pattern) text (shortest_cover text pattern).
  Proof. apply shortest_cover_correct. Qed.

  (** ** Many patterns *)

  Theorem many_patterns patterns :
    Permutation (find_many text patterns k) (matches_of_many text patterns k).
  Proof. apply find_many_correct. Qed.

  (** ** The window makes at most 2n updates *)

  Theorem slides_are_linear state (C : counter symbol state) width :
    slide_updates C (in_then_out C) text width <= 2 * n.
  Proof.
    assert (Any : sound C (fun _ _ => True)) by easy.
    rewrite (slide_updates_exact Any text (in_then_out_shifts Any text width)). lia.
  Qed.

  Theorem sweeps_are_linear :
    sweep_updates (tally_counter pattern) (too_far k) text <= 2 * n /\
    sweep_updates (tally_counter pattern) (unless_empty is_surplus) text <= 2 * n.
  Proof.
    unfold sweep_updates. destruct (window_widest pattern text k n (le_n _)) as [[] _].
    destruct (cover_spans text pattern n (le_n _)) as [[] _]. fold n. lia.
  Qed.
End Queries.
