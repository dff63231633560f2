(** Rules and tactics for proofs about translated Rust. Nothing here is trusted. *)

From Coq Require Export Lia.
From Parikh Require Export Rust.std Proofs.Substrings.

(** [m] gives a value that meets [Q], or returns early with one that meets [E]. *)
Definition ends {R A} (m : flow R A) (Q : A -> Prop) (E : R -> Prop) : Prop :=
  match m with Done a => Q a | Return r => E r | Panic => False end.

Definition never (_ : Empty_set) : Prop := False.

Notation returns m Q := (ends m Q never).

Lemma returns_iff {A} (m : outcome A) Q : returns m Q <-> exists a, m = Done a /\ Q a.
Proof. destruct m; cbn; split; eauto; try easy; now intros (? & [= ->] & ?) || intros (? & [=] & _). Qed.

Lemma returns_exactly {A} (m : outcome A) a : returns m (fun b => b = a) -> m = Done a.
Proof. now intros (? & -> & ->)%returns_iff. Qed.

Section Rules.
  Context {R A B : Type} (Q : A -> Prop) (E : R -> Prop).

  Lemma ends_done a : Q a -> ends (Done a) Q E.
  Proof. easy. Qed.

  Lemma ends_return r : E r -> ends (Return r) Q E.
  Proof. easy. Qed.

  Lemma ends_bind (m : flow R B) rest : ends m (fun b => ends (rest b) Q E) E -> ends (bind m rest) Q E.
  Proof. now destruct m. Qed.

  Lemma ends_call m : returns m Q -> ends (call m) Q E.
  Proof. now destruct m. Qed.

  Lemma ends_body m : ends m Q Q -> returns (body m) Q.
  Proof. now destruct m. Qed.

  Lemma ends_weaken m (P : A -> Prop) : ends m P E -> (forall a, P a -> Q a) -> ends m Q E.
  Proof. destruct m; cbn; auto. Qed.

  Lemma ends_equal m a : m = Done a -> Q a -> ends m Q E.
  Proof. now intros ->. Qed.

  Lemma ends_ensure condition a : condition = true -> Q a -> returns (ensure condition a) Q.
  Proof. now intros ->. Qed.

  Lemma ends_index v i : i < length v -> (forall a, nth_error v i = Some a -> Q a) ->
    returns (index_usize v i) Q.
  Proof. intros ?%nth_error_Some. unfold index_usize. destruct nth_error; cbn; auto. Qed.

  Lemma ends_nth default v i : i < length v -> Q (nth i v default) -> returns (index_usize v i) Q.
  Proof. intros. apply ends_index; [easy|]. now intros a <-%(nth_error_nth _ _ default). Qed.
End Rules.

Lemma ends_part {T} (v : list T) l r (Q : _ -> Prop) :
  l <= r <= length v -> Q (substring v l r) -> returns (unwrap (part v l r)) Q.
Proof. intros. unfold part. compare_all; easy || lia. Qed.

(** ** Integers *)

Lemma isize_max_bounds `{Target} : (2147483647 <= isize_max <= 9223372036854775807)%Z.
Proof.
  pose proof bits_allowed. unfold isize_max.
  pose proof (Z.pow_le_mono_r 2 31 (Z.of_nat bits - 1)).
  pose proof (Z.pow_le_mono_r 2 (Z.of_nat bits - 1) 63). lia.
Qed.

(** Turns a hypothesis that a comparison gave [true] or [false] into a proposition. *)
Ltac reflect_in H :=
  lazymatch type of H with
  | negb _ = true => apply negb_true_iff in H; reflect_in H
  | negb _ = false => apply negb_false_iff in H; reflect_in H
  | (_ <=? _) = true => apply Nat.leb_le in H
  | (_ <=? _) = false => apply Nat.leb_gt in H
  | (_ <? _) = true => apply Nat.ltb_lt in H
  | (_ <? _) = false => apply Nat.ltb_ge in H
  | (_ =? _) = true => apply Nat.eqb_eq in H
  | (_ =? _) = false => apply Nat.eqb_neq in H
  | (_ =? _)%Z = true => apply Z.eqb_eq in H
  | (_ =? _)%Z = false => apply Z.eqb_neq in H
  | _ => idtac
  end.

Lemma store_length {T} (v : list T) : forall i new, length (store v i new) = length v.
Proof. induction v; intros [|i] new; cbn; auto. Qed.

Lemma nth_store {T} (v : list T) default : forall i j new, i < length v ->
  nth j (store v i new) default = if j =? i then new else nth j v default.
Proof. induction v; intros [|i] [|j] new; cbn; auto with arith; lia. Qed.

Lemma nth_store_same {T} (v : list T) default i new :
  i < length v -> nth i (store v i new) default = new.
Proof. intros. now rewrite nth_store, Nat.eqb_refl. Qed.

Lemma nth_repeat_same {T} (a : T) n : forall i, nth i (repeat a n) a = a.
Proof. induction n; intros [|i]; cbn; auto. Qed.

(** Proves that a number fits its type, or an index its slice. *)
Ltac bounds :=
  cbv beta delta [holds is_a is_slice] in *; cbn [largest half fst snd] in *;
  rewrite ?andb_true_iff, ?Z.leb_le, ?Z.ltb_lt, ?Nat.leb_le;
  rewrite ?store_length, ?repeat_length, ?map_length, ?seq_length;
  try pose proof isize_max_bounds; lia.

(** ** Loops *)

Section Loops.
  Context {R S : Type} (Q : S -> Prop) (E : R -> Prop).

  (** [I] holds of the items done so far, and the state. *)
  Lemma for_prefixes {T} (I : list T -> S -> Prop) items s round : I [] s ->
    (forall done item rest s, items = done ++ item :: rest -> I done s ->
       ends (round item s) (I (done ++ [item])) E) ->
    (forall s, I items s -> Q s) -> ends (for_each items s round) Q E.
  Proof.
    intros Base Step End.
    enough (Any : forall rest done s, items = done ++ rest -> I done s ->
      ends (for_each rest s round) Q E) by now apply (Any _ []).
    induction rest as [|item rest IH]; intros done s' Split Now.
    - apply End. now rewrite Split, app_nil_r.
    - apply ends_bind, (ends_weaken _ _ _ _ (Step _ _ _ _ Split Now)).
      intros next. apply IH. now rewrite <- app_assoc.
  Qed.

  (** [I] holds of how many items are done, and the state. *)
  Lemma for_items {T} (I : nat -> S -> Prop) (items : list T) s round : I 0 s ->
    (forall i item s, i < length items -> nth_error items i = Some item -> I i s ->
       ends (round item s) (I (Datatypes.S i)) E) ->
    (forall s, I (length items) s -> Q s) -> ends (for_each items s round) Q E.
  Proof.
    intros Base Step End. apply (for_prefixes (fun done => I (length done))); auto.
    intros done item rest s' ->. rewrite last_length. apply Step.
    - rewrite app_length. cbn. lia.
    - now rewrite nth_error_app2, Nat.sub_diag.
  Qed.

  (** [I] holds of the next number, and the state. *)
  Lemma for_range (I : nat -> S -> Prop) from n s round : I from s ->
    (forall i s, from <= i < from + n -> I i s -> ends (round i s) (I (Datatypes.S i)) E) ->
    (forall s, I (from + n) s -> Q s) -> ends (for_each (seq from n) s round) Q E.
  Proof.
    revert from s. induction n as [|n IH]; intros from s Base Step End.
    - apply End. now rewrite Nat.add_0_r.
    - apply ends_bind, (ends_weaken _ _ _ (I (Datatypes.S from))); [apply Step; [lia|easy]|].
      intros. apply IH; [easy|intros; apply Step; [lia|easy]|now rewrite Nat.add_succ_comm].
  Qed.

  (** [I left] holds of a state that has at most [left] more rounds. *)
  Lemma while_rule `{Target} (I : nat -> S -> Prop) left s round : I left s -> is_a usize left ->
    (forall left s, I left s -> ends (round s)
       (fun '(go_on, s) => if go_on : bool then exists less, less < left /\ I less s else Q s) E) ->
    ends (repeat_while s round) Q E.
  Proof.
    intros Base Few Step.
    assert (Rounds : forall depth left s, I left s -> ends (rounds depth s round)
      (fun '(go_on, s) => if go_on : bool then exists less, less + 2 ^ depth <= left /\ I less s else Q s) E).
    { clear left s Base Few. induction depth as [|depth IH]; intros left s Base; cbn [rounds Nat.pow].
      - apply (ends_weaken _ _ _ _ (Step _ _ Base)). intros [[] ?]; [|easy].
        intros (less & ? & ?). exists less. split; [lia|easy].
      - apply ends_bind, (ends_weaken _ _ _ _ (IH _ _ Base)). intros [[] ?]; [|easy].
        intros (less & ? & Next). apply (ends_weaken _ _ _ _ (IH _ _ Next)). intros [[] ?]; [|easy].
        intros (least & ? & ?). exists least. split; [lia|easy]. }
    apply ends_bind, (ends_weaken _ _ _ _ (Rounds bits _ _ Base)). intros [[] ?]; [|easy].
    intros (less & Many%inj_le & _). rewrite Nat2Z.inj_add, Nat2Z.inj_pow in Many.
    unfold is_a, largest, isize_max in Few. pose proof bits_allowed.
    pose proof (Z.pow_succ_r 2 (Z.of_nat bits - 1)) as Double.
    replace (Z.succ _) with (Z.of_nat bits) in Double by lia. change (Z.of_nat 2) with 2%Z in Many.
    cbn [ends]. lia.
  Qed.
End Loops.

(** ** Adaptors whose closure computes the function [f] *)

Section Adaptors.
  Context {T : Type} (items : list T).
  Notation computes closure f := (forall a, In a items -> returns (closure a) (fun b => b = f a)).

  Lemma map_rule {U} (f : T -> U) closure (Q : _ -> Prop) :
    computes closure f -> Q (map f items) -> returns (Iter_map items closure) Q.
  Proof.
    intros Each. apply ends_equal. induction items as [|a rest IH]; [easy|]. cbn [Iter_map].
    rewrite (returns_exactly _ _ (Each a (in_eq _ _))), IH; auto using in_cons.
  Qed.

  Lemma flat_map_rule {U} (f : T -> list U) closure (Q : _ -> Prop) :
    computes closure f -> Q (flat_map f items) -> returns (Iter_flat_map items closure) Q.
  Proof. rewrite flat_map_concat_map. intros. now apply ends_bind, (map_rule f). Qed.

  Lemma filter_rule f closure (Q : _ -> Prop) :
    computes closure f -> Q (filter f items) -> returns (Iter_filter items closure) Q.
  Proof.
    intros Each ?. apply ends_bind, (map_rule f); [easy|]. cbn.
    replace (map fst _) with (filter f items); [easy|]. clear.
    induction items as [|a rest IH]; cbn; [|destruct (f a); cbn]; congruence.
  Qed.

  Lemma find_rule f closure (Q : _ -> Prop) :
    computes closure f -> Q (find f items) -> returns (Iter_find items closure) Q.
  Proof.
    intros Each ?. apply ends_bind, (filter_rule f); [easy|]. cbn.
    replace (hd_error _) with (find f items); [easy|]. clear.
    induction items as [|a rest IH]; cbn; [|destruct (f a)]; easy.
  Qed.

  Lemma all_rule f closure (Q : _ -> Prop) :
    computes closure f -> Q (forallb f items) -> returns (Iter_all items closure) Q.
  Proof.
    intros Each ?. apply ends_bind, (map_rule f); [easy|]. cbn.
    replace (forallb id _) with (forallb f items); [easy|]. clear.
    induction items; cbn; unfold id at 1 || idtac; congruence.
  Qed.
End Adaptors.

(** ** Symbolic execution *)

Ltac head term := lazymatch term with ?f _ => head f | _ => term end.

(** Unfolds the function that is about to be called. *)
Ltac enter := lazymatch goal with |- ends ?m _ _ => let f := head m in unfold f at 1 end.

Ltac tidy :=
  cbv beta match zeta delta [Unsigned_from_bool Signed_from_bool]; cbn [fst snd].

(** The library's functions that need no rule of their own. *)
Ltac unfold_library m :=
  eval cbv beta delta [
    Unsigned_from_Unsigned Unsigned_from_Signed Unsigned_add Unsigned_sub Unsigned_mul Unsigned_min
    Unsigned_max Unsigned_saturating_sub Unsigned_checked_sub Unsigned_try_from
    Signed_from_Signed Signed_from_Unsigned Signed_add Signed_sub Signed_mul Signed_strict_add Signed_max
    Option_is_some Option_is_none Option_is_some_and Option_is_none_or Option_unwrap_or
    Option_as_ref Option_copied Result_is_ok Result_is_err Result_ok
    Range_len Range_is_empty Range_into_iter RangeInclusive_contains RangeInclusive_into_iter
    get_usize get_Range get_RangeFrom get_RangeTo index_Range index_RangeFrom index_RangeTo
    Vec_new Vec_len Vec_is_empty Vec_first Vec_last Vec_contains Vec_to_vec Vec_iter Vec_into_iter
    Vec_push Vec_sort_unstable Vec_binary_search Vec_reverse Vec_as_ref Vec_dedup
    VecDeque_new VecDeque_front VecDeque_back VecDeque_push_back VecDeque_pop_front VecDeque_pop_back
    RangeInclusive_is_empty RangeInclusive_start RangeInclusive_end Iter_cloned
    Iter_into_iter Iter_copied Iter_collect Iter_rev Iter_skip Iter_take Iter_chain Iter_zip
    Iter_count Iter_enumerate
    HashMap_new HashMap_len HashMap_get HashMap_contains_key HashMap_insert] in m.

(** Splits on the innermost thing that a [match] waits for. *)
Ltac split_on x :=
  lazymatch x with
  | match ?y with _ => _ end => split_on y
  | _ => tryif is_var x then destruct x else (let Case := fresh "Case" in destruct x eqn:Case; reflect_in Case)
  end.

(** Runs one operation. A condition that [bounds] cannot prove is left as a goal. *)
Ltac step :=
  lazymatch goal with |- ends ?m ?Q ?E =>
    lazymatch m with
    | Done ?a => change (Q a)
    | Return ?r => change (E r)
    | bind _ _ => simple apply ends_bind
    | call _ => simple apply ends_call
    | body _ => simple apply ends_body
    | ensure _ _ => simple apply ends_ensure; [try solve [bounds]|]
    | unwrap (part _ _ _) => simple apply ends_part; [try solve [bounds]|]
    | @index_usize nat _ _ => apply (ends_nth _ 0); [try solve [bounds]|]
    | @index_usize Z _ _ => apply (ends_nth _ 0%Z); [try solve [bounds]|]
    | index_usize _ _ => simple apply ends_index; [try solve [bounds]|intros ?item ?Item]
    | match ?x with _ => _ end => split_on x
    | _ => let plain := unfold_library m in
        tryif constr_eq plain m then fail "a call or a loop comes next" else change (ends plain Q E)
    end
  end; tidy.

(** Runs on to the next loop, adaptor or call, along every path. *)
Ltac run := tidy; repeat step.

(** Passes a call by what is known of it, [returns (f x) P] or [f x = Done y]. *)
Tactic Notation "use" uconstr(fact) :=
  first [eapply ends_weaken; [eapply fact|] | eapply ends_equal; [eapply fact|]]; tidy.
