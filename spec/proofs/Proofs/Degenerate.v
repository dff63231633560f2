(** Hall's theorem for degenerate patterns. *)

From Parikh Require Export Model.Degenerate Proofs.Substrings.

Section Counting.
  Context {A : Type}.
  Implicit Types (f g h k : A -> bool) (l : list A).
  Notation count f l := (length (filter f l)).

  Lemma counts_add_up f g h k l :
    (forall x, In x l -> Nat.b2n (f x) + Nat.b2n (g x) <= Nat.b2n (h x) + Nat.b2n (k x)) ->
    count f l + count g l <= count h l + count k l.
  Proof.
    induction l as [|x l IH]; intros Each; [easy|]. cbn [filter].
    specialize (IH (fun y Later => Each y (or_intror Later))). specialize (Each x (or_introl eq_refl)).
    destruct (f x), (g x), (h x), (k x); cbn in *; lia.
  Qed.

  Lemma count_none f l : (forall x, In x l -> f x = false) -> count f l = 0.
  Proof. induction l as [|x l IH]; intros None; [easy|]. cbn. rewrite None; cbn in *; auto. Qed.

  Lemma count_less f g l a : (forall x, f x = true -> g x = true) ->
    In a l -> f a = false -> g a = true -> count f l < count g l.
  Proof.
    intros Implies (before & after & ->)%in_split Out Inside.
    assert (AtMost : forall l, count f l + count f l <= count g l + count f l).
    { intros. apply counts_add_up. intros x _. specialize (Implies x).
      destruct (f x); [rewrite Implies|]; cbn; lia || easy. }
    rewrite !filter_app, !app_length. cbn. rewrite Out, Inside. cbn.
    pose proof (AtMost before). pose proof (AtMost after). lia.
  Qed.

  Lemma count_permutation f l l' : Permutation l l' -> count f l = count f l'.
  Proof. induction 1; cbn; repeat destruct (f _); cbn; congruence. Qed.

  Lemma forallb_weaken f g l :
    (forall x, In x l -> f x = true -> g x = true) -> forallb f l = true -> forallb g l = true.
  Proof. rewrite !forallb_forall. auto. Qed.
End Counting.

Section Degenerate.
  Context {symbol} `{Alphabet symbol}.
  Implicit Types (sets : list (list symbol)) (w : list symbol) (U V : symbol -> bool).
  Notation supply U w := (length (filter U w)).

  Lemma member_iff w c : member w c = true <-> In c w.
  Proof. unfold member. now destruct in_dec. Qed.

  Lemma remove_one_permutation c w : In c w -> Permutation w (c :: remove_one c w).
  Proof.
    induction w as [|d w IH]; [easy|]. cbn. destruct symbol_eq_dec as [->|]; [easy|].
    intros [|Rest%IH]; [easy|]. rewrite perm_swap. now constructor.
  Qed.

  Lemma pairs_off_first set sets w :
    pairs_off (set :: sets) w <-> exists c, In c set /\ In c w /\ pairs_off sets (remove_one c w).
  Proof.
    split.
    - intros (order & Same & Each). inversion Each as [|? c ? rest]; subst.
      assert (Has : In c w) by (rewrite Same; now left). exists c. repeat split; try easy.
      exists rest. split; [|easy]. apply (Permutation_cons_inv (a := c)).
      now rewrite <- remove_one_permutation.
    - intros (c & ? & Has & rest & Same & ?). exists (c :: rest).
      split; [rewrite <- Same; now apply remove_one_permutation|now constructor].
  Qed.

  Lemma can_pair_correct sets : forall w, can_pair sets w = true <-> pairs_off sets w.
  Proof.
    induction sets as [|set sets IH]; intros w; cbn [can_pair].
    - rewrite Nat.eqb_eq, length_zero_iff_nil. split; [intros ->; now exists []|].
      intros (order & Same & Each). inversion Each; subst. now apply Permutation_nil.
    - rewrite existsb_exists, pairs_off_first. setoid_rewrite andb_true_iff.
      setoid_rewrite member_iff. now setoid_rewrite IH.
  Qed.

  Lemma pairing_meets_demands sets w U : pairs_off sets w -> demand U sets <= supply U w.
  Proof.
    intros (order & Same & Each). rewrite (count_permutation _ _ _ Same). clear Same. unfold demand.
    induction Each as [|set c ? ? Accepts]; [easy|]. cbn. destruct (forallb U set) eqn:All.
    - rewrite forallb_forall in All. rewrite All by easy. cbn. lia.
    - destruct (U c); cbn; lia.
  Qed.

  Let falls_short sets w := exists U, supply U w < demand U sets.

  (** A class is tight if it has no symbol to spare. The union of two such is tight too. *)
  Lemma tight_union sets w U V : supply U w <= demand U sets -> supply V w <= demand V sets ->
    let either c := U c || V c in falls_short sets w \/ supply either w <= demand either sets.
  Proof.
    intros ? ? either. set (both c := U c && V c).
    assert (supply either w + supply both w <= supply U w + supply V w).
    { apply counts_add_up. intros c _. unfold either, both. now destruct (U c), (V c). }
    assert (demand U sets + demand V sets <= demand either sets + demand both sets).
    { apply counts_add_up. intros set _.
      destruct (forallb U set) eqn:InU, (forallb V set) eqn:InV; [..|cbn; lia];
        rewrite forallb_forall in *; rewrite (proj2 (forallb_forall either set));
        try (intros; apply orb_true_iff; auto); try (cbn; lia).
      rewrite (proj2 (forallb_forall both set)); [easy|]. intros. apply andb_true_iff. auto. }
    destruct (le_lt_dec (demand both sets) (supply both w)); [right; lia|left; now exists both].
  Qed.

  (** The first position takes any symbol that no tight class holds. If tight classes hold all
      of its symbols, their union falls short. *)
  Lemma hall sets : forall w, length w = length sets -> pairs_off sets w \/ falls_short sets w.
  Proof.
    induction sets as [|set sets IH]; intros w Length.
    { left. exists []. now destruct w. }
    assert (Tight : forall tried, incl tried set ->
      pairs_off (set :: sets) w \/ falls_short sets w \/
      exists U, forallb U tried = true /\ supply U w <= demand U sets).
    { induction tried as [|c tried Tried].
      { right; right. exists (fun _ => false). rewrite count_none by easy. split; [easy|lia]. }
      intros [Accepts [|[|(U & Holds & TightU)]]%Tried]%incl_cons_inv; auto.
      assert (pairs_off (set :: sets) w \/ falls_short sets w \/
              exists V, V c = true /\ supply V w <= demand V sets)
        as [|[|(V & HasC & TightV)]]; auto.
      - destruct (in_dec symbol_eq_dec c w) as [Has|Lacks].
        + pose proof (remove_one_permutation c w Has) as Same.
          destruct (IH (remove_one c w)) as [|(V & Short)].
          * apply Permutation_length in Same. cbn in *. lia.
          * left. apply pairs_off_first. now exists c.
          * right. apply (count_permutation V) in Same. cbn in Same.
            destruct (V c) eqn:?; [right|left]; exists V; cbn in Same; [split|]; easy || lia.
        + right; right. exists (member [c]). split; [apply member_iff; now left|].
          rewrite count_none; [lia|]. intros d ?. apply not_true_iff_false.
          now intros [->|]%member_iff.
      - right. destruct (tight_union sets w U V TightU TightV) as [|Either]; [now left|right].
        eexists. split; [|exact Either]. cbn. rewrite HasC, orb_true_r. revert Holds.
        apply forallb_weaken. now intros ? _ ->. }
    destruct (Tight set (incl_refl _)) as [|[(U & ?)|(U & Holds & ?)]]; [now left|..];
      right; exists U; unfold demand in *; cbn.
    - destruct (forallb U set); cbn; lia.
    - rewrite Holds. cbn. lia.
  Qed.

  (** Within U, a union can be grown until each set lies inside it or apart from it. *)
  Lemma grow_union sets U : forall fuel class, length sets - demand (member class) sets < fuel ->
    is_overlapping_union sets class -> forallb U class = true ->
    exists whole, is_overlapping_union sets whole /\ incl class whole /\ forallb U whole = true /\
      forall set, In set sets -> forallb U set = true -> existsb (member whole) set = true ->
        forallb (member whole) set = true.
  Proof.
    induction fuel as [|fuel IH]; [easy|]. intros class Fuel Union Inside.
    destruct (find (fun set => forallb U set && existsb (member class) set &&
                               negb (forallb (member class) set)) sets) as [set|] eqn:Found.
    - apply find_some in Found as [? [[Within ?]%andb_true_iff ?%negb_true_iff]%andb_true_iff].
      destruct (IH (set ++ class)) as (whole & ? & [? ?]%incl_app_inv & ?).
      + enough (demand (member class) sets < demand (member (set ++ class)) sets <= length sets)
          by lia.
        split; [|apply filter_length_le]. apply (count_less _ _ _ set); try easy.
        * intros other. apply forallb_weaken. intros c _. rewrite !member_iff, in_app_iff. auto.
        * apply forallb_forall. intros c. rewrite member_iff, in_app_iff. auto.
      + now apply one_more.
      + now rewrite forallb_app, Within.
      + now exists whole.
    - exists class. repeat split; try easy. intros set Has Within Overlaps.
      apply (find_none _ _ Found) in Has. rewrite Within, Overlaps in Has.
      now apply negb_false_iff.
  Qed.

  Lemma overlapping_unions_suffice sets w :
    (forall class, is_overlapping_union sets class ->
       demand (member class) sets <= supply (member class) w) ->
    forall U, demand U sets <= supply U w.
  Proof.
    intros Rules U. remember (demand U sets) as size eqn:Size. revert U Size.
    induction size as [size IH] using lt_wf_ind. intros U ->.
    destruct (find (forallb U) sets) as [set|] eqn:Found;
      [apply find_some in Found as [Has Within]
      |unfold demand; rewrite count_none; [lia|exact (find_none _ _ Found)]].
    destruct set as [|c set].
    { specialize (Rules [] (one_set _ _ Has)). rewrite (count_none (member [])) in Rules by easy.
      apply Nat.le_0_r, length_zero_iff_nil in Rules.
      assert (Counted : In [] (filter (forallb (member [])) sets)) by now apply filter_In.
      now rewrite Rules in Counted. }
    destruct (grow_union sets U _ _ (le_n _) (one_set _ _ Has) Within)
      as (whole & Rule%Rules & Holds & Inside & Closed).
    set (rest d := U d && negb (member whole d)).
    assert (Less : demand rest sets < demand U sets).
    { apply (count_less _ _ _ (c :: set)); try easy.
      - intros other. apply forallb_weaken. now intros d _ []%andb_true_iff.
      - cbn. unfold rest at 1. rewrite (proj2 (member_iff whole c)), andb_false_r; [easy|].
        apply Holds. now left. }
    specialize (IH _ Less rest eq_refl).
    assert (demand U sets + length (filter (fun _ => false) sets) <=
            demand (member whole) sets + demand rest sets).
    { apply counts_add_up. intros other Listed. specialize (Closed other Listed).
      destruct (forallb U other) eqn:All; [|cbn; lia].
      destruct (existsb (member whole) other) eqn:Some; [rewrite Closed by easy; cbn; lia|].
      rewrite (forallb_weaken U rest other); [cbn; lia| |easy]. intros d ? Ud. unfold rest.
      rewrite Ud. apply negb_true_iff, not_true_iff_false. intros ?.
      apply not_true_iff_false in Some. apply Some, existsb_exists. now exists d. }
    assert (Split : supply (member whole) w + supply rest w <= supply U w + supply (fun _ => false) w).
    { apply counts_add_up. intros d _. unfold rest. rewrite forallb_forall in Inside.
      destruct (member whole d) eqn:Member; [|now destruct (U d)].
      now rewrite Inside by now apply member_iff. }
    rewrite (count_none (fun _ => false)) in Split by easy. lia.
  Qed.

  Lemma unions_decide_pairing sets w : length w = length sets ->
    pairs_off sets w <->
    forall class, is_overlapping_union sets class ->
      demand (member class) sets <= supply (member class) w.
  Proof.
    intros Length. split; [intros; now apply pairing_meets_demands|]. intros Rules.
    destruct (hall sets w Length) as [|(U & ?)]; [easy|].
    pose proof (overlapping_unions_suffice sets w Rules U). lia.
  Qed.
End Degenerate.
