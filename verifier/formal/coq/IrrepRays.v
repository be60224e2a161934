(* A dual ray in an irrep: forms of explicit operators, which cancel in every monomial. *)
From MacWilliams Require Export Generators.

Record multipliers := Times {times_a : Z; times_b : Z}.

(* One copy of a detected sector: its highest operator, the rest of a basis,
   and their multipliers *)
Record copy :=
  Copy {top_weight : seq int; top : sparse; descent : seq step; on_basis : seq multipliers}.

Record irrep_ray := IrrepRay {
  irrep_dimension : Z;
  on_identity : multipliers;
  copies : seq copy;
  others : seq (multipliers * sparse);
  shadows : seq (Z * sparse)}.

Definition copy_terms c := zip (on_basis c) (top c :: map result (descent c)).

(* A monomial is a product of two entries of the projector. *)
Definition monomial := (position * position)%type.
Definition monomial_hash (m : monomial) := N.add (N.mul 4096 (hash m.1)) (hash m.2).
Definition ordered (m : monomial) := if N.leb (hash m.1) (hash m.2) then m else (m.2, m.1).
Definition monomial_a (e f : position) : monomial := ((e.1, e.2), (f.2, f.1)).
Definition monomial_b (e f : position) : monomial := ((e.1, f.1), (f.2, e.2)).
Definition monomial_shadow (e f : position) : monomial := ((e.1, f.1), (e.2, f.2)).

Definition add_form (kind : position -> position -> monomial) c (X : sparse) sum :=
  if (c =? 0)%ZZ then sum else
  foldr (fun e => let d := (e.2 * c)%ZZ in
    collect monomial_hash [seq (ordered (kind e.1 f.1), f.2 * d)%ZZ | f <- X]) sum X.
Definition add_term (t : multipliers * sparse) sum :=
  add_form monomial_a (times_a t.1) t.2 (add_form monomial_b (times_b t.1) t.2 sum).
Definition add_shadow (t : Z * sparse) := add_form monomial_shadow t.1 t.2.

Definition valid_irrep_ray q r (sectors : pred (seq int)) (pure : bool) bound ray :=
  let: IrrepRay k first copies others shadows := ray in
  let allowed status (t : multipliers * sparse) :=
    admissible k status (times_a t.1) (times_b t.1) in
  let terms := (first, identity r) :: flatten (map copy_terms copies) ++ others in
  [&& excludes k bound, (0 <? k * times_a first + times_b first)%ZZ,
      all (fun c => [&& sectors (top_weight c), (0 < depth (top_weight c))%N,
                        is_highest q r (commuted r) (top_weight c) (top c),
                        follows q (commuted r) [:: top c] (descent c)
                      & all (allowed (if pure then Vanishing else Detected)) (copy_terms c)])
        copies,
      all (allowed Arbitrary) others, all (fun t => 0 <=? t.1)%ZZ shadows
    & is_zero (foldr add_term (foldr add_shadow Empty shadows) terms)].

Section IrrepRays.
Context {C : numClosedFieldType} {q N K : nat} {r : representation} (code : 'I_K -> 'I_N -> C).
Hypothesis valid : valid_norms r N.
Notation mat := (value (dyad C N r)).
Notation rho := (rho C q N r).

Let u i a := \sum_x code i x * ket C N r a x 0.
Let entries (m : monomial) : C^o := projector u m.1.1 m.1.2 * projector u m.2.1 m.2.2.
Let total t : C := value entries (contents t).
Let form (t : multipliers * sparse) :=
  of_Z (times_a t.1) * form_a (element code (mat t.2))
  + of_Z (times_b t.1) * form_b (element code (mat t.2)).

Lemma element_sparse (X : sparse) :
  element code (mat X) =2 between u X (fun e => of_Z e.2) (fun e => e.1.1) (fun e => e.1.2) u.
Proof.
move=> i j; rewrite /element pair_big /=; under eq_bigr do rewrite matE mulr_sumr mulr_suml.
rewrite exchange_big; apply: eq_bigr => e _ /=.
rewrite rmorph_sum mulr_suml big_distrlr pair_big; apply: eq_bigr => xy _ /=.
by rewrite rmorphM ket_real //; algebra.
Qed.

Lemma total_form kind c (X : sparse) sum : total (add_form kind c X sum) =
  of_Z c * expanded X (fun e => of_Z e.2) (fun e f => entries (kind e.1 f.1)) + total sum.
Proof.
rewrite /add_form /expanded; case: Z.eqb_spec => [->|_]; first by rewrite mul0r add0r.
elim: {2 3}X => [|e Y IH]; first by rewrite big_nil mulr0 add0r.
rewrite big_cons mulrDr -addrA -IH /total value_collect; congr (_ + _).
rewrite /value big_map mulr_sumr; apply: eq_bigr => f _; rewrite of_Z_real /= !of_ZM.
have -> m : entries (ordered m) = entries m by rewrite /ordered; case: ifP => // _; apply: mulrC.
by rewrite -[_ *: _]/(_ * _ : C); move: (entries _ : C) => x; ring.
Qed.

Lemma total_term t sum : total (add_term t sum) = form t + total sum.
Proof.
rewrite !total_form addrA /form.
by rewrite (form_aE _ _ _ _ _ _ (element_sparse _)) (form_bE _ _ _ _ _ _ (element_sparse _)).
Qed.

Lemma element_scalar c : isometry code ->
  forall i j, element code (c%:M : 'M_N) i j = c * (i == j)%:R.
Proof.
move=> orthonormal i j; rewrite -orthonormal mulr_sumr; apply: eq_bigr => x _.
rewrite (bigD1 x) //= big1 => [|y]; first by rewrite mxE eqxx addr0 mulrA [c * _]mulrC.
by rewrite mxE eq_sym => /negbTE->; rewrite mulr0 mul0r.
Qed.

Lemma no_irrep_code sectors (pure : bool) bound ray :
  valid_irrep_ray q r sectors pure bound ray -> (0 < K)%N -> irrep_dimension ray = Z.of_nat K ->
  isometry code -> detects_sectors rho sectors code -> (pure -> pure_on_sectors rho sectors code) ->
  False.
Proof.
case: ray => k first copies others shadows /and5P[_ strict detected arbitrary /andP[signs zero]].
move=> K_gt0 kE orthonormal detection purity; rewrite /= in kE; subst k.
suff: 0 < (0 : C) by rewrite ltxx.
rewrite -{2}(value_zero entries _ zero) -/(total _) [foldr _ _ (_ :: _)]/= total_term {zero}.
apply: ltr_paddr; last first.
  apply: identity_gt0 (denominator_neq0 C _ _ valid) _ => //.
  by rewrite [(_, _).2]/= mat_identity //; apply: element_scalar.
rewrite foldr_cat; elim: copies detected => [_|c copies IH /andP[copy /IH {}IH]] /=.
  elim: others arbitrary => [_|t others IH /andP[allowed /IH ?]] /=; last first.
    by rewrite total_term addr_ge0 //; apply: admissible_ge0 allowed _.
  elim: shadows signs => [_|t shadows IH /andP[sign /IH ?]] /=; first by rewrite /total value_nil.
  by rewrite total_form addr_ge0 // mulr_ge0 ?of_Z_ge0 //; apply: (shadow_ge0 u).
case/and5P: copy => listed deep is_top derived; have [_ positive _] := and3P valid.
have moveE := mat_commuted C q N r valid; have {}is_top := is_highestP positive moveE _ _ is_top.
have errors (S : pred (seq int)) X :
    S (top_weight c) -> X \in top c :: map result (descent c) -> error rho S (mat X).
  by move=> ?; apply: (followsP moveE _ _ _ derived); apply: by_seed; exists (top_weight c).
rewrite foldr_cat /copy_terms.
elim: (on_basis c) (_ :: _) errors => [|m ms next] [|X Xs] //= errors /andP[allowed rest].
rewrite total_term addr_ge0 //; last first.
  by apply: next rest => S Y ? later; apply: errors; rewrite // inE later orbT.
apply: (admissible_ge0 (if pure then Vanishing else Detected)) allowed _ => //.
case: ifP => [/purity|_]; [apply | apply: detection]; apply: errors (mem_head _ _) => //.
by rewrite listed.
Qed.
End IrrepRays.

Theorem irrep_bound {q N w sectors bound} pure r steps ray :
  valid_irrep q r N w steps && valid_irrep_ray q r sectors pure bound ray ->
  forall C : numClosedFieldType, exists rho : 'I_q -> 'I_q -> 'M[C]_N, unitary_irrep rho w /\
  forall K (code : 'I_K -> 'I_N -> C), isometry code -> detects_sectors rho sectors code ->
  assuming pure (pure_on_sectors rho sectors code) (N.of_nat K <= bound)%num.
Proof.
case/andP=> irrep valid C; have /andP[norms _] := irrep.
exists (rho C q N r); split=> [|K code orthonormal detection]; first exact: rho_irrep irrep.
apply: assumingP => purity.
apply: (@bound_by_exclusion (irrep_dimension ray)) => [|k k_gt0 smaller kE].
  by case: ray valid => ? ? ? ? ? /andP[].
apply: (no_irrep_code (subcode smaller code) norms _ _ _ _ valid) => //.
- exact: subcode_isometry.
- by move=> E /detection; apply: subcode_detects.
- by move=> /purity zero E /zero; apply: subcode_vanishes.
Qed.
