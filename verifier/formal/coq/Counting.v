(* The counts of a stabilizer group, or of the two groups of a CSS code, obey the relations of a
   tree. Adding generators to a larger code gives a subcode of the excluded dimension. *)
From MacWilliams Require Export Normalizers Shadows Trees.
Set Implicit Arguments.
Unset Strict Implicit.

Definition count_line n scale (y : seq (seq Z)) family :=
  line n family (fun j => scale * nth Z0 (nth [::] y family) j)%ZZ.
Definition unknown_line n scale (y : seq (seq Z)) family (rest : nat -> Z) :=
  let on k := nth Z0 (nth [::] y k) in
  line n family (fun j => - (scale * (on family j - on family.+1 j) + rest j))%ZZ.

(* The families are the group, its logical operators and its shadow. *)
Definition stabilizer_box d pure is_state : box := fun c =>
  match c.1 with 0 => of_group d pure c.2 | 1 => of_logicals d is_state c.2 | _ => (Z0, None) end%N.
Definition stabilizer_integral q (c : name) := ((c.1 < 2) || (q == 2))%N.
Definition stabilizer_terms n q order (b : box) y :=
  let letters := Z.of_nat q in
  let normalizer := nth Z0 (pulled_back n (letters * letters) (nth [::] y 1)) in
  let shadow := nth Z0 (shadow_pulled_back n letters (nth [::] y 2)) in
  let is_even := (q == 2%N) && (1 <=? (b (2, 0)%N).1)%ZZ in
  let caps := capped order (binomials n (letters * letters - 1)) b in
  count_line n order y 0 b ++ count_line n order y 1 b ++ count_line n order y 2 b
  ++ unknown_line n order y 0 (fun j => normalizer j + shadow j)%ZZ
       (fun c => if is_even && odd c.2 then exactly 0 else caps c).

(* The families are the group of X, its logical operators, and the same of Z. The group of X has
   this order, and that of Z is `share` times as large. *)
Definition css_box d pure is_state : box := fun c =>
  if c.1 \in [:: 0; 2]%N then of_group d pure c.2 else of_logicals d is_state c.2.
Definition css_terms n q order share (b : box) y :=
  let scale := (share * order)%ZZ in
  let dual family := nth Z0 (pulled_back n (Z.of_nat q) (nth [::] y family)) in
  let (from_x, from_z) := (dual 3%N, dual 1%N) in
  let words := binomials n (Z.of_nat q - 1) in
  count_line n scale y 0 b ++ count_line n scale y 1 b
  ++ count_line n scale y 2 b ++ count_line n scale y 3 b
  ++ unknown_line n scale y 0 (fun j => share * from_x j)%ZZ (capped order words b)
  ++ unknown_line n scale y 2 from_z (capped scale words b).

(* q = p^m, and the trees exclude K = p^e. A CSS code has a tree for each rank of its smaller
   group. *)
Record counting := Counting {base : nat; degree : nat; excluded : nat; trees : seq tree}.

Definition valid_counting class n q d pure bound c :=
  let: Counting p m e trees := c in
  let rank := (m * n - e)%N in
  let power k := (Z.of_nat p ^ Z.of_nat k)%ZZ in
  let tree := nth (Sum [::]) trees in
  [&& prime p, q == (p ^ m)%N, (e <= m * n)%N, (power e <? Z.of_nat p * (Z.of_N bound + 1))%ZZ
    & if class is CSS then
        all (fun i => refutes xpredT (css_terms n q (power i) (power (rank - i - i)%N))
                              (css_box d pure (e == 0%N)) (tree i)) (iota 0 rank./2.+1)
      else refutes (stabilizer_integral q) (stabilizer_terms n q (power rank))
                   (stabilizer_box d pure (e == 0%N)) (tree 0%N)].

Section Lines.
Context {C : numClosedFieldType} (x : name -> C) (n : nat) (scale : Z) (y : seq (seq Z)).
Let paired k family := \sum_(j <- iota 0 n.+1) entries (nth [::] y k) j * x (family, j).

Lemma sum_count_line family b :
  sum_of x (count_line n scale y family b) = of_Z scale * paired family family.
Proof. by rewrite sum_of_line mulr_sumr; apply: eq_bigr => j _; rewrite of_ZM mulrA. Qed.

Lemma sum_unknown_line family rest b : sum_of x (unknown_line n scale y family rest b) =
  - (of_Z scale * (paired family family - paired family.+1 family)
     + \sum_(j <- iota 0 n.+1) of_Z (rest j) * x (family, j)).
Proof.
rewrite sum_of_line -sumrB mulr_sumr -big_split -sumrN; apply: eq_bigr => j _.
by rewrite of_ZN of_ZD of_ZM of_ZD of_ZN /entries /=; ring.
Qed.
End Lines.

Lemma grown (P : nat -> Prop) i r :
  (i <= r)%N -> (forall k, (k < r)%N -> P k -> P k.+1) -> P i -> P r.
Proof.
elim: r => [|r IH]; first by rewrite leqn0 => /eqP->.
rewrite leq_eqVlt => /predU1P[-> //|less step ?].
by apply/step/IH => // k /ltnW; apply: step.
Qed.

Lemma power_of_nat p k : Z.of_nat (p ^ k) = (Z.of_nat p ^ Z.of_nat k)%ZZ.
Proof. by elim: k => // k IH; rewrite expnS Nat2Z.inj_succ Z.pow_succ_r; lia. Qed.

Section Counting.
Context {C : numClosedFieldType} {F : finFieldType} (chi : F -> C) (valid : character chi).
Context (n p m d : nat) (pure : bool) (prime_p : prime p) (order : #|F| = (p ^ m)%N).
Notation G := {ffun 'I_n -> F}.
Notation V := {ffun 'I_n -> F * F}.
Notation normalizer := (perp (symplectic valid)).
Notation dual := (perp (euclidean valid)).

Let p_gt1 := prime_gt1 prime_p.
Let p_gt0 := prime_gt0 prime_p.

Lemma times_p (a : F) : a *+ p = 0.
Proof.
have /eqP := order_is_zero F; rewrite order natrX expf_eq0 => /andP[_ /eqP zero].
by rewrite -mulr_natr zero mulr0.
Qed.

Definition stabilizer_group (S : {set V}) :=
  [/\ subgroup S, S \subset normalizer S & detecting d pure S (normalizer S)].

Lemma card_normalizer_of (S : {set V}) i : subgroup S -> #|S| = (p ^ i)%N -> (i <= m * n)%N ->
  #|normalizer S| = (p ^ (m * n + (m * n - i)))%N.
Proof.
move=> /(card_perp (symplectic valid)) + card small; rewrite card_prod order card -expnD -expnM.
have -> : ((m + m) * n = i + (m * n + (m * n - i)))%N by lia.
by rewrite expnD => /eqP; rewrite eqn_pmul2l ?expn_gt0 ?p_gt0 // => /eqP.
Qed.

Lemma larger_stabilizer S i : (i < m * n)%N -> stabilizer_group S -> #|S| = (p ^ i)%N ->
  exists2 S', stabilizer_group S' & #|S'| = (p ^ i.+1)%N.
Proof.
move=> small [group commuting detection] card.
have /subsetPn[v normal new] : ~~ (normalizer S \subset S).
  apply/negP => /subset_leq_card; rewrite (card_normalizer_of group card (ltnW small)).
  by rewrite card leq_exp2l //; lia.
have [|S' [group' more card' least]] := adjoin prime_p _ group new.
  apply/ffunP => s; rewrite ffunMnE ffunE; case: (v s) => a b.
  have -> k : (a, b) *+ k = (a *+ k, b *+ k) by elim: k => // k IH; rewrite !mulrS IH.
  by rewrite !times_p.
exists S'; last by rewrite card' card expnSr.
split=> //; last exact: detectingS more (perpS _ more) detection.
apply: (least _ (perp_subgroup _ _)); rewrite -?sub1set; apply/perp_flip/least => //;
  try exact: perp_subgroup.
  by apply: perp_flip; rewrite sub1set.
by apply/perpP => _ /set1P->; apply: big1 => s _; apply: symplectic_alternating.
Qed.

Lemma qubit_parity : #|F| = 2%N -> forall e f : F * F,
  parity (e + f) = parity e * parity f * symplectic valid e f :> C.
Proof.
move=> two; have bit (a : F) : a = 0 \/ a = 1.
  have : a \in [set 0; 1]; last by case/set2P; [left | right].
  suff /eqP-> : [set 0; 1] == [set: F] by rewrite inE.
  by rewrite eqEcard subsetT cardsT two cards2 eq_sym oner_neq0.
have double : 1 + 1 = 0 :> F by rewrite -[1 + 1]/(2%:R) -two order_is_zero.
have sign : chi 1 = -1.
  have /eqP := chiD valid 1 1;
    rewrite double (chi0 valid) eq_sym -expr2 sqrf_eq1 => /orP[/eqP one|/eqP //].
  by have [_ _ [a]] := valid; case: (bit a) => ->; rewrite ?one ?(chi0 valid) eqxx.
move=> [a b] [a' b']; rewrite /parity /= !xpair_eqE /=.
by case: (bit a) (bit b) (bit a') (bit b') => -> [] -> [] -> [] ->;
  rewrite ?(mul0r, mul1r, oppr0, addr0, add0r, subrr, double, addr0_eq double, chi0 valid);
  rewrite ?sign ?eqxx ?oner_eq0 /=; ring.
Qed.

Lemma no_stabilizer_group (is_state : bool) S t :
  stabilizer_group S -> (is_state -> #|normalizer S| = #|S|) ->
  refutes (stabilizer_integral #|F|) (stabilizer_terms n #|F| (Z.of_nat #|S|))
          (stabilizer_box d pure is_state) t -> False.
Proof.
case=> group commuting detection state; have letters := card_prod F F.
pose x (c : name) : C := match c.1 with
  | 0%N => census S c.2 | 1%N => census (normalizer S :\: S) c.2 | _ => shadow #|F| S c.2 end.
apply: (refuted (x := x)) => [[[|[|k]] j] /= integral|b y holds|[[|[|k]] j]].
- exact: census_integer.
- exact: census_integer.
- have two : #|F| = 2%N by apply/eqP.
  by rewrite /x /= (shadow_census group commuting letters two (qubit_parity two));
    apply: census_integer.
- have lettersE : (Z.of_nat #|F| * Z.of_nat #|F|)%ZZ = Z.of_nat #|{: F * F}|.
    by rewrite letters Nat2Z.inj_mul.
  rewrite /stabilizer_terms lettersE; split.
    do 3![apply: in_range_cat; first by apply: in_range_line => j; apply: holds].
    apply: in_range_line => j; case: ifP => [|_]; last exact: (census_capped (holds (0%N, j))).
    case/andP=> /andP[/eqP two]; rewrite -(@of_Z_le C) => lower odd_j.
    have /andP[/(le_trans lower) even _] := holds (2, 0)%N.
    by rewrite /x /= (even_group group commuting letters two (qubit_parity two))
      ?(within_exactly 0).
  rewrite !sum_of_cat !sum_count_line sum_unknown_line of_Z_nat /x; cbv beta iota delta [fst snd].
  rewrite sum_logicals // sum_shadow // -(sum_census S).
  under [X in - (_ + X)]eq_bigr do rewrite of_ZD mulrDl.
  by rewrite big_split /entries /=; do ![move: (\sum_(_ <- _) _) => ?]; move: #|S|%:R => k; ring.
- exact: census_group commuting detection.
- exact: census_logicals detection state.
rewrite /within andbT; apply: (shadow_of_group_ge0 group commuting letters).
- exact: symplectic_alternating.
- exact: symplectic_hermitian.
Qed.

Definition css_groups (X Y : {set G}) :=
  [/\ subgroup X, subgroup Y, X \subset dual Y, detecting d pure X (dual Y)
    & detecting d pure Y (dual X)].

Lemma css_groupsC X Y : css_groups X Y -> css_groups Y X.
Proof. by case=> ? ? /perp_flip. Qed.

Lemma card_dual (X : {set G}) i : subgroup X -> #|X| = (p ^ i)%N -> (i <= m * n)%N ->
  #|dual X| = (p ^ (m * n - i))%N.
Proof.
move=> /(card_perp (euclidean valid)) + card small; rewrite order card -expnM -{1}(subnKC small).
by rewrite expnD => /eqP; rewrite eqn_pmul2l ?expn_gt0 ?p_gt0 // => /eqP.
Qed.

Definition css_ranks i j := exists X Y, [/\ css_groups X Y, #|X| = (p ^ i)%N & #|Y| = (p ^ j)%N].

Lemma larger_css i j : (i + j < m * n)%N -> css_ranks i j -> css_ranks i.+1 j.
Proof.
move=> small [X [Y [[groupX groupY orthogonal detectX detectY] cardX cardY]]].
have /subsetPn[v normal new] : ~~ (dual Y \subset X).
  by apply/negP => /subset_leq_card; rewrite (card_dual groupY cardY) ?cardX ?leq_exp2l //; lia.
have [|X' [group' more card' least]] := adjoin prime_p _ groupX new.
  by apply/ffunP => s; rewrite ffunMnE ffunE times_p.
exists X', Y; split=> //; last by rewrite card' cardX expnSr.
split=> //; first exact: least (perp_subgroup _ _) _ _.
  exact: detectingS more _ detectX.
exact: detectingS (perpS _ more) detectY.
Qed.

Lemma no_css_groups (is_state : bool) X Y share t :
  css_groups X Y -> #|Y| = (share * #|X|)%N ->
  (is_state -> #|dual Y| = #|X| /\ #|dual X| = #|Y|) ->
  refutes xpredT (css_terms n #|F| (Z.of_nat #|X|) (Z.of_nat share)) (css_box d pure is_state) t ->
  False.
Proof.
case=> groupX groupY orthogonal detectX detectY cardY state; have flipped := perp_flip orthogonal.
pose x (c : name) : C := census
  (match c.1 with 0 => X | 1 => dual Y :\: X | 2 => Y | _ => dual X :\: Y end)%N c.2.
apply: (refuted (x := x)) => [c _|b y holds|[[|[|[|k]]] j]].
- exact: census_integer.
- have scale : (Z.of_nat share * Z.of_nat #|X|)%ZZ = Z.of_nat #|Y| by rewrite cardY Nat2Z.inj_mul.
  rewrite /css_terms scale; split.
    do 4![apply: in_range_cat; first by apply: in_range_line => j; apply: holds].
    apply: in_range_cat; apply: in_range_line => j.
      exact: (census_capped (holds (0%N, j))).
    exact: (census_capped (holds (2%N, j))).
  rewrite !sum_of_cat !sum_count_line !sum_unknown_line of_Z_nat /x; cbv beta iota delta [fst snd].
  rewrite sum_logicals // cardY natrM -![_ * _ * _]mulrA sum_logicals //.
  under [X in _ + (_ + (_ + (_ + (- (_ + X) + _))))]eq_bigr do rewrite of_ZM of_Z_nat -mulrA.
  rewrite -mulr_sumr /entries; do ![move: (\sum_(_ <- _) _) => ?].
  by move: #|X|%:R share%:R => k l; ring.
- exact: census_group orthogonal detectX.
- by apply: census_logicals detectX _ => // /state[].
- exact: census_group flipped detectY.
by apply: census_logicals detectY _ => // /state[].
Qed.

(* Generators of X alone or of Z alone split the normalizer in two. *)
Lemma css_of_generators (D : {set V}) K :
  (forall g, g \in D -> (forall s, (g s).2 = 0) \/ (forall s, (g s).1 = 0)) ->
  D \subset normalizer D -> #|normalizer D| = (#|F| ^ n * K)%N ->
  detecting d pure (normalizer (normalizer D)) (normalizer D) ->
  exists X Y, css_groups X Y /\ (#|X| * #|Y| * K = #|F| ^ n)%N.
Proof.
move=> single commuting card detection; pose NX := dual (zs @: D); pose NZ := dual (xs @: D).
have split_up v : (v \in normalizer D) = (xs v \in NX) && (zs v \in NZ).
  have one_sided g : g \in D -> zs g = 0 \/ xs g = 0.
    by case/single=> zero; [left | right]; apply/ffunP => s; rewrite !ffunE.
  apply/perpP/andP => [one|[/perpP onX /perpP onZ] g has_g]; last first.
    by rewrite symplecticE (phaseC _ (zs v)) onX ?onZ ?imset_f // conjC1 mulr1.
  split; apply/perpP => _ /imsetP[g has_g ->]; have := one g has_g;
    rewrite symplecticE (phaseC _ (zs v)); case: (one_sided g has_g) => ->;
    rewrite pairing0l ?conjC1 ?mulr1 ?mul1r //.
  by move/(canRL conjCK)->; rewrite conjC1.
have [zeroX _] : subgroup NX := perp_subgroup _ _.
have [zeroZ _] : subgroup NZ := perp_subgroup _ _.
have of_x a : a \in NX -> joined a 0 \in normalizer D by rewrite split_up xs_joined zs_joined => ->.
have of_z b : b \in NZ -> joined 0 b \in normalizer D by rewrite split_up xs_joined zs_joined zeroX.
have wt_x (a : G) : wt (joined a 0) = wt a.
  by apply: eq_count => s; rewrite !ffunE xpair_eqE eqxx andbT.
have wt_z (b : G) : wt (joined 0 b) = wt b by apply: eq_count => s; rewrite !ffunE xpair_eqE eqxx.
exists (dual NZ), (dual NX); split.
  split; rewrite ?perpK -/NX -/NZ; try exact: perp_subgroup.
  - apply/perpS/subsetP => _ /imsetP[g /(subsetP commuting) + ->].
    by rewrite split_up => /andP[].
  - move=> a /of_x/detection; rewrite wt_x => h /h[/perpP one zero]; split.
      apply/perpP => b /of_z/one.
      by rewrite symplecticE !xs_joined !zs_joined pairing0 conjC1 mulr1.
    by move/zero/eqP; rewrite -wt_eq0 wt_x wt_eq0 => /eqP.
  move=> b /of_z/detection; rewrite wt_z => h /h[/perpP one zero]; split.
    apply/perpP => a /of_x/one; rewrite symplecticE !xs_joined !zs_joined pairing0 mul1r phaseC.
    by move/(canRL conjCK)->; rewrite conjC1.
  by move/zero/eqP; rewrite -wt_eq0 wt_z wt_eq0 => /eqP.
have product : (#|NX| * #|NZ| = #|F| ^ n * K)%N.
  rewrite -card -cardsX -(on_card_preimset (onW_bij _ joined_bijective)); apply: eq_card => -[a b].
  by rewrite in_setX [RHS]inE split_up xs_joined zs_joined.
have positive : (0 < #|F| ^ n)%N by rewrite order !expn_gt0 p_gt0.
apply/eqP; rewrite -(eqn_pmul2l positive) mulnCA -product (mulnC #|NX|) mulnACA.
by rewrite ![(#|dual _| * #|dual (_ @: _)|)%N]mulnC !card_perp //; apply: perp_subgroup.
Qed.

Lemma exponent_of a b k : (a * b = p ^ k)%N -> exists i, [/\ i <= k, a = p ^ i & b = p ^ (k - i)]%N.
Proof.
move=> product; have /(dvdn_pfactor _ _ prime_p)[i small aE] : (a %| p ^ k)%N
  by rewrite -product dvdn_mulr.
by exists i; rewrite expnB // -product aE mulKn // expn_gt0 p_gt0.
Qed.

Theorem no_larger_words class (D : {set V}) K e trees bound :
  valid_counting class n #|F| d pure bound (Counting p m e trees) ->
  (class = CSS -> forall g, g \in D -> (forall s, (g s).2 = 0) \/ (forall s, (g s).1 = 0)) ->
  D \subset normalizer D -> #|normalizer D| = (#|F| ^ n * K)%N ->
  detecting d pure (normalizer (normalizer D)) (normalizer D) -> (N.of_nat K <= bound)%num.
Proof.
case/and5P=> _ _ e_small enough checked single commuting card detection; apply/N.le_ngt => large.
have few a : (a * K = #|F| ^ n)%N -> exists2 i, (i <= m * n - e)%N & a = (p ^ i)%N.
  rewrite order -expnM => /exponent_of[i [small aE KE]]; exists i => //.
  suff: (e < (m * n - i).+1)%N by lia.
  by rewrite -(ltn_exp2l _ _ p_gt1) expnS -KE; move: enough; rewrite -power_of_nat;
    move: (p ^ e)%N; nia.
case: class checked single => checked single.
  have [|i small cardS] := few #|normalizer (normalizer D)|.
    have positive : (0 < #|F| ^ n)%N by rewrite order !expn_gt0 p_gt0.
    apply/eqP; rewrite -(eqn_pmul2l positive) mulnCA -card mulnC card_perp ?card_prod ?expnMn //.
    exact: perp_subgroup.
  have [S group final] : exists2 S, stabilizer_group S & #|S| = (p ^ (m * n - e))%N.
    apply: (grown (P := fun k => exists2 S, stabilizer_group S & #|S| = (p ^ k)%N) small).
      by move=> k less [S]; apply: larger_stabilizer; lia.
    exists (normalizer (normalizer D)) => //.
    by split; rewrite ?perpK ?perpS //; apply: perp_subgroup.
  move: checked; rewrite -power_of_nat -final; apply: no_stabilizer_group (group) _ => /eqP eE.
  by case: group => group _ _;
    rewrite (card_normalizer_of group final) ?leq_subr // final eE subn0 subnn addn0.
have [X [Y [groups /few[r small]]]] := css_of_generators (single erefl) commuting card detection.
case/exponent_of=> i [i_small cardX cardY]; set rank := (m * n - e)%N in small checked.
have: css_ranks (rank - (r - i)) (r - i).
  apply: (grown (P := css_ranks^~ (r - i)%N) (i := i)); [lia | | by exists X, Y].
  by move=> k less; apply: larger_css; lia.
have: (rank - (r - i) + (r - i) = rank)%N by lia.
move: (r - i)%N => j {X Y groups cardX cardY i_small i}; move: (rank - j)%N => i.
wlog less : i j / (i <= j)%N => [case|sum [X [Y [groups cardX cardY]]]].
  case/orP: (leq_total i j) => /case // {}case;
    rewrite addnC => /case {}case [X [Y [/css_groupsC ? ? ?]]].
  by apply: case; exists Y, X.
have /(allP checked) : i \in iota 0 rank./2.+1 by rewrite mem_iota; lia.
rewrite -!power_of_nat -cardX; apply: no_css_groups (groups) _ _ => [|/eqP eE].
  by rewrite cardX cardY -expnD; congr (_ ^ _)%N; lia.
case: groups => groupX groupY _ _ _; rewrite (card_dual groupX cardX) ?(card_dual groupY cardY);
  try lia.
by rewrite cardX cardY; split; congr (_ ^ _)%N; lia.
Qed.
End Counting.

Theorem counting_bound {class n q d bound} pure c : valid_counting class n q d pure bound c ->
  forall (C : numClosedFieldType) K (code : 'I_K -> word n q -> C),
  isometry code -> in_class class code -> distance_at_least d code ->
  assuming pure (pure_below d code) (N.of_nat K <= bound)%num.
Proof.
case: c => p m e trees checked C K code isometric [F [digit [chi [D [eigenvalue []]]]]].
move=> [index digitK indexK] valid stabilizes single distance; apply: assumingP => purity.
have [->|K_gt0] := posnP K; first exact: N.le_0_l.
have qE : q = #|F|.
  by rewrite -[q]card_ord; apply/eqP;
    rewrite eqn_leq (leq_card _ (can_inj digitK)) (leq_card _ (can_inj indexK)).
have [] := words_of_code valid digitK indexK K_gt0 isometric stabilizes distance purity.
rewrite qE in checked; have /and3P[prime_p /eqP order _] := checked.
exact: no_larger_words checked single.
Qed.
Arguments counting_bound {class n q d bound} pure c _.
