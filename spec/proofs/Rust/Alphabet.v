(** src/linear/alphabet.rs: each alphabet numbers the symbols, and tells the named ones apart. *)

From Parikh Require Export Rust.Counts.
From Parikh Require Code.alphabet Code.pace.

(** A release build only makes a [Pace]. *)
Lemma pace_spec `{Target} : returns pace.Pace_new (fun _ => True).
Proof. easy. Qed.

Record numbers `{Target} {T A} `{alphabet.Alphabet T A} (a : A) size (code : T -> nat) : Prop := {
  size_spec : alphabet.Alphabet_size a = Done size;
  index_spec : forall symbol, code symbol < size ->
    alphabet.Alphabet_index a symbol = Done (code symbol);
  size_fits : is_a usize (S size)
}.

(** A slice whose symbols all have an index. *)
Definition is_indexed `{Target} {T} size (code : T -> nat) (s : list T) : Prop :=
  is_slice s /\ forall symbol, In symbol s -> code symbol < size.

Lemma freq_spec `{Target} {T A} `{alphabet.Alphabet T A} {a : A} {size code} s :
  numbers a size code -> is_indexed size code s ->
  returns (alphabet.Alphabet_freq a s) (fun v => counts size v (map code s)).
Proof.
  intros [Size Index _] [Short Small]. enter. run. use Size. run.
  apply (for_prefixes _ _ (fun done v => counts size v (map code done))); [apply counts_nothing| |easy].
  intros done symbol rest v -> Counts. specialize (Small symbol (in_elt _ _ _)).
  pose proof (freq_le_length (map code done) (code symbol)) as Few. pose proof Counts as [? Each].
  unfold is_slice in Short. rewrite <- Each, map_length in Few. rewrite app_length in Short.
  run. use Index; [easy|]. run. rewrite map_app. now apply counts_add.
Qed.

Lemma bytes_spec `{Target} : numbers alphabet.Bytes_make 256 (fun byte => byte).
Proof.
  split; [easy| |bounds]. intros byte ?. apply returns_exactly.
  cbn [alphabet.Alphabet_index alphabet.Bytes_Alphabet]. enter. now run.
Qed.

(** ** The hash maps *)

Section Maps.
  Context `{Target} {T} `{Alphabet T}.

  (** The keys, newest first, numbered from [base + 1]. *)
  Fixpoint numbered (base : nat) (keys : list T) : list (T * nat) :=
    match keys with [] => [] | key :: older => (key, base + 1 + length older) :: numbered base older end.

  Lemma numbered_length base keys : length (numbered base keys) = length keys.
  Proof. induction keys; cbn; auto. Qed.

  Lemma lookup_cons key (index : nat) pairs a :
    lookup ((key, index) :: pairs) a = if symbol_eq_dec key a then Some index else lookup pairs a.
  Proof. unfold lookup, equals. cbn. now destruct symbol_eq_dec. Qed.

  Lemma lookup_numbered base keys a :
    match lookup (numbered base keys) a with
    | Some index => In a keys /\ base < index <= base + length keys
    | None => ~ In a keys
    end.
  Proof.
    induction keys as [|key keys IH]; [easy|]. cbn [numbered In length]. rewrite lookup_cons.
    destruct symbol_eq_dec; [|destruct lookup]; intuition lia.
  Qed.

  Lemma insert_new base keys a : ~ In a keys ->
    filter (fun p => negb (equals (fst p) a)) (numbered base keys) = numbered base keys.
  Proof.
    induction keys as [|key keys IH]; [easy|]. intros [? New]%not_in_cons. cbn. rewrite IH by easy.
    unfold equals. destruct symbol_eq_dec; [congruence|easy].
  Qed.

  Definition index_in base keys a : nat :=
    match lookup (numbered base keys) a with Some index => index | None => base end.

  Lemma index_in_bounds base keys a : base <= index_in base keys a <= base + length keys.
  Proof. unfold index_in. pose proof (lookup_numbered base keys a). destruct lookup; lia. Qed.

  Lemma index_in_separates base keys : separates (index_in base keys) keys.
  Proof.
    induction keys as [|key keys IH]; [easy|]. intros a b Here.
    pose proof (index_in_bounds base keys a). pose proof (index_in_bounds base keys b).
    specialize (IH a b). unfold index_in in *. cbn [numbered]. rewrite !lookup_cons.
    do 2 destruct symbol_eq_dec; try congruence; try lia. apply IH. now destruct Here.
  Qed.

  (** Different symbols stand at different addresses, so this holds of all that fit in memory. *)
  Definition are_few (named : list T) : Prop := is_slice (nodup symbol_eq_dec named).

  Lemma keys_are_few named keys : are_few named -> NoDup keys -> incl keys named -> is_slice keys.
  Proof.
    intros Few Once Within%(nodup_incl symbol_eq_dec). apply (NoDup_incl_length Once) in Within.
    unfold are_few in Few. bounds.
  Qed.

  Lemma slice_is_few named : is_slice named -> are_few named.
  Proof.
    pose proof (NoDup_incl_length (NoDup_nodup symbol_eq_dec named)
      (fun a => proj1 (nodup_In _ named a))). intros. unfold are_few. bounds.
  Qed.

  (** The state of either constructor: the map numbers those symbols so far that are [wanted]. *)
  Definition names base (wanted : T -> Prop) (done : list T) pairs : Prop :=
    exists keys, pairs = numbered base keys /\ NoDup keys /\ incl keys done /\
      forall a, In a done -> wanted a -> In a keys.

  Lemma names_nothing base wanted : names base wanted [] [].
  Proof. exists []. repeat split; easy || constructor. Qed.

  Lemma names_few {base wanted done pairs} rest :
    names base wanted done pairs -> are_few (done ++ rest) -> is_slice pairs.
  Proof.
    intros (keys & -> & ? & ? & _) Few. unfold is_slice. rewrite numbered_length.
    apply (keys_are_few _ _ Few); auto using incl_appl.
  Qed.

  Lemma names_pass base (wanted : T -> Prop) done pairs a : names base wanted done pairs ->
    (wanted a -> lookup pairs a <> None) -> names base wanted (done ++ [a]) pairs.
  Proof.
    intros (keys & -> & ? & ? & All) Known. exists keys. repeat split; auto using incl_appl.
    intros b [|[<-|[]]]%in_app_or Wanted; [auto|].
    pose proof (lookup_numbered base keys a). destruct lookup; tauto.
  Qed.

  Lemma names_insert base wanted done pairs a index : names base wanted done pairs ->
    lookup pairs a = None -> index = base + 1 + length pairs ->
    names base wanted (done ++ [a]) ((a, index) :: filter (fun p => negb (equals (fst p) a)) pairs).
  Proof.
    intros (keys & -> & ? & ? & All) Unknown ->. pose proof (lookup_numbered base keys a) as New.
    rewrite Unknown in New. exists (a :: keys). rewrite insert_new, numbered_length by easy.
    repeat split; [now constructor|apply incl_cons; auto using in_elt, incl_appl|].
    intros b [|[<-|[]]]%in_app_or ?; cbn; auto.
  Qed.
End Maps.

(** What an alphabet that was made for the symbols [named] must do. *)
Definition serves `{Target} {T A} `{alphabet.Alphabet T A} (named : list T) (a : A) : Prop :=
  exists size code, numbers a size code /\ separates code named /\ forall symbol, code symbol < size.

Section Constructors.
  Context `{Target} {T} `{Alphabet T} `{Hash T}.

  Lemma compressed_spec (pattern : list T) : is_slice pattern ->
    returns (alphabet.Compressed_new pattern) (serves pattern).
  Proof.
    intros Few%slice_is_few. enter. run.
    apply (for_prefixes _ _ (names 0 (fun _ => True))); [apply names_nothing|..].
    - intros done a rest pairs -> Names. pose proof (names_few _ Names Few). run.
      all: destruct (lookup pairs a) eqn:Found; try easy.
      + apply names_insert; auto; lia.
      + apply names_pass; [easy|congruence].
    - intros pairs (keys & -> & Once & Within & All). run.
      pose proof (keys_are_few _ _ Few Once Within). exists (length keys + 1), (index_in 0 keys).
      repeat split; [|bounds|intros a b ?; apply index_in_separates; auto|].
      + apply returns_exactly. cbn [alphabet.Alphabet_size alphabet.Compressed_Alphabet].
        enter. run; rewrite numbered_length; [bounds|easy].
      + intros a. pose proof (index_in_bounds 0 keys a). lia.
  Qed.

  Definition own (a : T) : option nat :=
    if (is_type u8 || is_type char || is_type u32) && (number a <=? 255) then Some (number a) else None.

  Lemma own_index_spec a : alphabet.own_index a = Done (own a).
  Proof.
    apply returns_exactly. pose proof (byte_is_small a) as Small. enter. unfold cast, own. 
    destruct (is_type u8); [specialize (Small eq_refl)|destruct (is_type char), (is_type u32)].
    all: run; cbn [orb andb]; try easy.
    all: unfold holds, largest; try destruct (Z.leb_spec (Z.of_nat (number a)) 255).
    all: compare_all; easy || lia.
  Qed.

  Lemma own_small a index : own a = Some index -> index < 256.
  Proof. unfold own. compare_all; rewrite ?andb_false_r; [destruct (_ && _)|]; intros [=]; lia. Qed.

  Lemma own_injective a b index : own a = Some index -> own b = Some index -> a = b.
  Proof.
    unfold own. destruct (_ || _) eqn:Type_; [|easy]. do 2 destruct (_ <=? _); try easy.
    intros [= <-] [= Same]. rewrite !orb_true_iff in Type_.
    destruct Type_ as [[Is|Is]|Is]; now apply (number_injective _ _ _ Is).
  Qed.

  Lemma unnamed_spec : alphabet.UNNAMED = Done 256.
  Proof. easy. Qed.

  Lemma blended_spec (named : list T) : are_few named ->
    returns (alphabet.Blended_new named) (serves named).
  Proof.
    intros Few. enter. run.
    apply (for_prefixes _ _ (names 256 (fun a => own a = None))); [apply names_nothing|..].
    - intros done a rest pairs -> Names. pose proof (names_few _ Names Few). run.
      use own_index_spec. destruct (own a) eqn:Own; run; [apply names_pass; [easy|congruence]|..].
      all: destruct (lookup pairs a) eqn:Found; try easy.
      + use unnamed_spec. run. now apply names_insert.
      + apply names_pass; [easy|congruence].
    - intros pairs (keys & -> & Once & Within & All). run.
      pose proof (keys_are_few _ _ Few Once Within).
      exists (256 + 1 + length keys), (fun a => match own a with Some i => i | None => index_in 256 keys a end).
      repeat split; [| |bounds|..].
      + apply returns_exactly. cbn [alphabet.Alphabet_size alphabet.Blended_Alphabet].
        enter. run. use unnamed_spec. run; rewrite numbered_length; [bounds|easy].
      + intros a _. apply returns_exactly. cbn [alphabet.Alphabet_index alphabet.Blended_Alphabet].
        enter. run. use own_index_spec. pose proof (own_small a) as Small.
        destruct (own a); [specialize (Small _ eq_refl)|]; run; [easy|]. use unnamed_spec. now run.
      + intros a b Here. pose proof (index_in_bounds 256 keys a). pose proof (index_in_bounds 256 keys b).
        destruct (own a) eqn:A, (own b) eqn:B; try apply own_small in A as ?; try apply own_small in B as ?;
          try lia; [intros ->; now apply (own_injective _ _ _ A)|apply index_in_separates; auto].
      + intros a. pose proof (index_in_bounds 256 keys a). destruct (own a) eqn:A; [apply own_small in A|]; lia.
  Qed.
End Constructors.
