(* From a stabilizer code to its words. Those that commute with the generators are q^n K in number,
   and each light one among them commutes with them all. *)
From MacWilliams Require Export Stabilizers Groups.
Set Implicit Arguments.
Unset Strict Implicit.

Lemma order_is_zero (F : finFieldType) : #|F|%:R = 0 :> F.
Proof.
apply: (addrI (\sum_(x : F) x)); rewrite addr0 -sumr_const -big_split.
by rewrite [RHS](reindex_inj (addIr 1)).
Qed.

Section Characters.
Context {C : numClosedFieldType} {F : finFieldType} (chi : F -> C) (valid : character chi).

Lemma chi0 : chi 0 = 1. Proof. by case: valid. Qed.
Lemma chiD a b : chi (a + b) = chi a * chi b. Proof. by case: valid. Qed.

Lemma chi_conj a : (chi a)^* = chi (- a).
Proof.
have power k : chi a ^+ k = chi (a *+ k).
  by elim: k => [|k IH]; rewrite ?chi0 // exprS mulrS chiD IH.
have unit : `|chi a| = 1.
  apply/eqP; rewrite -(@pexpr_eq1 _ _ #|F|) //; last by apply/card_gt0P; exists 0.
  by rewrite -normrX power -mulr_natr order_is_zero mulr0 chi0 normr1.
by rewrite -[LHS]mul1r -chi0 -(addNr a) chiD -mulrA -normCK unit expr1n mulr1.
Qed.

Lemma chi_separates e : e != 0 -> exists f, chi (e * f) != 1.
Proof. by case: valid => _ _ [a ?] ?; exists (e^-1 * a); rewrite mulVKf. Qed.

Definition euclidean : duality C F.
Proof.
apply: (@Duality _ _ (fun e f => chi (e * f)) [rmorphism of idfun]) chi_separates.
- by move=> e f; rewrite mulrC.
- by move=> e; rewrite mulr0 chi0.
- by move=> e f g; rewrite mulrDr chiD.
Defined.

Definition symplectic : duality C [finZmodType of (F * F)%type].
Proof.
apply: (@Duality _ _ (fun e f : F * F => chi (e.2 * f.1 - e.1 * f.2)) conjC).
- by move=> e f; rewrite chi_conj opprB ![f.1 * _]mulrC ![f.2 * _]mulrC.
- by move=> e; rewrite !mulr0 subrr chi0.
- by move=> e f g; rewrite -chiD /= !mulrDr opprD addrACA.
case=> a b; rewrite xpair_eqE negb_and => /orP[] /chi_separates[f ?].
  by exists (0, - f); rewrite /= mulr0 mulrN opprK add0r.
by exists (f, 0); rewrite /= mulr0 subr0.
Defined.

Lemma symplectic_alternating e : symplectic e e = 1.
Proof. by rewrite /= mulrC subrr chi0. Qed.

Lemma symplectic_hermitian e f : (symplectic e f)^* = symplectic f e.
Proof. by rewrite [RHS]dual_flip. Qed.

Context {n : nat}.
Notation G := {ffun 'I_n -> F}.
Notation V := {ffun 'I_n -> F * F}.
Notation phase := (pairing euclidean).
Implicit Types (u v : V) (a b x y : G) (f g : G -> C).

Definition xs u : G := [ffun s => (u s).1].
Definition zs u : G := [ffun s => (u s).2].
Definition joined a b : V := [ffun s => (a s, b s)].

Lemma xs_joined a b : xs (joined a b) = a. Proof. by apply/ffunP => s; rewrite !ffunE. Qed.
Lemma zs_joined a b : zs (joined a b) = b. Proof. by apply/ffunP => s; rewrite !ffunE. Qed.

Lemma joined_bijective : bijective (fun ab => joined ab.1 ab.2).
Proof.
exists (fun u => (xs u, zs u)) => [[a b]|u]; first by rewrite xs_joined zs_joined.
by apply/ffunP => s; rewrite !ffunE; case: (u s).
Qed.

Lemma phaseC a b : phase a b = phase b a.
Proof. exact: pairing_flip. Qed.

Lemma phase_conj a b : (phase a b)^* = phase a (- b).
Proof. by rewrite rmorph_prod; apply: eq_bigr => s _; rewrite /= chi_conj ffunE mulrN. Qed.

Lemma phase_unit a b : (phase a b)^* * phase a b = 1.
Proof. by rewrite phase_conj -pairingD addNr pairing0. Qed.

Lemma symplecticE u v : pairing symplectic u v = phase (zs u) (xs v) * (phase (zs v) (xs u))^*.
Proof.
rewrite phase_conj -big_split; apply: eq_bigr => s _.
by rewrite /= !ffunE -chiD mulrN [(v s).2 * _]mulrC.
Qed.

Definition acted u f x := phase (zs u) (x - xs u) * f (x - xs u).
Definition dot f g := \sum_x (f x)^* * g x.

Lemma acted_commute u v f x :
  acted u (acted v f) x = pairing symplectic u v * acted v (acted u f) x.
Proof.
rewrite symplecticE phase_conj /acted (addrAC x (- xs v)) -{1}(subrK (xs v) (x - xs u)).
rewrite {2}(addrAC x (- xs u)) (pairingD _ (zs u) _ (xs v)) (pairingD _ (zs v) (x - xs v)).
by ring.
Qed.

Lemma acted_unitary u f g : dot (acted u f) (acted u g) = dot f g.
Proof.
rewrite /dot (reindex_inj (addIr (xs u))); apply: eq_bigr => x _.
by rewrite /acted addrK rmorphM mulrACA phase_unit mul1r.
Qed.

Lemma parseval f :
  \sum_b (\sum_x phase b x * f x)^* * (\sum_x phase b x * f x) = (#|F| ^ n)%:R * dot f f.
Proof.
under eq_bigr do rewrite rmorph_sum big_distrlr /=.
rewrite exchange_big mulr_sumr; apply: eq_bigr => x _; rewrite exchange_big /=.
under eq_bigr => y _.
  under eq_bigr do rewrite rmorphM mulrACA phase_conj -pairingD phaseC.
  rewrite -mulr_suml sum_pairing addrC subr_eq0; over.
by rewrite (bigD1 x) //= eqxx mulr1 big1 ?addr0 // => y /negbTE->; rewrite mulr0 mul0r.
Qed.

(* A code whose basis is the words over F *)
Section Eigenspaces.
Context {K : nat} (c : 'I_K -> G -> C) (D : {set V}) (eigenvalue : V -> C).
Hypotheses (K_gt0 : (0 < K)%N) (orthonormal : forall i j, dot (c i) (c j) = (i == j)%:R).
Definition acts_as u z := forall i x, acted u (c i) x = z * c i x.
Hypothesis fixed : forall u, u \in D -> acts_as u (eigenvalue u).
Hypothesis complete : forall f, (forall u x, u \in D -> acted u f x = eigenvalue u * f x) ->
  exists k, forall x, f x = \sum_i k i * c i x.

Definition logical u i j := dot (c i) (acted u (c j)).
Let N := perp symplectic D.
Let first := Ordinal K_gt0.

Lemma scalar_unit u z : acts_as u z -> z^* * z = 1.
Proof.
move=> acts; have := acted_unitary u (c first) (c first); rewrite {1}/dot.
under eq_bigr do rewrite acts rmorphM mulrACA.
by rewrite -mulr_sumr -/(dot _ _) orthonormal eqxx mulr1.
Qed.

Lemma scalar_commutes u z v j x :
  acts_as u z -> acted u (acted v (c j)) x = pairing symplectic u v * z * acted v (c j) x.
Proof. by move=> acts; rewrite acted_commute {1}/acted acts /acted; ring. Qed.

Lemma scalar_logical u z v i j :
  acts_as u z -> logical v i j != 0 -> pairing symplectic u v = 1.
Proof.
move=> acts /mulIf; apply; rewrite mul1r -[RHS](acted_unitary u) mulr_sumr.
apply: eq_bigr => x _; rewrite acts (scalar_commutes _ _ _ acts) rmorphM.
by rewrite -[LHS]mul1r -(scalar_unit acts); algebra.
Qed.

Lemma logical_normalizes v i j : logical v i j != 0 -> v \in N.
Proof. by move=> nonzero; apply/perpP => u /fixed/scalar_logical/(_ nonzero). Qed.

Lemma normalizer_acts v j x : v \in N -> acted v (c j) x = \sum_i logical v i j * c i x.
Proof.
move/perpP=> commutes; have [u y has_u|k expansion] := @complete (acted v (c j)).
  by rewrite (scalar_commutes _ _ _ (fixed has_u)) commutes ?mul1r.
rewrite expansion; apply: eq_bigr => i _; congr (_ * _); rewrite /logical /dot.
under eq_bigr do rewrite expansion mulr_sumr.
rewrite exchange_big /=; under eq_bigr => l _.
  under eq_bigr do rewrite mulrCA.
  rewrite -mulr_sumr -/(dot _ _) orthonormal eq_sym; over.
by rewrite (bigD1 i) //= eqxx mulr1 big1 ?addr0 // => l /negbTE->; rewrite mulr0.
Qed.

Lemma column_norm v j : \sum_i (logical v i j)^* * logical v i j = (v \in N)%:R.
Proof.
have [inside|outside] := boolP (v \in N); last first.
  by apply: big1 => i _; rewrite (contraNeq (@logical_normalizes v i j) outside) mulr0.
have := acted_unitary v (c j) (c j); rewrite orthonormal eqxx => <-; rewrite /dot.
under [RHS]eq_bigr do rewrite {1}(normalizer_acts _ _ inside) rmorph_sum mulr_suml.
rewrite exchange_big; apply: eq_bigr => i _ /=; rewrite [X in _ * X]/logical mulr_sumr.
by apply: eq_bigr => x _; rewrite rmorphM mulrA.
Qed.

Lemma normalizer_logical v : v \in N -> exists i, logical v i first != 0.
Proof.
move=> inside; apply/existsP; apply: contraTT (@oner_neq0 C) => /existsPn zero.
have := column_norm v first; rewrite inside big1 => [/esym/eqP/negPn //|i _].
by rewrite (eqP (negPn (zero i))) mulr0.
Qed.

Lemma generators_commute : D \subset N.
Proof.
apply/subsetP => u /fixed acts; apply: (@logical_normalizes _ first first).
rewrite /logical /dot; under eq_bigr do rewrite acts mulrCA.
rewrite -mulr_sumr -/(dot _ _) orthonormal eqxx mulr1.
by apply: contra_eq_neq (scalar_unit acts) => ->; rewrite mulr0 eq_sym oner_neq0.
Qed.

Lemma card_normalizer : #|N| = (#|F| ^ n * K)%N.
Proof.
apply/eqP; rewrite -(eqr_nat C) -sumr_const big_mkcond /=; apply/eqP.
under eq_bigr do rewrite -mulrb -(column_norm _ first).
rewrite exchange_big natrM mulr_natr -[X in _ *+ X]card_ord -sumr_const; apply: eq_bigr => i _ /=.
pose f a x := (c i (x + a))^* * c first x.
have shifted a b : logical (joined a b) i first = \sum_x phase b x * f a x.
  rewrite /logical /dot (reindex_inj (addIr a)); apply: eq_bigr => x _.
  by rewrite /acted xs_joined zs_joined addrK mulrCA.
rewrite (reindex _ (onW_bij _ joined_bijective)) /=; under eq_bigr do rewrite shifted.
rewrite -(pair_bigA _ (fun a b => (\sum_x phase b x * f a x)^* * \sum_x phase b x * f a x)) /=.
under eq_bigr do rewrite parseval.
rewrite -mulr_sumr -[RHS]mulr1; congr (_ * _); rewrite exchange_big /=.
have unit j : dot (c j) (c j) = 1 by rewrite orthonormal eqxx.
rewrite -(unit first); apply: eq_bigr => x _.
rewrite -[RHS]mul1r -(unit i) /dot [in RHS](reindex_inj (addrI x)) mulr_suml; apply: eq_bigr => a _.
by rewrite /f rmorphM conjCK; algebra.
Qed.

Lemma detected_commutes v z :
  v \in N -> (forall i j, logical v i j = z * (i == j)%:R) -> v \in perp symplectic N.
Proof.
move=> inside multiple; have acts : acts_as v z.
  move=> j x; rewrite normalizer_acts // (bigD1 j) //= multiple eqxx mulr1 big1 ?addr0 // => i.
  by rewrite multiple => /negbTE->; rewrite mulr0 mul0r.
apply/perpP => u /normalizer_logical[i /(scalar_logical acts) one].
by rewrite pairing_flip one rmorph1.
Qed.
End Eigenspaces.

Section Codes.
Context {q K : nat} (digit : 'I_q -> F) (index : F -> 'I_q).
Hypotheses (digitK : cancel digit index) (indexK : cancel index digit).
Let indices x : word n q := [ffun s => index (x s)].
Let operator v s := pauli digit chi (v s).

Lemma sum_over_indices (f : word n q -> C) : \sum_(y : word n q) f y = \sum_x f (indices x).
Proof.
apply/reindex/onW_bij; exists (fun y : word n q => [ffun s => digit (y s)]) => ?;
  by apply/ffunP => s; rewrite !ffunE.
Qed.

Lemma tensor_acts v (f : word n q -> C) x :
  \sum_(y : word n q) tensor (operator v) (indices x) y * f y = acted v (f \o indices) x.
Proof.
rewrite sum_over_indices (bigD1 (x - xs v)) //= [X in _ + X]big1 ?addr0 => [|y other].
  by congr (_ * _); apply: eq_bigr => s _; rewrite mxE !ffunE !indexK subrK eqxx mul1r.
have /existsP[s differs] : [exists s, x s != y s + (v s).1].
  rewrite -negb_forall; apply: contra other => /forallP same; apply/eqP/ffunP => s.
  by rewrite !ffunE (eqP (same s)) addrK.
by rewrite /tensor (bigD1 s) //= mxE !ffunE !indexK (negbTE differs) !mul0r.
Qed.

Lemma weight_operator v : (weight (operator v) <= wt v)%N.
Proof.
rewrite wt_card; apply/subset_leq_card/subsetP => s; rewrite !inE /operator;
  apply: contra_neq => ->.
by apply/matrixP => x y; rewrite !mxE /= addr0 mul0r chi0 mulr1 (can_eq digitK).
Qed.

Lemma trace_pauli e : e != 0 -> \tr (pauli digit chi e) = 0.
Proof.
case: e => a b; rewrite xpair_eqE /mxtrace (reindex index) /=; last by apply: onW_bij; exists digit.
under eq_bigr => x _ do rewrite mxE indexK /= -{1}[x]addr0 (inj_eq (addrI x)) eq_sym.
by rewrite -mulr_sumr (sum_dual euclidean); case: (a == 0) (b == 0) => [] []; rewrite ?mulr0 ?mul0r.
Qed.

Theorem words_of_code (code : 'I_K -> word n q -> C) D eigenvalue d (pure : bool) :
  (0 < K)%N -> isometry code -> stabilized digit chi D eigenvalue code ->
  distance_at_least d code -> (pure -> pure_below d code) ->
  let N := perp symplectic D in
  [/\ D \subset N, #|N| = (#|F| ^ n * K)%N & detecting d pure (perp symplectic N) N].
Proof.
move=> K_gt0 isometric stabilizes distance purity; pose c i := code i \o indices.
have orthonormal i j : dot (c i) (c j) = (i == j)%:R by rewrite -isometric sum_over_indices.
have fixed u : u \in D -> acts_as c u (eigenvalue u).
  move=> has_u i x; rewrite -tensor_acts; apply: (stabilizes (code i)).1 has_u.
  exists (fun j => (j == i)%:R) => y.
  by rewrite (bigD1 i) //= eqxx mul1r big1 ?addr0 // => j /negbTE->; rewrite mul0r.
have complete f : (forall u x, u \in D -> acted u f x = eigenvalue u * f x) ->
    exists k, forall x, f x = \sum_i k i * c i x.
  pose digits (y : word n q) : G := [ffun s => digit (y s)].
  have digitsK (y : word n q) : indices (digits y) = y by apply/ffunP => s; rewrite !ffunE.
  have indicesK x : digits (indices x) = x by apply/ffunP => s; rewrite !ffunE.
  move=> eigenvector; have [u y has_u|k expansion] := (stabilizes (f \o digits)).2.
    by rewrite -{1}(digitsK y) tensor_acts /= -eigenvector // /acted /= indicesK.
  by exists k => x; rewrite -expansion /= indicesK.
have logicalE v i j : logical c v i j = element code (tensor (operator v)) i j.
  rewrite /element sum_over_indices; apply: eq_bigr => x _.
  by rewrite -tensor_acts mulr_sumr; apply: eq_bigr => y _; rewrite mulrA.
split=> [||v inside /(leq_ltn_trans (weight_operator v)) light].
- exact: generators_commute orthonormal fixed.
- exact: card_normalizer orthonormal fixed complete.
split=> [|/purity/(_ _ light) zero].
  have [z multiple] := distance _ light.
  apply: (detected_commutes K_gt0 orthonormal fixed complete (z := z)) => // i j.
  by rewrite logicalE.
have [i] := normalizer_logical K_gt0 orthonormal fixed complete inside.
apply: contraNeq; rewrite -wt_eq0 -lt0n -has_count logicalE => /hasP[s _ /trace_pauli ?].
by rewrite zero //; exists s.
Qed.
End Codes.
End Characters.
