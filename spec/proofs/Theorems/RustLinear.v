(** Theorems about the source of [parikh::linear], translated. [f x = Done y] says that the call
    ends and returns y, with no panic, overflow or index out of bounds. The hypotheses say only
    that the arguments are values of their Rust types. *)

From Parikh Require Import Proofs.Windows Rust.Classes Rust.Linear Rust.Cover.

(** A largest packing, ascending, in which each start is chosen or overlaps an earlier chosen one. *)
Definition is_greedy_packing (m : nat) (starts chosen : list nat) : Prop :=
  is_maximum_packing m starts chosen /\ StronglySorted lt chosen /\
  forall i, In i starts -> exists j, In j chosen /\ j <= i < j + Nat.max m 1.

Section Bytes.
  Context `{Target} (text pattern : list nat) (Text : are_bytes text) (Pattern : are_bytes pattern).

  Theorem rust_is_match :
    linear.is_match text pattern = Done (match matches text pattern with [] => false | _ => true end).
  Proof. rewrite is_match_spec by easy. now destruct matches. Qed.

  Theorem rust_find : linear.find text pattern = Done (matches text pattern).
  Proof. now apply find_spec. Qed.

  Theorem rust_longest : exists best, linear.longest_feasible text pattern = Done best /\
    is_leftmost_longest (fun s => is_feasible s pattern) text best.
  Proof. now apply returns_iff, longest_spec. Qed.

  Theorem rust_pack : exists chosen, linear.pack text pattern = Done chosen /\
    is_greedy_packing (length pattern) (matches text pattern) chosen.
  Proof. eexists. split; [now apply pack_spec|apply select_is_greedy, filter_seq_ascending]. Qed.
End Bytes.

Section Symbols.
  Context `{Target} {T} `{Eq T} `{Hash T} (text pattern : list T).
  Context (Text : is_slice text) (Pattern : is_slice pattern).

  Theorem rust_compressed_is_match :
    compressed.is_match text pattern = Done (match matches text pattern with [] => false | _ => true end).
  Proof. rewrite compressed_is_match_spec by easy. now destruct matches. Qed.

  Theorem rust_compressed_find : compressed.find text pattern = Done (matches text pattern).
  Proof. now apply compressed_find_spec. Qed.

  Theorem rust_compressed_longest : exists best, compressed.longest_feasible text pattern = Done best /\
    is_leftmost_longest (fun s => is_feasible s pattern) text best.
  Proof. now apply returns_iff, compressed_longest_spec. Qed.

  Theorem rust_compressed_pack : exists chosen, compressed.pack text pattern = Done chosen /\
    is_greedy_packing (length pattern) (matches text pattern) chosen.
  Proof. eexists. split; [now apply compressed_pack_spec|apply select_is_greedy, filter_seq_ascending]. Qed.

  Theorem rust_cover : exists best, cover.shortest_cover text pattern = Done best /\
    is_leftmost_shortest (covers pattern) text best.
  Proof. now apply returns_iff, shortest_cover_spec. Qed.

  Context (k : nat) (K : is_a usize k).

  Theorem rust_find_within : approximate.find_within text pattern k = Done (matches_within text pattern k).
  Proof. now apply find_within_spec. Qed.

  Theorem rust_longest_within : exists best, approximate.longest_within text pattern k = Done best /\
    is_leftmost_longest (is_within k pattern) text best.
  Proof. now apply returns_iff, longest_within_spec. Qed.

  Theorem rust_pack_within : exists chosen, approximate.pack_within text pattern k = Done chosen /\
    is_greedy_packing (length pattern) (matches_within text pattern k) chosen.
  Proof. eexists. split; [now apply pack_within_spec|apply select_is_greedy, filter_seq_ascending]. Qed.
End Symbols.

(** The classes are many slices, so no one length bounds their distinct symbols. Memory does, which
    is all that [are_few] says. *)
Section Classes.
  Context `{Target} {T} `{Eq T} `{Hash T} (text : list T) (Text : is_slice text) (width : nat).

  Theorem rust_class_windows (rules : list (list T * range)) :
    is_slice rules -> are_few (flat_map fst rules) ->
    let meets w '(class, allowed) := contains allowed (length (filter (member class) w)) in
    classes.class_windows text width rules = Done (starts_where (fun w => forallb (meets w) rules) text width).
  Proof.
    intros. rewrite class_windows_spec by easy. f_equal. apply starts_where_ext. intros w _.
    unfold meets_ranges. clear. induction rules as [|[] rules IH]; cbn; now rewrite ?IH.
  Qed.

  Theorem rust_class_windows_meet_rules (rules : list (list T * bound)) :
    is_slice rules -> are_few (flat_map fst rules) -> Forall (fun rule => is_proper (snd rule)) rules ->
    classes.class_windows text width (map (fun '(class, b) => (class, limits b width)) rules) =
    Done (class_windows text width rules).
  Proof.
    intros Rules Few Proper. rewrite class_windows_spec; [|easy|unfold is_slice; now rewrite map_length|].
    - f_equal. apply starts_where_ext. intros w <-. unfold meets_ranges. clear Rules Few.
      induction Proper as [|[] rules ? _ IH]; cbn [map forallb fst snd]; [easy|].
      now rewrite IH, limits_exact by auto using filter_length_le.
    - rewrite flat_map_concat_map, map_map in *. erewrite map_ext; [exact Few|now intros []].
  Qed.
End Classes.
