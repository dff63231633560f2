(** Strings of numbers, and the arrays that count them. *)

From Parikh Require Export Rust.Reasoning Proofs.Distance.

(** [v] is the Parikh vector of [w]. *)
Definition counts (size : nat) (v w : list nat) : Prop :=
  length v = size /\ forall c, nth c v 0 = freq w c.

Lemma freq_le_length {T} `{Alphabet T} (w : list T) c : freq w c <= length w.
Proof. apply count_occ_bound. Qed.

Lemma freq_cons_nat (a : nat) w c : freq (a :: w) c = if c =? a then S (freq w c) else freq w c.
Proof. rewrite freq_cons. destruct symbol_eq_dec; compare_all; congruence. Qed.

Lemma counts_nothing size : counts size (repeat 0 size) [].
Proof. split; [apply repeat_length|exact (nth_repeat_same 0 size)]. Qed.

Lemma counts_add size v w c : counts size v w -> c < size ->
  counts size (store v c (nth c v 0 + 1)) (w ++ [c]).
Proof.
  intros [<- Each] ?. split; [apply store_length|]. intros d.
  rewrite nth_store, freq_snoc, freq_cons_nat, !Each by easy. compare_all; subst; lia.
Qed.

Lemma counts_remove size v w c : counts size v (c :: w) -> c < size ->
  counts size (store v c (nth c v 0 - 1)) w.
Proof.
  intros [<- Each] ?. split; [apply store_length|]. intros d.
  rewrite nth_store, !Each, !freq_cons_nat by easy. compare_all; subst; lia.
Qed.

Lemma counts_beyond size v w c : counts size v w -> size <= c -> freq w c = 0.
Proof. intros [<- <-]. apply nth_overflow. Qed.

(** ** How many numbers below [size] pass a test *)

Definition how_many (size : nat) (test : nat -> bool) : nat := length (filter test (seq 0 size)).

Lemma how_many_next size test : how_many (S size) test = how_many size test + Nat.b2n (test size).
Proof. unfold how_many. rewrite seq_S, filter_app, app_length. cbn. now destruct test. Qed.

Lemma how_many_le size test : how_many size test <= size.
Proof. rewrite <- (seq_length size 0) at 2. apply filter_length_le. Qed.

Lemma how_many_ext size f g : (forall c, c < size -> f c = g c) -> how_many size f = how_many size g.
Proof. intros Same. unfold how_many. f_equal. apply filter_ext_in. intros c ?%in_seq. now apply Same. Qed.

Lemma how_many_change size f g c : c < size -> (forall d, d <> c -> f d = g d) ->
  how_many size g + Nat.b2n (f c) = how_many size f + Nat.b2n (g c).
Proof.
  intros Small Same. induction Small; rewrite !how_many_next.
  - rewrite (how_many_ext c f g); [lia|]. intros. apply Same. lia.
  - rewrite (Same m); lia.
Qed.

Lemma how_many_zero size test : how_many size test = 0 <-> forall c, c < size -> test c = false.
Proof.
  induction size as [|size IH]; [now split|]. rewrite how_many_next, Nat.eq_add_0, IH. split.
  - intros [Below Last] c ?. destruct (Nat.eq_dec c size) as [->|]; [now destruct (test size)|].
    apply Below. lia.
  - intros All. rewrite (All size); auto.
Qed.

Lemma filter_how_many {T} default test (v : list T) :
  length (filter test v) = how_many (length v) (fun c => test (nth c v default)).
Proof.
  rewrite (list_as_map v default) at 1. unfold how_many.
  induction (seq 0 (length v)); cbn; [|destruct test; cbn]; congruence.
Qed.

(** ** A window that gains or loses a symbol *)

Lemma nth_error_skipn {T} (text : list T) : forall i a,
  nth_error text i = Some a -> skipn i text = a :: skipn (S i) text.
Proof. induction text as [|b text IH]; intros [|i] a; try easy; [now intros [= ->]|apply IH]. Qed.

Lemma substring_gain {T} (text : list T) l r a : nth_error text r = Some a -> l <= r ->
  substring text l (S r) = substring text l r ++ [a].
Proof. intros At%nth_error_skipn. now apply substring_snoc with (1 := At). Qed.

Lemma substring_lose {T} (text : list T) l r a : nth_error text l = Some a -> l < r ->
  substring text l r = a :: substring text (S l) r.
Proof. intros At%nth_error_skipn. now apply substring_cons with (1 := At). Qed.

Lemma nth_error_enumerate {T} (text : list T) r i a :
  nth_error (combine (seq 0 (length text)) text) r = Some (i, a) -> i = r /\ nth_error text r = Some a.
Proof.
  change (i = r) with (i = 0 + r). generalize 0. revert r.
  induction text as [|b text IH]; intros [|r] from; cbn; try easy.
  - intros [= <- <-]. auto.
  - now intros [-> ?]%IH; rewrite <- plus_n_Sm.
Qed.

Lemma in_substring {T} (text : list T) l r a : In a (substring text l r) -> In a text.
Proof.
  intros. rewrite <- (firstn_skipn l text), <- (firstn_skipn (r - l) (skipn l text)).
  auto with datatypes.
Qed.

Lemma substring_short {T} (text : list T) l r : length (substring text l r) <= length text.
Proof. unfold substring. rewrite firstn_length, skipn_length. lia. Qed.

(** ** Numbering the symbols changes no answer, if it tells the pattern's apart from all others *)

Definition separates {T} (code : T -> nat) (pattern : list T) : Prop :=
  forall a b, In a pattern -> code a = code b -> a = b.

Section Separates.
  Context {T} `{Alphabet T} {code : T -> nat} {pattern} (Apart : separates code pattern).

  Lemma freq_coded w a : In a pattern -> freq (map code w) (code a) = freq w a.
  Proof.
    intros Here. induction w as [|b w IH]; [easy|]. cbn [map]. rewrite !freq_cons, IH.
    destruct (symbol_eq_dec (code b) (code a)) as [Same%eq_sym%Apart|], (symbol_eq_dec b a); congruence.
  Qed.

  Lemma freq_foreign a : ~ In a pattern -> freq (map code pattern) (code a) = 0.
  Proof.
    intros Absent. apply freq_absent. intros (b & Same & Here)%in_map_iff.
    now rewrite (Apart _ _ Here Same) in Here.
  Qed.

  Lemma surplus_coded d w : (freq (map code pattern) (code d) <? freq (map code (d :: w)) (code d))
    = (freq pattern d <? freq (d :: w) d).
  Proof.
    destruct (in_dec symbol_eq_dec d pattern); [now rewrite !freq_coded|]. cbn [map].
    rewrite freq_foreign, (freq_absent pattern), !freq_cons by easy. now do 2 destruct symbol_eq_dec.
  Qed.

  Lemma distance_coded w : distance (map code w) (map code pattern) = distance w pattern.
  Proof.
    induction w as [|a w IH]; [easy|]. cbn [map]. rewrite !distance_cons, IH.
    destruct (in_dec symbol_eq_dec a pattern) as [|Absent]; [now rewrite !freq_coded|].
    now rewrite freq_foreign, (freq_absent pattern).
  Qed.

  Lemma feasible_coded w : is_feasible (map code w) (map code pattern) = is_feasible w pattern.
  Proof. rewrite <- !within_zero. unfold is_within. now rewrite distance_coded. Qed.

  Lemma permutation_coded w : length w = length pattern ->
    is_permutation (map code w) (map code pattern) = is_permutation w pattern.
  Proof. intros. rewrite <- !feasible_full, feasible_coded; now rewrite ?map_length. Qed.
End Separates.
