(** What the translator's subset of Rust means. This file is trusted.

    [Panic] stands for all that a theorem must rule out: a panic, an overflow, a cast that loses
    something, a loop that does not end, a result that Rust leaves unspecified. So a computation
    that is [Done] here has that same value in Rust, unless memory runs out. *)

From Coq Require Export ZArith.
From Coq Require Import Sorting.Mergesort.
From Parikh Require Export Spec.Strings.

(** ** Control *)

(** How a piece of a function ends: with a value, by a [return] from the function, or badly. *)
Variant flow (R A : Type) := Done (a : A) | Return (r : R) | Panic.
Arguments Done {R A}.
Arguments Return {R A}.
Arguments Panic {R A}.

(** How a whole function ends. *)
Notation outcome := (flow Empty_set).

Definition bind {R A B} (m : flow R A) (rest : A -> flow R B) : flow R B :=
  match m with Done a => rest a | Return r => Return r | Panic => Panic end.

Notation "'let*' p ':=' m 'in' rest" := (bind m (fun p => rest))
  (at level 200, p pattern at level 0, right associativity,
   format "'[v' 'let*'  p  ':='  m  'in' '/' rest ']'").

Definition body {A} (m : flow A A) : outcome A :=
  match m with Done a | Return a => Done a | Panic => Panic end.

Definition call {R A} (m : outcome A) : flow R A :=
  match m with Done a => Done a | _ => Panic end.

Definition ensure {A} (condition : bool) (a : A) : outcome A := if condition then Done a else Panic.

Definition unwrap {A} (x : option A) : outcome A :=
  match x with Some a => Done a | None => Panic end.

(** The width of [usize]. *)
Class Target := { bits : nat; bits_allowed : 32 <= bits <= 64 }.

Fixpoint for_each {R T S} (items : list T) (s : S) (round : T -> S -> flow R S) : flow R S :=
  match items with
  | [] => Done s
  | item :: items => let* s := round item s in for_each items s round
  end.

(** Up to 2^depth rounds, each of which says whether to go on. *)
Fixpoint rounds {R S} (depth : nat) (s : S) (round : S -> flow R (bool * S)) : flow R (bool * S) :=
  match depth with
  | 0 => round s
  | S depth =>
      let* (go_on, s) := rounds depth s round in
      if go_on then rounds depth s round else Done (false, s)
  end.

(** A loop of more rounds than a [usize] can count is taken not to end. *)
Definition repeat_while `{Target} {R S} (s : S) (round : S -> flow R (bool * S)) : flow R S :=
  let* (go_on, s) := rounds bits s round in if go_on then Panic else Done s.

(** ** Integers *)

Notation Unsigned := nat (only parsing).
Notation Signed := Z (only parsing).
Variant unsigned := u8 | u32 | u64 | u128 | usize | char.
Variant signed := i8 | i64 | i128.

Definition isize_max `{Target} : Z := 2 ^ (Z.of_nat bits - 1) - 1.

Definition largest `{Target} (t : unsigned) : Z :=
  match t with
  | u8 => 255 | u32 => 2 ^ 32 - 1 | u64 => 2 ^ 64 - 1 | u128 => 2 ^ 128 - 1
  | usize => 2 * isize_max + 1 | char => 0x10FFFF
  end.

Definition half (t : signed) : Z := match t with i8 => 128 | i64 => 2 ^ 63 | i128 => 2 ^ 127 end.

(** Every slice is so short, unless its items have no size. *)
Definition is_slice `{Target} {T} (items : list T) : Prop :=
  (Z.of_nat (length items) <= isize_max)%Z.

(** [n] is a value of the type [t]. *)
Definition is_a `{Target} (t : unsigned) (n : nat) : Prop := (Z.of_nat n <= largest t)%Z.

(** [s] is a value of the type [&[u8]]. *)
Definition are_bytes `{Target} (s : list nat) : Prop := is_slice s /\ Forall (fun b => b < 256) s.

Variant Result (T E : Type) := Ok (t : T) | Err (e : E).
Arguments Ok {T E}.
Arguments Err {T E}.

Section Integers.
  Context `{Target}.
  Definition holds t n : bool := (Z.of_nat n <=? largest t)%Z.
  Definition Unsigned_from_Unsigned t n := ensure (holds t n) n.
  Definition Unsigned_from_Signed t z := ensure ((0 <=? z) && (z <=? largest t))%Z (Z.to_nat z).
  Definition Unsigned_from_bool := Nat.b2n.
  Definition Unsigned_add t a b := Unsigned_from_Unsigned t (a + b).
  Definition Unsigned_sub (_ : unsigned) a b := ensure (b <=? a) (a - b).
  Definition Unsigned_mul t a b := Unsigned_from_Unsigned t (a * b).
  Definition Unsigned_min (_ : unsigned) a b : outcome _ := Done (Nat.min a b).
  Definition Unsigned_max (_ : unsigned) a b : outcome _ := Done (Nat.max a b).
  Definition Unsigned_saturating_sub (_ : unsigned) a b : outcome _ := Done (a - b).
  Definition Unsigned_checked_sub (_ : unsigned) a b : outcome _ :=
    Done (if b <=? a then Some (a - b) else None).
  Definition Unsigned_try_from t n : outcome _ :=
    match t with char => Panic | _ => Done (if holds t n then Ok n else Err tt) end.

  Definition Signed_from_Signed t z := ensure ((- half t <=? z) && (z <? half t))%Z z.
  Definition Signed_from_Unsigned t n := Signed_from_Signed t (Z.of_nat n).
  Definition Signed_from_bool := Z.b2z.
  Definition Signed_add t a b := Signed_from_Signed t (a + b).
  Definition Signed_sub t a b := Signed_from_Signed t (a - b).
  Definition Signed_mul t a b := Signed_from_Signed t (a * b).
  Definition Signed_strict_add := Signed_add.
  Definition Signed_max (_ : signed) a b : outcome _ := Done (Z.max a b).
End Integers.

(** ** Symbols *)

(** Values that are equal under [==] are one value here, and a clone is the value itself. *)
Notation Eq := Alphabet (only parsing).
Definition equals {T} `{Eq T} (a b : T) : bool := if symbol_eq_dec a b then true else false.

#[global] Instance nat_Eq : Eq nat := Nat.eq_dec.
#[global] Instance bool_Eq : Eq bool := bool_dec.
#[global] Instance option_Eq {T} (same : Eq T) : Eq (option T).
Proof. intros a b. decide equality. Defined.
#[global] Instance pair_Eq {A B} (first : Eq A) (second : Eq B) : Eq (A * B).
Proof. intros a b. decide equality. Defined.

(** A hash changes no answer of a map, so the bound [Hash] is free to carry what [cast!] asks:
    whether the type is one of the integer types, and if so which number each value is. *)
Class Hash (T : Type) := {
  is_type : unsigned -> bool;
  number : T -> nat;
  number_injective : forall t a b, is_type t = true -> number a = number b -> a = b;
  byte_is_small : forall a, is_type u8 = true -> number a < 256
}.

Definition cast {T} `{Hash T} t (a : T) : Result nat T := if is_type t then Ok (number a) else Err a.

(** ** Option and Result *)

Notation Option := option (only parsing).
Notation Option_None := None (only parsing).
Notation Option_Some := Some (only parsing).
Notation Result_Ok := Ok (only parsing).
Notation Result_Err := Err (only parsing).

Section Choices.
  Context {T E : Type}.
  Implicit Types (x : option T) (y : Result T E).
  Definition Option_is_some x : outcome _ := Done (if x then true else false).
  Definition Option_is_none x : outcome _ := Done (if x then false else true).
  Definition Option_is_some_and x test : outcome _ :=
    match x with Some a => test a | None => Done false end.
  Definition Option_is_none_or x test : outcome _ :=
    match x with Some a => test a | None => Done true end.
  Definition Option_unwrap_or x other : outcome _ :=
    Done (match x with Some a => a | None => other end).
  Definition Option_as_ref x : outcome _ := Done x.
  Definition Option_copied x : outcome _ := Done x.
  Definition Result_is_ok y : outcome _ := Done (if y then true else false).
  Definition Result_is_err y : outcome _ := Done (if y then false else true).
  Definition Result_ok y : outcome _ := Done (match y with Ok a => Some a | Err _ => None end).
End Choices.

(** ** Ranges. An inclusive one that iteration has used up counts as any other empty one. *)

Notation Range T := (T * T)%type (only parsing).
Notation RangeInclusive T := (T * T)%type (only parsing).
Notation RangeFrom T := (T : Type) (only parsing).
Notation RangeTo T := (T : Type) (only parsing).
Notation Range_make := pair (only parsing).
Notation RangeInclusive_make := pair (only parsing).
Notation RangeFrom_make n := n (only parsing).
Notation RangeTo_make n := n (only parsing).

Definition Range_len (x : range) : outcome _ := Done (snd x - fst x).
Definition Range_is_empty (x : range) : outcome _ := Done (snd x <=? fst x).
Definition Range_into_iter (x : range) : outcome _ := Done (seq (fst x) (snd x - fst x)).
Definition RangeInclusive_is_empty (x : range) : outcome _ := Done (snd x <? fst x).
Definition RangeInclusive_start (x : range) := ensure (fst x <=? snd x) (fst x).
Definition RangeInclusive_end (x : range) := ensure (fst x <=? snd x) (snd x).
Definition RangeInclusive_contains (x : range) n : outcome _ := Done ((fst x <=? n) && (n <=? snd x)).
Definition RangeInclusive_into_iter (x : range) : outcome _ := Done (seq (fst x) (S (snd x) - fst x)).

(** ** Slices and vectors *)

Notation Vec := list (only parsing).
Notation VecDeque := list (only parsing).

Fixpoint is_sorted (items : list nat) : bool :=
  match items with a :: (b :: _) as rest => (a <=? b) && is_sorted rest | _ => true end.

Section Vectors.
  Context {T : Type}.
  Implicit Types (v : list T).

  (** Always follows an [index_usize] at the same place. *)
  Fixpoint store v (i : nat) (new : T) : list T :=
    match v, i with
    | [], _ => []
    | _ :: v, 0 => new :: v
    | old :: v, S i => old :: store v i new
    end.

  Definition part v l r := if (l <=? r) && (r <=? length v) then Some (substring v l r) else None.
  Definition get_usize v i : outcome _ := Done (nth_error v i).
  Definition get_Range v (x : range) : outcome _ := Done (part v (fst x) (snd x)).
  Definition get_RangeFrom v l : outcome _ := Done (part v l (length v)).
  Definition get_RangeTo v r : outcome _ := Done (part v 0 r).
  Definition index_usize v i := unwrap (nth_error v i).
  Definition index_Range v (x : range) := unwrap (part v (fst x) (snd x)).
  Definition index_RangeFrom v l := unwrap (part v l (length v)).
  Definition index_RangeTo v r := unwrap (part v 0 r).

  Definition Vec_new : outcome (list T) := Done [].
  Definition Vec_len v : outcome _ := Done (length v).
  Definition Vec_is_empty v : outcome _ := Done (length v =? 0).
  Definition Vec_first v : outcome _ := Done (hd_error v).
  Definition Vec_last v : outcome _ := Done (hd_error (rev v)).
  Definition Vec_contains `{Eq T} v a : outcome _ :=
    Done (if in_dec symbol_eq_dec a v then true else false).
  Definition Vec_to_vec v : outcome _ := Done v.
  Definition Vec_iter v : outcome _ := Done v.
  Definition Vec_into_iter v : outcome _ := Done v.
  Definition Vec_push v a : outcome _ := Done (tt, v ++ [a]).
  Definition Vec_reverse v : outcome _ := Done (tt, rev v).
  Definition Vec_as_ref v : outcome _ := Done v.

  Fixpoint without_repeats `{Eq T} v : list T :=
    match v with
    | a :: (b :: _) as rest => if equals a b then without_repeats rest else a :: without_repeats rest
    | _ => v
    end.
  Definition Vec_dedup `{Eq T} v : outcome _ := Done (tt, without_repeats v).

  Definition VecDeque_new := Vec_new.
  Definition VecDeque_front := Vec_first.
  Definition VecDeque_back := Vec_last.
  Definition VecDeque_push_back := Vec_push.
  Definition VecDeque_pop_front v : outcome _ := Done (hd_error v, tl v).
  Definition VecDeque_pop_back v : outcome _ := Done (hd_error (rev v), removelast v).
End Vectors.

Definition Vec_sort_unstable v : outcome _ := Done (tt, NatSort.sort v).
Definition Vec_binary_search v a :=
  ensure (is_sorted v) (if in_dec Nat.eq_dec a v then Ok tt else Err tt).

(** ** Iterators

    An iterator is the list of its items. So an adaptor runs its closure on every item, where
    Rust may stop early. The closure can change nothing, so that can only add a [Panic]. *)

Notation Iter := list (only parsing).

Fixpoint Iter_map {T U} (items : list T) (change : T -> outcome U) : outcome (list U) :=
  match items with
  | [] => Done []
  | a :: items => let* b := change a in let* rest := Iter_map items change in Done (b :: rest)
  end.

Section Iterators.
  Context {T U : Type}.
  Implicit Types (items : list T).
  Definition Iter_into_iter items : outcome _ := Done items.
  Definition Iter_copied items : outcome _ := Done items.
  Definition Iter_cloned items : outcome _ := Done items.
  Definition Iter_collect items : outcome _ := Done items.
  Definition Iter_rev items : outcome _ := Done (rev items).
  Definition Iter_skip items n : outcome _ := Done (skipn n items).
  Definition Iter_take items n : outcome _ := Done (firstn n items).
  Definition Iter_chain items more : outcome _ := Done (items ++ more).
  Definition Iter_zip items (other : list U) : outcome _ := Done (combine items other).
  Definition Iter_count `{Target} items := Unsigned_from_Unsigned usize (length items).
  Definition Iter_enumerate `{Target} items :=
    ensure (holds usize (length items)) (combine (seq 0 (length items)) items).
  Definition Iter_flat_map items (change : T -> outcome (list U)) :=
    let* parts := Iter_map items change in Done (concat parts).
  Definition Iter_filter items test :=
    let* verdicts := Iter_map items test in Done (map fst (filter snd (combine items verdicts))).
  Definition Iter_find items test := let* passed := Iter_filter items test in Done (hd_error passed).
  Definition Iter_all items test := let* verdicts := Iter_map items test in Done (forallb id verdicts).

  (** The items of a type that implements [Iterator]. *)
  Definition drain `{Target} (next : U -> outcome (option T * U)) (source : U) : outcome (list T) :=
    let* (items, _) := repeat_while ([], source) (fun '(items, source) =>
      let* (item, source) := next source in
      Done (match item with
            | Some item => (true, (items ++ [item], source))
            | None => (false, (items, source))
            end)) in
    Done items.
End Iterators.

(** ** Sorting by a key, which keeps the order of items whose keys are equal *)

Class Ord (K : Type) := is_no_later : K -> K -> bool.
#[global] Instance nat_Ord : Ord nat := Nat.leb.
#[global] Instance pair_Ord : Ord (nat * nat) :=
  fun x y => (fst x <? fst y) || (fst x =? fst y) && (snd x <=? snd y).

Fixpoint insert_by_key {K T} `{Ord K} (x : K * T) (sorted : list (K * T)) : list (K * T) :=
  match sorted with
  | [] => [x]
  | y :: rest => if is_no_later (fst x) (fst y) then x :: sorted else y :: insert_by_key x rest
  end.

Definition Vec_sort_by_key {K T} `{Ord K} (v : list T) (key : T -> outcome K) :=
  let* keys := Iter_map v key in Done (tt, map snd (fold_right insert_by_key [] (combine keys v))).

(** ** The law of the hash map: it answers as a list of pairs would *)

Notation HashMap K V := (list (K * V)) (only parsing).

Section Maps.
  Context {K V : Type} `{Eq K}.
  Implicit Types (pairs : list (K * V)).
  Definition lookup pairs key := option_map snd (find (fun p => equals (fst p) key) pairs).
  Definition HashMap_new : outcome (list (K * V)) := Done [].
  Definition HashMap_len pairs : outcome _ := Done (length pairs).
  Definition HashMap_get pairs key : outcome _ := Done (lookup pairs key).
  Definition HashMap_contains_key pairs key : outcome _ :=
    Done (if lookup pairs key then true else false).
  Definition HashMap_insert pairs key value : outcome _ :=
    let others := filter (fun p => negb (equals (fst p) key)) pairs in
    Done (lookup pairs key, (key, value) :: others).
End Maps.
