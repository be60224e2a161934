(* A case analysis on counts of words. A count is named by a family and a weight, and a box gives
   each an interval. A leaf is a linear relation that no counts in the box can satisfy. *)
From MacWilliams Require Export Groups.
Set Implicit Arguments.
Unset Strict Implicit.

Notation name := (nat * nat)%type.
Notation interval_Z := (Z * option Z)%type.
Notation box := (name -> interval_Z).
Notation term := (name * Z * interval_Z)%type.

(* A leaf has a list of multipliers for each family. *)
Inductive tree :=
| Sum of seq (seq Z)
| Congruence of Z & seq (seq Z)
| Branch of nat & nat & Z & tree & tree.

Definition exactly z : interval_Z := (z, Some z).
Definition meet_of (i j : interval_Z) : interval_Z :=
  (Z.max i.1 j.1, if i.2 is Some x then Some (if j.2 is Some y then Z.min x y else x) else j.2).
Definition narrowed (b : box) c i : box := fun c' => if c' == c then meet_of (b c') i else b c'.

Definition add_least (t : term) total :=
  let: (_, y, (lower, upper)) := t in
  if ((if (0 <=? y)%ZZ then Some lower else upper), total) is (Some x, Some sum)
  then Some (x * y + sum)%ZZ else None.

Definition add_residue (integral : pred name) modulus (t : term) total :=
  let: (c, y, (lower, upper)) := t in
  if upper == Some lower then omap (Z.add (lower * y)%ZZ) total
  else if (y =? 0)%ZZ || integral c && (y mod modulus =? 0)%ZZ then total else None.

Fixpoint refutes (integral : pred name) (terms : box -> seq (seq Z) -> seq term) b t :=
  match t with
  | Sum y => if foldr add_least (Some Z0) (terms b y) is Some z then (0 <? z)%ZZ else false
  | Congruence m y =>
      if foldr (add_residue integral m) (Some Z0) (terms b y) is Some z
      then ~~ (z mod m =? 0)%ZZ else false
  | Branch family j z low high =>
      [&& integral (family, j),
          refutes integral terms (narrowed b (family, j) ((b (family, j)).1, Some z)) low
        & refutes integral terms (narrowed b (family, j) (z + 1, None)%ZZ) high]
  end.

Definition line n family (y : nat -> Z) (b : box) : seq term :=
  [seq (family, j, y j, b (family, j)) | j <- iota 0 n.+1].

(* What the parameters say of the counts of a group, and of its logical operators *)
Definition of_group d (pure : bool) j : interval_Z :=
  if j == 0%N then exactly 1 else if pure && (j < d)%N then exactly 0 else (Z0, None).
Definition of_logicals d (is_state : bool) j : interval_Z :=
  if [|| j == 0, j < d | is_state]%N then exactly 0 else (Z0, None).
Definition capped order words (b : box) : box :=
  fun c => meet_of (b c) (Z0, Some (Z.min order (nth Z0 words c.2))).

Section Intervals.
Context {C : numClosedFieldType}.

Lemma of_Z_le y z : (of_Z y <= of_Z z :> C) = (y <=? z)%ZZ.
Proof. by rewrite ler_int; lia. Qed.

Definition within (i : interval_Z) (x : C) :=
  (of_Z i.1 <= x) && (if i.2 is Some z then x <= of_Z z else true).

Lemma within_exactly z : within (exactly z) (of_Z z).
Proof. by rewrite /within /= lexx. Qed.

Lemma within_meet i j x : within i x -> within j x -> within (meet_of i j) x.
Proof.
case: i j => [a u] [b v] /andP[/= ? upper] /andP[/= ? upper']; apply/andP; split => /=.
  by case: (Z.max_spec a b) => -[_ ->].
by case: u v upper upper' => [y|] [z|] //; case: (Z.min_spec y z) => -[_ ->].
Qed.

Context {n : nat} {A : finZmodType}.
Implicit Types S N : {set {ffun 'I_n -> A}}.

Lemma census_integer S j : exists z, census S j = of_Z z :> C.
Proof. by rewrite censusE -of_Z_nat; eexists. Qed.

Lemma census_any S j : within (Z0, None) (census S j).
Proof. by rewrite /within censusE ler0n. Qed.

Lemma census_none S j : (forall v, v \in S -> wt v != j) -> within (exactly 0) (census S j).
Proof.
by move=> none; rewrite /census big1 ?(within_exactly 0) // => v /none/negbTE; rewrite /only => ->.
Qed.

Lemma census_group d pure S N j : subgroup S -> S \subset N -> detecting d pure S N ->
  within (of_group d pure j) (census S j).
Proof.
move=> [zero _] /subsetP sub detection; rewrite /of_group; case: eqP => [->|/eqP positive].
  rewrite /census (bigD1 0) //= big1 => [|v /andP[_ /negbTE other]];
    last by rewrite /only wt_eq0 other.
  by rewrite /only wt_eq0 eqxx addr0 (within_exactly 1).
case: andP => [[is_pure light]|_]; last exact: census_any.
apply: census_none => v /sub/detection light_word; apply: contra_neq positive => jE.
by apply/eqP; rewrite -jE wt_eq0; apply/eqP/(light_word _).2; rewrite ?jE.
Qed.

Lemma census_logicals d pure (is_state : bool) S N j :
  subgroup S -> S \subset N -> detecting d pure S N -> (is_state -> #|N| = #|S|) ->
  within (of_logicals d is_state j) (census (N :\: S) j).
Proof.
move=> [zero _] sub detection state; rewrite /of_logicals; case: ifP => [cases|_];
  last exact: census_any.
apply: census_none => v /setDP[inside]; apply: contraNneq => jE; rewrite -jE wt_eq0 in cases.
case/or3P: cases => [/eqP-> //|/(detection _ inside)[] //|/state same].
by have /eqP-> : S == N by rewrite eqEcard sub same /=.
Qed.

Lemma census_capped S (b : box) k j : within (b (k, j)) (census S j) ->
  within (capped (Z.of_nat #|S|) (binomials n (Z.of_nat #|A| - 1)) b (k, j)) (census S j).
Proof.
move/within_meet; apply; apply/andP; split; first by rewrite censusE ler0n.
rewrite /=; set words := nth _ _ _; case: (Z.min_spec (Z.of_nat #|S|) words) => -[_ ->].
  by rewrite censusE of_Z_nat ler_nat setIdE subset_leq_card ?subsetIl.
exact: census_le.
Qed.

(* The MacWilliams identity, for a group S with the logical operators (perp T) \ S *)
Lemma sum_logicals (w : duality C A) S T y : subgroup T -> S \subset perp w T ->
  #|T|%:R * (\sum_(j <- iota 0 n.+1) entries y j * census (perp w T :\: S) j) =
  \sum_(j <- iota 0 n.+1) entries (pulled_back n (Z.of_nat #|A|) y) j * census T j
  - #|T|%:R * (\sum_(j <- iota 0 n.+1) entries y j * census S j) :> C.
Proof.
move=> group /setIidPr sub; rewrite !sum_census -(macwilliams w) // -mulrBr; congr (_ * _).
by rewrite [X in X - _](big_setID S) sub /= addrAC subrr add0r.
Qed.
End Intervals.

Section Trees.
Context {C : numClosedFieldType} (x : name -> C).

Definition inside (b : box) := forall c, within (b c) (x c).
Definition sum_of (l : seq term) := \sum_(t <- l) of_Z t.1.2 * x t.1.1.
Definition in_range (l : seq term) := all (fun t => within t.2 (x t.1.1)) l.

Lemma sum_of_cat l l' : sum_of (l ++ l') = sum_of l + sum_of l'.
Proof. exact: big_cat. Qed.

Lemma sum_of_line n family y b :
  sum_of (line n family y b) = \sum_(j <- iota 0 n.+1) of_Z (y j) * x (family, j).
Proof. exact: big_map. Qed.

Lemma in_range_cat l l' : in_range l -> in_range l' -> in_range (l ++ l').
Proof. by rewrite /in_range all_cat => ->. Qed.

Lemma in_range_line n family y (b : box) :
  (forall j, within (b (family, j)) (x (family, j))) -> in_range (line n family y b).
Proof. by move=> holds; rewrite /in_range all_map; apply/allP => j _; apply: holds. Qed.

Lemma least_le l z : in_range l -> foldr add_least (Some Z0) l = Some z -> of_Z z <= sum_of l.
Proof.
rewrite /sum_of; elim: l z => [z _ [<-]|[[c y] [lower upper]] l IH z]; first by rewrite big_nil.
case/andP=> /andP[/= above below] /IH {}IH; rewrite big_cons /=.
case: (foldr _ _ l) IH => [sum /(_ _ erefl) IH|_]; last by case: ifP => //; case: upper {below}.
case: ifP => [/(@of_Z_ge0 C) ? [<-]|negative];
  first by rewrite of_ZD of_ZM mulrC ler_add ?ler_wpmul2l.
case: upper below => // upper below [<-]; rewrite of_ZD of_ZM mulrC ler_add ?ler_wnmul2l //.
by rewrite (of_Z_le y 0); lia.
Qed.

Context (integral : pred name) (terms : box -> seq (seq Z) -> seq term).
Hypothesis integers : forall c, integral c -> exists z, x c = of_Z z.
Hypothesis relations : forall b y, inside b -> in_range (terms b y) /\ sum_of (terms b y) = 0.

Lemma residueE m l z : in_range l -> foldr (add_residue integral m) (Some Z0) l = Some z ->
  exists k, sum_of l = of_Z (z + k * m)%ZZ.
Proof.
rewrite /sum_of; elim: l z => [z _ [<-]|[[c y] [lower upper]] l IH z].
  by exists Z0; rewrite big_nil.
case/andP=> /andP[/= above below] /IH {}IH; rewrite big_cons /=.
case: (foldr _ _ l) IH => [sum /(_ _ erefl)[k ->]|_]; last by rewrite /= !if_same.
case: eqP below => [-> below [<-]|_ _].
  have /eqP-> : x c == of_Z lower by rewrite eq_le above below.
  by exists k; rewrite -of_ZM -of_ZD; congr of_Z; lia.
case: orP => // -[/Z.eqb_eq-> [<-]|/andP[/integers[v ->] /Z.eqb_eq divides] [<-]].
  by exists k; rewrite mul0r add0r.
have := Z_div_mod_eq_full y m; rewrite divides; move: (y / m)%ZZ => t ->.
by exists (t * v + k)%ZZ; rewrite -of_ZM -of_ZD; congr of_Z; lia.
Qed.

Theorem refuted t b : inside b -> refutes integral terms b t -> False.
Proof.
elim: t b => [y|m y|family j z low no_low high no_high] b holds /=.
- have [range zero] := relations y holds; case E: (foldr _ _ _) => [z|] //;
  move: (least_le range E).
  by rewrite zero (of_Z_le z 0); lia.
- have [range zero] := relations y holds.
  case E: (foldr _ _ _) => [z|] //; have [k] := residueE range E; rewrite zero => /eqP.
  rewrite eq_le (of_Z_le _ 0) (of_Z_le 0) => sum; have -> : z = (- k * m)%ZZ by lia.
  by rewrite Z_mod_mult.
case/and3P=> /integers[v vE] /no_low {}no_low /no_high {}no_high.
have narrow i : within i (of_Z v : C) -> inside (narrowed b (family, j) i).
  by move=> ? c; rewrite /narrowed; case: eqP => // ->; rewrite within_meet // vE.
have /andP[+ _] := holds (family, j); rewrite vE of_Z_le => above.
by case: (Z.leb_spec v z) => ?; [apply/no_low/narrow | apply/no_high/narrow];
  rewrite /within /= !of_Z_le; lia.
Qed.
End Trees.
