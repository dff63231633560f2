(** src/linear/mod.rs and compressed.rs, which put the parts together. *)

From Parikh Require Export Proofs.Packing Rust.Matching Rust.Mfsp Rust.Packing Rust.Approximate.
From Parikh Require Code.linear Code.compressed.

Definition is_empty {A} (items : list A) : bool := if items then true else false.

Lemma select_starts `{Target} {T} test (text : list T) m : is_slice text ->
  packing.select (starts_where test text m) m = Done (select m 0 (starts_where test text m)).
Proof. intros. apply select_spec. intros start [? _]%in_starts_where. bounds. Qed.

Section Bytes.
  Context `{Target} {text pattern : list nat} (Text : are_bytes text) (Pattern : are_bytes pattern).

  Lemma bytes_indexed {s} : are_bytes s -> is_indexed 256 (fun byte => byte) s.
  Proof. intros [? All]. split; [easy|]. now apply Forall_forall. Qed.

  Let Apart : separates (fun byte => byte) pattern := fun _ _ _ Same => Same.
  Let New := new_spec bytes_spec (bytes_indexed Text) (bytes_indexed Pattern).
  Let Drain := drain_spec bytes_spec (bytes_indexed Text) (bytes_indexed Pattern) Apart.

  Lemma is_match_spec : linear.is_match text pattern = Done (negb (is_empty (matches text pattern))).
  Proof.
    apply returns_exactly. enter. run. use New. intros s At. run.
    use (first_spec bytes_spec (bytes_indexed Text) (bytes_indexed Pattern) Apart _ At).
    intros [found ?]. run. intros ->. run. now case (matches text pattern).
  Qed.

  Lemma find_spec : linear.find text pattern = Done (matches text pattern).
  Proof. apply returns_exactly. enter. run. use New. intros s At. run. use (Drain _ At). now run. Qed.

  Lemma longest_spec : returns (linear.longest_feasible text pattern)
    (is_leftmost_longest (fun s => is_feasible s pattern) text).
  Proof.
    enter. run. use (mfsp_spec bytes_spec (bytes_indexed Text) (bytes_indexed Pattern) Apart).
    intros. now run.
  Qed.

  Lemma pack_spec : linear.pack text pattern = Done (select (length pattern) 0 (matches text pattern)).
  Proof.
    apply returns_exactly. enter. run. use New. intros s At. run. use (Drain _ At). run.
    use select_starts; [apply Text|now run].
  Qed.
End Bytes.

Section Symbols.
  Context `{Target} {T} `{Alphabet T} `{Hash T} {text pattern : list T}.
  Context (Text : is_slice text) (Pattern : is_slice pattern).

  Lemma scan_spec : returns (compressed.scan text pattern) (fun s =>
    drain matching.Scan_next s = Done (matches text pattern) /\
    returns (matching.Scan_next s) (fun answer => fst answer = hd_error (matches text pattern))).
  Proof.
    enter. run. use (compressed_spec _ Pattern). intros a (size & code & Numbers & Apart & Small).
    pose proof (fun s Short => conj Short (fun x _ => Small x) : is_indexed size code s) as Indexed.
    run. use (new_spec Numbers (Indexed _ Text) (Indexed _ Pattern)). intros s At. run.
    split; [apply (drain_spec Numbers)|apply (first_spec Numbers)]; auto.
  Qed.

  Lemma compressed_is_match_spec :
    compressed.is_match text pattern = Done (negb (is_empty (matches text pattern))).
  Proof.
    apply returns_exactly. enter. run. use scan_spec. intros s [_ First]. run. use First.
    intros [found ?]. run. intros ->. run. now destruct matches.
  Qed.

  Lemma compressed_find_spec : compressed.find text pattern = Done (matches text pattern).
  Proof. apply returns_exactly. enter. run. use scan_spec. intros s [All _]. run. use All. now run. Qed.

  Lemma compressed_longest_spec : returns (compressed.longest_feasible text pattern)
    (is_leftmost_longest (fun s => is_feasible s pattern) text).
  Proof.
    enter. run. use (compressed_spec _ Pattern). intros a (size & code & Numbers & Apart & Small).
    run. now use (mfsp_spec Numbers).
  Qed.

  Lemma compressed_pack_spec :
    compressed.pack text pattern = Done (select (length pattern) 0 (matches text pattern)).
  Proof.
    apply returns_exactly. enter. run. use scan_spec. intros s [All _]. run. use All. run.
    use select_starts; [easy|now run].
  Qed.

  Lemma pack_within_spec k : is_a usize k ->
    approximate.pack_within text pattern k = Done (select (length pattern) 0 (matches_within text pattern k)).
  Proof.
    intros K. apply returns_exactly. enter. run. use find_within_spec; try easy. run.
    use select_starts; [easy|now run].
  Qed.
End Symbols.

Lemma select_is_greedy m starts : ascending starts ->
  let chosen := select m 0 starts in
  is_maximum_packing m starts chosen /\ ascending chosen /\
  forall i, In i starts -> exists j, In j chosen /\ j <= i < j + Nat.max m 1.
Proof.
  intros Order. cbv zeta. split; [now apply select_maximum|split].
  - generalize 0. induction Order as [|start rest ? IH Later]; intros i; cbn [select]; [constructor|].
    destruct (_ <=? _); [constructor|]; auto. revert Later. apply incl_Forall. now intros j []%in_select.
  - intros. apply select_leftmost; auto with arith.
Qed.
