(* The linear program with shadows and purity, for all n and q. A ray is three lists of integers.

   For a set T of sites, add up each form over the tensor products of a basis of operators on T.
   The sum is a quadratic form whose kernel is a product over the sites, and each factor combines
   two kernels, `one` and `swap`. So the forms cancel if three binary forms of degree n do. *)
From MacWilliams Require Export Qudits BinaryForms.

Definition qudit_status d (pure : bool) w :=
  if (w < d)%N then if pure && (0 < w)%N then Vanishing else Detected else Arbitrary.

(* The multipliers of form_a, of form_b and of the shadow, by weight *)
Record qudit_ray := QuditRay {qudit_dimension : Z; on_a : seq Z; on_b : seq Z; on_shadow : seq Z}.

Definition unitary_basis n q f := sheared (q * q)%ZZ (- q)%ZZ (q * q)%ZZ n (mirrored n f).
Definition shadow_basis n f :=
  mirrored n (sheared 1 1 1 n (mirrored n (sheared 4 (-2) 2 n (mirrored n f)))).

Definition valid_qudit_ray n q d pure bound ray :=
  let: QuditRay k a b s := ray in
  let a' := mirrored n (unitary_basis n (Z.of_nat q) a) in
  let b' := unitary_basis n (Z.of_nat q) b in
  let s' := shadow_basis n s in
  [&& (0 < q)%N, excludes k bound, (0 <? k * nth Z0 a 0 + nth Z0 b 0)%ZZ
    & all (fun w => [&& admissible k (qudit_status d pure w) (nth Z0 a w) (nth Z0 b w),
                        (0 <=? nth Z0 s w)%ZZ
                      & (nth Z0 a' w + nth Z0 b' w + nth Z0 s' w =? 0)%ZZ]) (iota 0 n.+1)].

Section Sites.
Context {C : numClosedFieldType} {q : nat}.
Implicit Types (x y z w : 'I_q) (e : 'I_q * 'I_q).
Notation delta x y := ((x == y :> 'I_q)%:R : C).

Definition traceless e : 'M[C]_q :=
  \matrix_(x, y) (q%:R * (delta e.1 x * delta e.2 y) - delta e.1 e.2 * delta x y).
Definition symmetrized (sign : C) e : 'M[C]_q :=
  \matrix_(x, y) (delta e.1 x * delta e.2 y + sign * (delta e.1 y * delta e.2 x)).

Lemma sum_delta x (F : 'I_q -> C) : \sum_y delta y x * F y = F x.
Proof. by rewrite (bigD1 x) //= eqxx mul1r big1 ?addr0 // => y /negbTE->; rewrite mul0r. Qed.

Lemma sum_deltas x y (F : 'I_q * 'I_q -> C) : \sum_e delta e.1 x * delta e.2 y * F e = F (x, y).
Proof.
rewrite (bigD1 (x, y)) //= !eqxx !mul1r big1 ?addr0 // => -[a b].
by rewrite xpair_eqE -natrM mulnb => /negbTE->; rewrite mul0r.
Qed.

Lemma trace_traceless e : \tr (traceless e) = 0.
Proof.
rewrite /mxtrace; under eq_bigr => x _ do rewrite mxE eqxx mulr1 (eq_sym e.1 x).
by rewrite sumrB -mulr_sumr sum_delta sumr_const card_ord mulr_natl eq_sym subrr.
Qed.

Definition kernel (F : 'I_q * 'I_q -> 'M[C]_q) x y z w := \sum_e (F e x y)^* * F e z w.

Lemma kernel_identity x y z w : kernel (fun=> 1%:M) x y z w = q%:R * q%:R * (delta x y * delta z w).
Proof.
by rewrite /kernel sumr_const card_prod card_ord !mxE conjC_nat -[LHS]mulr_natl natrM.
Qed.

Lemma kernel_traceless x y z w : kernel traceless x y z w =
  q%:R * q%:R * (delta x z * delta y w) - q%:R * (delta x y * delta z w).
Proof.
rewrite /kernel; under eq_bigr => e _.
  rewrite [traceless e x y]mxE rmorphB !rmorphM !conjC_nat mulrBl -mulrA [_ * delta x y]mulrC.
  by rewrite -[delta x y * _ * _]mulrA; over.
rewrite sumrB -!mulr_sumr sum_deltas mxE /=.
rewrite -(pair_big xpredT xpredT (fun a b => delta a b * traceless (a, b) z w)) /=.
rewrite exchange_big /=; under eq_bigr do rewrite sum_delta mxE /= eqxx mul1r.
rewrite sumrB -mulr_sumr sum_delta sumr_const card_ord -[delta z w *+ q]mulr_natl.
by move: q%:R => k; ring.
Qed.

Lemma kernel_symmetrized sign x y z w : sign^* = sign -> kernel (symmetrized sign) x y z w =
  (1 + sign * sign) * (delta x z * delta y w) + 2%:R * sign * (delta x w * delta y z).
Proof.
move=> real; rewrite /kernel; under eq_bigr => e _.
  rewrite [symmetrized _ e x y]mxE rmorphD !rmorphM !conjC_nat real mulrDl -[sign * _ * _]mulrA.
  by over.
by rewrite big_split -mulr_sumr !sum_deltas !mxE /=; ring.
Qed.
End Sites.

Section QuditRays.
Context {C : numClosedFieldType} {n q K : nat} (code : 'I_K -> word n q -> C).
Notation pair := (word n q * word n q)%type.
Notation basis := ('I_q * 'I_q -> 'M[C]_q).
Notation choice := {ffun 'I_n -> 'I_q * 'I_q}.
Let P := projector code.
Let sites := index_enum [finType of 'I_n].

Definition product (outside inside : basis) (T : seq 'I_n) (c : choice) s :=
  (if s \in T then inside else outside) (c s).
Definition expanded_tensor (A : 'I_n -> 'M[C]_q) :=
  expanded (index_enum _) (fun e : pair => tensor A e.1 e.2).

Lemma element_between E :
  element code E =2 between code (index_enum _) (fun e : pair => E e.1 e.2) fst snd code.
Proof. by move=> i j; rewrite /element pair_big. Qed.

Lemma sum_over_products outside inside f (monomial : pair -> pair -> C) :
  \sum_(T <- subsets sites) \sum_c
    f (size T) * expanded_tensor (product outside inside T c) monomial =
  \sum_(t : pair * pair) monomial t.1 t.2 *
    graded sites (fun s => kernel outside (t.1.1 s) (t.1.2 s) (t.2.1 s) (t.2.2 s))
                 (fun s => kernel inside (t.1.1 s) (t.1.2 s) (t.2.1 s) (t.2.2 s)) f.
Proof.
under [RHS]eq_bigr do rewrite gradedE ?index_enum_uniq // mulr_sumr.
rewrite [RHS]exchange_big; apply: eq_bigr => T _ /=.
under eq_bigr do rewrite /expanded_tensor /expanded pair_big mulr_sumr /=.
rewrite exchange_big; apply: eq_bigr => t _ /=.
rewrite -mulr_sumr -mulr_suml [RHS]mulrCA [_ * monomial _ _]mulrC; congr (_ * (_ * _)).
rewrite [RHS](eq_bigr (fun s => kernel (if s \in T then inside else outside)
  (t.1.1 s) (t.1.2 s) (t.2.1 s) (t.2.2 s))) => [|s _]; last by case: ifP.
by rewrite bigA_distr_bigA; apply: eq_bigr => c _; rewrite rmorph_prod -big_split.
Qed.

(* The same sums over the subsets of the kernels `one` and `swap`, to which all three reduce *)
Definition unitary_form (f : nat -> C) :=
  \sum_(t : pair * pair) P t.1.1 t.1.2 * P t.2.2 t.2.1 *
    graded sites (fun s => (t.1.1 s == t.1.2 s)%:R * (t.2.1 s == t.2.2 s)%:R)
                 (fun s => (t.1.1 s == t.2.1 s)%:R * (t.1.2 s == t.2.2 s)%:R) f.

Lemma size_sites : size sites = n.
Proof. by rewrite /sites -[RHS]card_ord cardT enumT [index_enum _]unlock. Qed.

Lemma graded_unitary (x y z w : word n q) f :
  graded sites (fun s => kernel (fun=> 1%:M) (x s) (y s) (z s) (w s))
               (fun s => kernel traceless (x s) (y s) (z s) (w s)) (entries f) =
  graded sites (fun s => (x s == z s)%:R * (y s == w s)%:R)
               (fun s => (x s == y s)%:R * (z s == w s)%:R)
               (entries (unitary_basis n (Z.of_nat q) f)) :> C.
Proof.
rewrite graded_mirrored /unitary_basis -[X in sheared _ _ _ X (mirrored X _)]size_sites.
apply: graded_sheared => s; rewrite ?of_ZN of_ZM of_Z_nat ?kernel_identity //.
by rewrite kernel_traceless mulNr.
Qed.

Let error_of := product (fun=> 1%:M) traceless.

Lemma sum_of_a f : \sum_(T <- subsets sites) \sum_c
    entries f (size T) * form_a (element code (tensor (error_of T c))) =
  unitary_form (entries (mirrored n (unitary_basis n (Z.of_nat q) f))).
Proof.
under eq_bigr do under eq_bigr do rewrite (form_aE _ _ _ _ _ _ (element_between _)).
rewrite sum_over_products; apply: eq_bigr => t _.
by rewrite graded_unitary graded_mirrored size_sites.
Qed.

Lemma sum_of_b f : \sum_(T <- subsets sites) \sum_c
    entries f (size T) * form_b (element code (tensor (error_of T c))) =
  unitary_form (entries (unitary_basis n (Z.of_nat q) f)).
Proof.
under eq_bigr do under eq_bigr do rewrite (form_bE _ _ _ _ _ _ (element_between _)).
pose h (t : pair * pair) := ((t.1.1, t.2.1), (t.1.2, t.2.2)).
rewrite sum_over_products (reindex_inj (@inv_inj _ h _)) => [|[[? ?] [? ?]]] //.
by apply: eq_bigr => t _; rewrite graded_unitary.
Qed.

Lemma shadows_ge0 f : (forall w, (w <= n)%N -> (0 <=? nth Z0 f w)%ZZ) ->
  0 <= unitary_form (entries (shadow_basis n f)).
Proof.
move=> f_ge0; pose A := product (symmetrized 1) (symmetrized (-1)).
have: 0 <= \sum_(T <- subsets sites) \sum_c entries f (size T) *
    expanded_tensor (A T c) (fun e f => P e.1 f.1 * P e.2 f.2).
  rewrite big_seq; apply: sumr_ge0 => T /subsets_subseq/size_subseq; rewrite size_sites => small.
  by apply: sumr_ge0 => c _; rewrite mulr_ge0 ?of_Z_ge0 ?f_ge0 //; apply: shadow_ge0.
pose h (t : pair * pair) := ((t.1.1, t.2.2), (t.1.2, t.2.1)).
rewrite sum_over_products (reindex_inj (h := h)); last first.
  by move=> [[? ?] [? ?]] [[? ?] [? ?]] [-> -> -> ->].
congr (0 <= _); apply: eq_bigr => t _; rewrite /h /=; congr (_ * _).
set one := fun s => _%:R * _; set swap := fun s => _%:R * _.
rewrite graded_mirrored (@graded_sheared _ _ 4 (-2) 2 _ one (fun s => swap s + one s)); first last.
- move=> s; rewrite kernel_symmetrized ?conjC1 // !(eq_sym (t.2.2 s)) -/(one s) -/(swap s).
  by rewrite -[of_Z 2]/(2%:R); ring.
- move=> s; rewrite kernel_symmetrized ?rmorphN1 // !(eq_sym (t.2.2 s)) -/(one s) -/(swap s).
  by rewrite -[of_Z 4]/(4%:R) -[of_Z (-2)]/(- 2%:R); ring.
rewrite graded_mirrored (@graded_sheared _ _ 1 1 1 _ swap one) => [|s|s]; rewrite ?mul1r //.
by rewrite graded_mirrored size_sites.
Qed.

Lemma element_of_identity A i j : (forall s, A s = 1%:M) ->
  element code (tensor A) i j = \sum_x (code i x)^* * code j x.
Proof.
move=> trivial; apply: eq_bigr => x _.
rewrite (bigD1 x) //= [X in _ + X]big1 => [|y other].
  by rewrite /tensor big1 ?mulr1 ?addr0 // => s _; rewrite trivial mxE eqxx.
have /existsP[s differs] : [exists s, x s != y s].
  by rewrite -negb_forall; apply: contra other => /forallP same; apply/eqP/ffunP => s;
    apply/esym/eqP.
by rewrite /tensor (bigD1 s) //= trivial mxE (negbTE differs) !(mul0r, mulr0).
Qed.

Lemma error_status d (pure : bool) T c :
  distance_at_least d code -> (pure -> pure_below d code) ->
  has_status (qudit_status d pure (size T)) (element code (tensor (error_of T c))).
Proof.
move=> distance purity; rewrite /qudit_status; case: ifP => // small.
have light : (weight (error_of T c) < d)%N.
  apply: leq_ltn_trans small; apply: leq_trans (card_size T); apply/subset_leq_card/subsetP => s.
  by rewrite inE /error_of /product; case: ifP; rewrite ?eqxx.
case: ifP => [/andP[/purity zero]|_]; last exact: distance.
case: T {small} light => // s T light _; apply: zero light _.
by exists s; rewrite /error_of /product mem_head trace_traceless.
Qed.

Lemma no_qudit_code d (pure : bool) bound ray :
  valid_qudit_ray n q d pure bound ray -> (0 < K)%N -> qudit_dimension ray = Z.of_nat K ->
  isometry code -> distance_at_least d code -> (pure -> pure_below d code) -> False.
Proof.
case: ray => k a b s /and4P[q_gt0 _ strict /allP checks] K_gt0 /= kE orthonormal distance purity.
have listed w : (w <= n)%N -> w \in iota 0 n.+1 by rewrite mem_iota.
subst k; have {listed}{}checks w small := and3P (checks w (listed w small)).
pose term T c := entries a (size T) * form_a (element code (tensor (error_of T c)))
               + entries b (size T) * form_b (element code (tensor (error_of T c))).
have term_ge0 T c : T \in subsets sites -> 0 <= term T c.
  move/subsets_subseq/size_subseq; rewrite size_sites => /checks[signs _ _].
  by apply: admissible_ge0 signs _ => //; apply: error_status.
have: 0 < \sum_(T <- subsets sites) \sum_c term T c + unitary_form (entries (shadow_basis n s)).
  apply: ltr_paddr; first by apply: shadows_ge0 => w /checks[].
  rewrite (big_rem _ (subsets_nil _)) /=; apply: ltr_paddr.
    by rewrite big_seq; apply: sumr_ge0 => T /mem_rem ?; apply: sumr_ge0 => c _; apply: term_ge0.
  rewrite (bigD1 [ffun=> (Ordinal q_gt0, Ordinal q_gt0)]) //=; apply: ltr_paddr.
    by apply: sumr_ge0 => c _; apply/term_ge0/subsets_nil.
  by apply: identity_gt0 (oner_neq0 _) _ => // i j; rewrite mul1r element_of_identity.
under eq_bigr do rewrite big_split.
rewrite big_split /= sum_of_a sum_of_b -!big_split big1 ?ltxx // => t _ /=.
have sum r u v (f g : nat -> C) :
    graded r u v f + graded r u v g = graded (I := [eqType of 'I_n]) r u v (fun j => f j + g j).
  by elim: r f g => //= i r IH f g; rewrite -!IH; ring.
rewrite -!mulrDr !sum (@eq_graded _ _ _ _ _ _ (fun=> 0)) ?graded0 ?mulr0 // size_sites.
by move=> w /checks[_ _ /Z.eqb_eq zero]; rewrite -!of_ZD zero.
Qed.
End QuditRays.

Theorem qudit_bound {n q d bound} pure ray : valid_qudit_ray n q d pure bound ray ->
  forall (C : numClosedFieldType) K (code : 'I_K -> word n q -> C),
  isometry code -> distance_at_least d code ->
  assuming pure (pure_below d code) (N.of_nat K <= bound)%num.
Proof.
move=> valid C K code orthonormal distance; apply: assumingP => purity.
apply: (@bound_by_exclusion (qudit_dimension ray)) => [|k k_gt0 smaller kE].
  by case: ray valid => k a b s /and4P[].
apply: (no_qudit_code (subcode smaller code) _ _ _ _ valid) => //.
- exact: subcode_isometry.
- by move=> A /distance; apply: subcode_detects.
- by move=> /purity zero A light traceless; apply/subcode_vanishes/zero.
Qed.
