(** What the fast paths compute, on lists and integers. Vector instructions,
    and the choice among methods, are not modelled. *)

From Parikh Require Export Spec.Queries Model.Cursor.

(** ** Sums *)

Definition fingerprint {A} (bits : Z) (weight : A -> Z) (s : list A) : Z :=
  (weight_of weight s mod 2 ^ bits)%Z.

(** The sum of w(in) - w(out) over j shifts of the window at i: entry j of a
    block's prefix sum. *)
Definition drift {A} (weight : A -> Z) (text : list A) (width i j : nat) : Z :=
  weight_of (fun step => weight (fst step) - weight (snd step))%Z
    (combine (window text (i + width) j) (window text i j)).

(** As weights, these count a class. *)
Definition flag {A} (class : A -> bool) (c : A) : Z := if class c then 1%Z else 0%Z.

Definition class_count {A} (class : A -> bool) (s : list A) : nat := length (filter class s).

(** For shifts given as (a member enters, a member leaves). *)
Definition gains (shifts : list (bool * bool)) : Z :=
  weight_of (flag (fun shift => fst shift && negb (snd shift))) shifts.

Definition losses (shifts : list (bool * bool)) : Z :=
  weight_of (flag (fun shift => snd shift && negb (fst shift))) shifts.

Definition clamp (least most x : Z) : Z := Z.max least (Z.min most x).

Definition to_i8 : Z -> Z := clamp (-128) 127.

(** One byte lane adds up max(0, over + drift) of each class. [over], the
    class's count less its supply at the block's start, is clamped to a byte,
    and both additions saturate. *)
Definition narrow_excess (classes : list (Z * Z)) : Z :=
  fold_right (fun '(over, drift) excess =>
    Z.min 255 (excess + Z.max 0 (to_i8 (to_i8 over + drift)))) 0%Z classes.

(** A lane holds a drift within one block, or else a whole count from a base of 0. *)
Definition is_lane (class : Z * Z) : Prop :=
  let (over, lane) := class in (-64 <= lane <= 64 \/ over <= 0 <= lane /\ lane <= 127)%Z.

Definition wide_excess (classes : list (Z * Z)) : Z :=
  weight_of (fun '(over, drift) => Z.max 0 (over + drift)) classes.

(** ** Packed counters. A lane lists its fields, lowest first: a symbol, and a
    width in bits. *)

Section Lanes.
  Context {symbol} `{Alphabet symbol}.
  Local Open Scope Z_scope.

  Fixpoint lane_weight (lane : list (symbol * Z)) (c : symbol) : Z :=
    match lane with
    | [] => 0
    | (owner, bits) :: higher =>
        (if symbol_eq_dec c owner then 1 else 0) + 2 ^ bits * lane_weight higher c
    end.

  (** The fields fit the lane, and each holds the pattern's count of its symbol. *)
  Definition lane_holds (lane_bits : Z) pattern (lane : list (symbol * Z)) : Prop :=
    weight_of snd lane <= lane_bits /\
    Forall (fun field => 0 < snd field /\ Z.of_nat (freq pattern (fst field)) < 2 ^ snd field) lane.
End Lanes.

(** ** The lazy exact check *)

Section Lazy.
  Context {symbol state} (C : counter symbol state).

  Definition enter_all (s : list symbol) (kept : state) :=
    fold_left (fun k c => enter C c k) s kept.
  Definition leave_all (s : list symbol) (kept : state) :=
    fold_left (fun k c => leave C c k) s kept.

  (** How many symbols a move from one range to a later one has to read. *)
  Definition slide_cost (from to : range) : nat := (fst to - fst from) + (snd to - snd from).

  (** Slides, or starts again, whichever reads less. Gives the cost too. *)
  Definition seek text (from to : range) (kept : state) : state * nat :=
    if (fst from <=? fst to) && (snd from <=? snd to) && (slide_cost from to <=? range_length to)
    then (leave_all (substring text (fst from) (fst to))
            (enter_all (substring text (snd from) (snd to)) kept), slide_cost from to)
    else (enter_all (substring text (fst to) (snd to)) (empty C), range_length to).
End Lazy.

(** ** Longest, as a search for a window one longer than the best. These are the
    states (next start, best) that it can reach, whichever method takes a step. *)

Inductive reaches {A} (fits : list A -> bool) (text : list A) : nat -> range -> Prop :=
  | begin : reaches fits text 0 (0, 0)
  | pass_over next later best : reaches fits text next best -> next <= later ->
      (forall i, next <= i < later -> ~ In i (starts_where fits text (range_length best + 1))) ->
      reaches fits text later best
  | keep next best : reaches fits text next best ->
      In next (starts_where fits text (range_length best + 1)) ->
      reaches fits text next (next, next + (range_length best + 1)).

(** ** Chunks. Each owns [size] starts, and reads on to where the last of its
    windows ends. Gives each chunk's offset and symbols. *)

Fixpoint chunks {A} (text : list A) (reach offset : nat) (sizes : list nat) : list (nat * list A) :=
  match sizes with
  | [] => []
  | size :: sizes =>
      (offset, window text offset (size + reach - 1)) :: chunks text reach (offset + size) sizes
  end.

(** The sizes share out the starts 0 to n. *)
Definition is_cutting {A} (text : list A) (sizes : list nat) : Prop :=
  Forall (lt 0) sizes /\ list_sum sizes = S (length text).

Definition find_by_chunks {A} (find : list A -> list nat) text width sizes : list nat :=
  flat_map (fun '(offset, chunk) => map (Nat.add offset) (find chunk)) (chunks text width 0 sizes).

Definition moved (offset : nat) (x : range) : range := (offset + fst x, offset + snd x).

Definition longest_by_chunks {A} (longest : list A -> range) text reach sizes : range :=
  first_best (fun x best => range_length best <? range_length x)
    (map (fun '(offset, chunk) => moved offset (longest chunk)) (chunks text reach 0 sizes))
    (0, 0).

(** ** Alphabet compression: the pattern's symbols keep codes of their own, and
    the others may share. *)

Definition keeps_apart {A B} (code : A -> B) (pattern : list A) : Prop :=
  forall a c, In a pattern -> code c = code a -> c = a.

(** ** Many patterns in one pass *)

Section Sieve.
  Context {symbol} `{Alphabet symbol} (bits : Z) (weight : symbol -> Z).
  Context (text : list symbol) (patterns : list (list symbol)).

  Definition collision_free : Prop :=
    forall p q, In p patterns -> In q patterns -> length p = length q ->
      fingerprint bits weight p = fingerprint bits weight q -> is_permutation p q = true.

  (** One look-up, of the difference of two prefix sums, and one exact check.
      Gives the first pattern of the group of anagrams that matches. *)
  Definition probe (start width : nat) : option (list symbol) :=
    let sum i := fingerprint bits weight (substring text 0 i) in
    let key := ((sum (start + width)%nat - sum start) mod 2 ^ bits)%Z in
    if length text <? start + width then None else
    match find (fun p => (length p =? width) && (fingerprint bits weight p =? key)%Z) patterns with
    | Some group => if is_within 0 group (window text start width) then Some group else None
    | None => None
    end.

  (** Each start is probed once for each distinct length. *)
  Definition sieve : list (nat * nat) :=
    let widths := nodup Nat.eq_dec (map (@length _) patterns) in
    flat_map (fun start =>
        let groups := map (probe start) widths in
        let in_group index group :=
          match group with Some p => is_permutation (nth index patterns []) p | None => false end in
        map (pair start)
          (filter (fun index => existsb (in_group index) groups) (seq 0 (length patterns))))
      (seq 0 (S (length text))).
End Sieve.

(** A weight in a coarse unit, rounded up, joins a running sum. Both saturate in a byte. *)
Definition add_in_a_byte (unit sum weight : Z) : Z := to_i8 (sum + to_i8 (- (- weight / unit))).

(** A counter in a packed word. Its guard is the value of its top bit. *)
Record packed_field := { field_guard : nat; field_supply : nat; field_count : nat }.

(** The first field is the lowest. Each starts so high that one more than its supply sets its guard. *)
Fixpoint packed_word (fields : list packed_field) : nat :=
  match fields with
  | [] => 0
  | f :: rest => field_guard f - 1 - field_supply f + field_count f + packed_word rest * (2 * field_guard f)
  end%nat.

Fixpoint guards_are_clear (fields : list packed_field) (word : nat) : Prop :=
  match fields with
  | [] => True
  | f :: rest => word mod (2 * field_guard f) < field_guard f /\ guards_are_clear rest (word / (2 * field_guard f))
  end%nat.
