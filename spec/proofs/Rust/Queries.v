(** The Rust of spec/queries.rs computes the definitions of distance, search within k, and cover. *)

From Parikh Require Export Rust.Spec Proofs.Distance.
From Parikh Require Code.queries.

Lemma first_start_is_least {A} test (text : list A) len start other :
  hd_error (starts_where test text len) = Some start -> In other (starts_where test text len) ->
  In start (starts_where test text len) /\ start <= other.
Proof.
  assert (Order : ascending (starts_where test text len)) by apply filter_seq_ascending.
  destruct (starts_where test text len); [easy|]. apply ascending_inv in Order as [_ Later].
  intros [= ->] [|?%Later]; (split; [now left|lia]).
Qed.

Section Queries.
  Context `{Target} {T : Type} `{Alphabet T} (text pattern : list T).
  Context (Text : is_slice text) (Pattern : is_slice pattern).

  Lemma spec_distance s : is_slice s -> queries.distance s pattern = Done (distance s pattern).
  Proof.
    intros. apply returns_exactly. enter. run. use spec_symbols. intros each [Once Same]. run.
    set (beyond c := freq s c - freq pattern c).
    assert (Total : distance s pattern = list_sum (map beyond each)).
    { rewrite (distance_over each) by (intros c; apply Same). unfold sum_over. now rewrite nodup_fixed_point. }
    pose proof (distance_le_length s pattern).
    apply (for_prefixes _ _ (fun done sum => sum = list_sum (map beyond done))); [easy| |intros ? ->; now run].
    intros done c rest ? -> ->. rewrite map_app, list_sum_app in *.
    change (list_sum (map beyond (c :: ?l))) with (beyond c + list_sum (map beyond l)) in *.
    run. use spec_freq; [easy|]. run. use spec_freq; [easy|]. unfold beyond in *. run. cbn. lia.
  Qed.

  Lemma spec_matches_within k : queries.matches_within text pattern k = Done (matches_within text pattern k).
  Proof.
    apply returns_exactly. enter. run.
    use (spec_starts_where text Text _ _ (is_within k pattern)); [|now run].
    intros w ?. now rewrite spec_distance.
  Qed.

  Lemma spec_max_packing_size_within k : returns (queries.max_packing_size_within text pattern k)
    (is_maximum_size (length pattern) (matches_within text pattern k)).
  Proof.
    enter. run. use spec_matches_within. run.
    use spec_most_disjoint; [easy|apply filter_seq_ascending|now intros i ?%in_starts_where|].
    intros size ?. run. now apply optimum_is_maximum.
  Qed.

  Lemma spec_longest_within k :
    returns (queries.longest_within text pattern k) (is_leftmost_longest (is_within k pattern) text).
  Proof.
    enter. run. use (spec_longest_where text Text _ (is_within k pattern));
      [|apply within_hereditary|easy|intros; now run].
    intros s ?. now rewrite spec_distance.
  Qed.

  Lemma passes_as_start test l r :
    passes test text (l, r) <-> l <= r /\ In l (starts_where test text (r - l)).
  Proof.
    rewrite in_starts_where. unfold window. cbn.
    split; intros (Order & Rest); (replace (l + (r - l)) with r in * by lia); tauto.
  Qed.

  Lemma cover_is_long_enough x : passes (covers pattern) text x ->
    length pattern <= range_length x <= length text /\ covers pattern text = true.
  Proof.
    destruct x as [l r]. intros [? Covers]. split.
    - apply feasible_length in Covers. rewrite substring_length in Covers by easy. cbn. unfold range_length. cbn. lia.
    - revert Covers. unfold covers. rewrite !is_feasible_iff. intros Has c. rewrite Has.
      unfold substring. rewrite <- (firstn_skipn l text) at 2.
      rewrite <- (firstn_skipn (r - l) (skipn l text)) at 2. rewrite !freq_app. lia.
  Qed.

  Lemma spec_shortest_cover :
    returns (queries.shortest_cover text pattern) (is_leftmost_shortest (covers pattern) text).
  Proof.
    enter. run. use spec_is_feasible; [easy..|]. fold (covers pattern text). run.
    2: { intros other [_ ?]%cover_is_long_enough. congruence. }
    apply (for_range _ _ (fun len _ => forall x, passes (covers pattern) text x -> len <= range_length x)).
    - now intros x ?%cover_is_long_enough.
    - intros len [] ? NoShorter. run. use (spec_starts_where text Text _ _ (covers pattern)).
      { intros s ?. now rewrite spec_is_feasible. }
      destruct (starts_where (covers pattern) text len) as [|start later] eqn:Starts; do 3 step; cbn [hd_error].
      + run. intros [l r] Other. specialize (NoShorter _ Other). apply passes_as_start in Other as [_ Start].
        unfold range_length in *. cbn [fst snd] in *.
        destruct (Nat.eq_dec (r - l) len) as [<-|]; [now rewrite Starts in Start|lia].
      + assert (First : In start (starts_where (covers pattern) text len)) by (rewrite Starts; now left).
        apply in_starts_where in First as [? ?]. run. split; [split; [lia|easy]|].
        intros [l r] Other. specialize (NoShorter _ Other). apply passes_as_start in Other as [_ Start].
        unfold range_length in *. cbn [fst snd] in *. destruct (Nat.eq_dec (r - l) len) as [<-|]; [|lia].
        apply (first_start_is_least _ _ _ start) in Start; [lia|now rewrite Starts].
    - intros [] NoShorter. run. intros x Other. specialize (NoShorter _ Other).
      apply cover_is_long_enough in Other. lia.
  Qed.
End Queries.
