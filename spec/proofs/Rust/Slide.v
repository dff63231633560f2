(** src/linear/slide.rs: both loops are right for any counter that describes its window. *)

From Parikh Require Export Rust.Alphabet Proofs.Cursor.
From Parikh Require Code.slide.

(** The counter keeps [describes counter window] true, of a window of indices below [size]. *)
Record keeps `{Target} {C} `{slide.Counter C} size (describes : C -> list nat -> Prop) : Prop := {
  add_spec : forall s w c, describes s w -> c < size -> is_slice (w ++ [c]) ->
    returns (slide.Counter_add s c) (fun '(_, s) => describes s (w ++ [c]));
  remove_spec : forall s w c, describes s (c :: w) -> c < size ->
    returns (slide.Counter_remove s c) (fun '(_, s) => describes s w)
}.

Section Slide.
  Context `{Target} {T A C} `{alphabet.Alphabet T A} `{slide.Counter C}.
  Context {a : A} {size code} (Numbers : numbers a size code) {text : list T}.
  Context (Text : is_indexed size code text) {describes : C -> list nat -> Prop}.
  Context (Keeps : keeps size describes).
  Notation spans s l r := (describes s (map code (substring text l r))).

  Lemma index_at {i x} : nth_error text i = Some x -> alphabet.Alphabet_index a x = Done (code x).
  Proof. intros Here%nth_error_In. now apply Numbers, Text. Qed.

  Lemma add_at {s l r x} : spans s l r -> nth_error text r = Some x -> l <= r ->
    returns (slide.Counter_add s (code x)) (fun '(_, s) => spans s l (S r)).
  Proof.
    intros Span At ?. pose proof (substring_short text l (S r)) as Short. destruct Text as [? Small].
    rewrite <- (map_length code) in Short. rewrite (substring_gain _ _ _ _ At), map_app in * by easy.
    apply Keeps; [easy|eauto using nth_error_In|cbn [map] in Short; bounds].
  Qed.

  Lemma remove_at {s l r x} : spans s l r -> nth_error text l = Some x -> l < r ->
    returns (slide.Counter_remove s (code x)) (fun '(_, s) => spans s (S l) r).
  Proof.
    intros Span At ?. rewrite (substring_lose _ _ _ _ At) in Span by easy.
    apply Keeps; [easy|apply Text; eauto using nth_error_In].
  Qed.

  Lemma fixed_width_spec (test : list T -> bool) width counter wanted : describes counter [] ->
    (forall s w, describes s (map code w) -> returns (wanted s) (fun answer => answer = test w)) ->
    slide.fixed_width a text width counter wanted = Done (starts_where test text width).
  Proof.
    intros Empty Wanted. pose proof (proj1 Text). apply returns_exactly. unfold starts_where, starts.
    enter. run; [|now replace (_ - width) with 0 by lia]. use pace_spec. intros ? _. run.
    apply (for_items _ _ (fun r s => spans s 0 r)); [easy|..]; rewrite substring_length, Nat.sub_0_r by easy.
    { intros r x s Before At Span. rewrite substring_prefix in At.
      rewrite <- (nth_error_app1 _ (skipn width text)), firstn_skipn in At by (rewrite firstn_length; lia).
      run. use (index_at At). run. use (add_at Span At); [lia|]. intros [_ ?] ?. now run. }
    intros s Span. run. replace (S (length text - width) - 0) with (length text + 1 - width) by lia.
    apply (for_range _ _ (fun i '(s, found) => (i + width <= length text -> spans s i (i + width)) /\
      found = filter (fun i => test (window text i width)) (seq 0 i))); [easy| |].
    2:{ intros [? ?] [_ ->]. now run. }
    clear s Span. intros i [s found] ? [Span ->]. specialize (Span ltac:(lia)).
    rewrite seq_S, filter_app. cbn [filter Nat.add]. run. use (Wanted _ _ Span). intros ? ->.
    fold (window text i width). destruct (test (window text i width)); rewrite ?app_nil_r; run.
    all: try (split; [lia|easy]).
    all: use (index_at Item); run; use (add_at Span Item); [lia|]; intros [_ ?] Wide; run.
    all: use (index_at Item0); run; use (remove_at Wide Item0); [lia|]; intros [_ ?] ?; now run.
  Qed.

  (** [drops] says of a window whether its first symbol must go. [I] holds of how many symbols
      have been read, and the variables that [visit] assigns. *)
  Lemma two_pointers_spec {V} (drops : list T -> bool) (I : nat -> V -> Prop) counter must_drop visit v :
    describes counter [] -> I 0 v ->
    drops [] = false -> (forall x y, drops x = true -> drops (x ++ y) = true) ->
    (forall s d w, describes s (map code (d :: w)) -> code d < size ->
       returns (must_drop s (code d)) (fun answer => answer = drops (d :: w))) ->
    (forall s l r v, l <= S r <= length text -> spans s l (S r) ->
       first_kept text (drops := drops) l (S r) -> I r v ->
       returns (visit s (l, S r) v) (fun '(_, v) => I (S r) v)) ->
    returns (slide.two_pointers a text counter must_drop visit v) (fun '(_, v) => I (length text) v).
  Proof.
    intros Empty Start Nothing Still Decides Visit. pose proof (proj1 Text).
    enter. run. use pace_spec. intros ? _. run.
    pose (gone l r := forall l', l' < l -> drops (substring text l' r) = true).
    apply (for_items _ _ (fun r '(s, v, l) => l <= r /\ spans s l r /\ gone l r /\ I r v));
      [now repeat split|..]; rewrite combine_length, seq_length, Nat.min_id.
    2:{ intros [[? ?] ?] (_ & _ & _ & ?). now run. }
    clear v Start. intros r [? x] [[s v] l] ? [-> At]%nth_error_enumerate (? & Span & Gone & Now).
    run. use (index_at At). run. use (add_at Span At); [easy|]. clear s Span. intros [_ s] Span. run.
    apply (while_rule _ _ (fun left '(s, l) => l + left = S r /\ spans s l (S r) /\ gone l (S r)) (S r - l)).
    { repeat split; [lia|easy|]. intros l' ?. rewrite (substring_split text l' r) by lia. auto. }
    { bounds. }
    clear dependent l. clear s. intros left [s l] (? & Span & Gone).
    assert (Stop : drops (substring text l (S r)) = false ->
      returns (visit s (l, r + 1) v) (fun '(_, v) => I (S r) v)).
    { intros. rewrite Nat.add_1_r. apply Visit; easy || lia. }
    run.
    - use (index_at Item). run. pose proof Span as Whole.
      rewrite (substring_lose _ _ _ _ Item) in Whole by lia.
      use (Decides _ _ _ Whole); [apply Text; eauto using nth_error_In|].
      rewrite <- (substring_lose _ _ _ _ Item) by lia. intros ? ->. run.
      + use (index_at Item0). run. use (remove_at Span Item0); [lia|]. intros [_ ?] ?. run.
        exists (left - 1). rewrite Nat.add_1_r. repeat split; try easy; try lia.
        intros l' ?. destruct (Nat.eq_dec l' l) as [->|]; [easy|apply Gone; lia].
      + use Stop; [easy|]. intros [_ ?] ?. run. repeat split; easy || lia.
    - use Stop; [now rewrite substring_empty|]. intros [_ ?] ?. run. repeat split; easy || lia.
  Qed.
End Slide.
