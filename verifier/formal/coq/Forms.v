(* Three quadratic forms in a code's projector, and their signs. For an operator X,
     form_a = |Tr XP|^2,   form_b = Tr X'PXP,
   and the shadow is form_b between P and its conjugate.
   A proof is a combination of them that is positive on every code, but zero as a polynomial. *)
From MacWilliams Require Export Codes.
From mathcomp Require Export ssrZ zify ring.
Export Order.TTheory.
Delimit Scope Z_scope with ZZ.

(* An identity of commutative rings, in which conjugates are unknowns of their own *)
Ltac algebra := rewrite /=; do ?[move: (_^* ) => ?]; ring.

Section Integers.
Context {C : numClosedFieldType}.

Definition of_Z (z : Z) : C := (int_of_Z z)%:~R.

Lemma of_Z0 : of_Z Z0 = 0. Proof. by []. Qed.
Lemma of_Z1 : of_Z 1%ZZ = 1. Proof. by []. Qed.
Lemma of_ZD x y : of_Z (x + y)%ZZ = of_Z x + of_Z y.
Proof. by rewrite /of_Z -intrD; congr (_%:~R); lia. Qed.
Lemma of_ZN x : of_Z (- x)%ZZ = - of_Z x.
Proof. by rewrite /of_Z -mulrNz; congr (_%:~R); lia. Qed.
Lemma of_ZM x y : of_Z (x * y)%ZZ = of_Z x * of_Z y.
Proof. by rewrite /of_Z -intrM; congr (_%:~R); lia. Qed.
Lemma of_Z_int x : of_Z (Z_of_int x) = x%:~R.
Proof. by rewrite /of_Z Z_of_intK. Qed.
Lemma of_Z_nat k : of_Z (Z.of_nat k) = k%:R.
Proof. by rewrite /of_Z pmulrn; congr (_%:~R); lia. Qed.
Lemma of_Z_ge0 x : (0 <=? x)%ZZ -> 0 <= of_Z x.
Proof. by rewrite ler0z; lia. Qed.
Lemma of_Z_gt0 x : (0 <? x)%ZZ -> 0 < of_Z x.
Proof. by rewrite ltr0z; lia. Qed.
Lemma of_Z_real x : (of_Z x)^* = of_Z x.
Proof. exact: rmorph_int. Qed.
End Integers.
Arguments of_Z : simpl never.

(* What is known of an operator X, and the combinations a * form_a + b * form_b that cannot then be
   negative on a code of dimension k. *)
Variant status := Arbitrary | Detected | Vanishing.

Definition admissible k status a b :=
  match status with
  | Arbitrary => (0 <=? b)%ZZ && (0 <=? k * a + b)%ZZ
  | Detected => (0 <=? k * a + b)%ZZ
  | Vanishing => true
  end.

Section Signs.
Context {C : numClosedFieldType} {K : nat}.
Implicit Types m : 'I_K -> 'I_K -> C.

Definition form_a m := (\sum_i m i i)^* * \sum_i m i i.
Definition form_b m := \sum_i \sum_j (m i j)^* * m i j.

Lemma square_ge0 (z : C) : 0 <= z^* * z.
Proof. by rewrite mulrC mul_conjC_ge0. Qed.

Lemma form_b_ge0 m : 0 <= form_b m.
Proof. by do 2!apply: sumr_ge0 => ? _; apply: square_ge0. Qed.

Lemma cauchy_schwarz m : (0 < K)%N -> form_a m <= K%:R * form_b m.
Proof.
move=> K_gt0; rewrite /form_a; set t := \sum_i m i i.
apply: (@le_trans _ _ (K%:R * \sum_i (m i i)^* * m i i)); last first.
  rewrite ler_wpmul2l ?ler0n //; apply: ler_sum => i _.
  by rewrite (bigD1 i) //= ler_addl sumr_ge0 // => j _; apply: square_ge0.
rewrite -subr_ge0 -(@pmulr_rge0 _ K%:R) ?ltr0n //.
have: 0 <= \sum_i (K%:R * m i i - t)^* * (K%:R * m i i - t).
  by apply: sumr_ge0 => i _; apply: square_ge0.
rewrite (eq_bigr (fun i => K%:R * K%:R * ((m i i)^* * m i i) + (- K%:R * t) * (m i i)^*
                           + (- K%:R * t^* ) * m i i + t^* * t)) => [|i _]; last first.
  by rewrite rmorphB rmorphM conjC_nat; move: K%:R => k; algebra.
rewrite !big_split /= sumr_const card_ord -!mulr_sumr -rmorph_sum -/t -[_ * t *+ K]mulr_natl.
by congr (0 <= _); move: K%:R => k; algebra.
Qed.

Lemma forms_of_scalar m c a b : (forall i j, m i j = c * (i == j)%:R) ->
  a * form_a m + b * form_b m = (K%:R * a + b) * (K%:R * (c^* * c)).
Proof.
move=> multiple; rewrite /form_a /form_b.
rewrite (eq_bigr (fun=> c)) => [|i _]; last by rewrite multiple eqxx mulr1.
rewrite [X in b * X](eq_bigr (fun=> c^* * c)) => [|i _]; last first.
  rewrite (bigD1 i) //= big1 => [|j]; first by rewrite multiple eqxx mulr1 addr0.
  by rewrite multiple eq_sym => /negbTE->; rewrite !mulr0.
rewrite !sumr_const card_ord -[c *+ K]mulr_natl -[_ * c *+ K]mulr_natl rmorphM conjC_nat.
by move: K%:R => k; algebra.
Qed.

Definition has_status status m :=
  match status with
  | Arbitrary => True
  | Detected => exists c, forall i j, m i j = c * (i == j)%:R
  | Vanishing => forall i j, m i j = 0
  end.

Lemma admissible_ge0 status a b m : (0 < K)%N ->
  admissible (Z.of_nat K) status a b -> has_status status m ->
  0 <= of_Z a * form_a m + of_Z b * form_b m.
Proof.
move=> K_gt0; case: status => /=.
- case/andP=> /(@of_Z_ge0 C) b_ge0 /(@of_Z_ge0 C); rewrite of_ZD of_ZM of_Z_nat => sum_ge0 _.
  rewrite -(@pmulr_rge0 _ K%:R) ?ltr0n //.
  have -> : forall k x y a b : C, k * (a * x + b * y) = (k * a + b) * x + b * (k * y - x).
    by move=> *; ring.
  by apply: addr_ge0; apply: mulr_ge0; rewrite ?square_ge0 ?subr_ge0 ?cauchy_schwarz.
- move/(@of_Z_ge0 C); rewrite of_ZD of_ZM of_Z_nat => sum_ge0 [c /forms_of_scalar->].
  by rewrite mulr_ge0 // mulr_ge0 ?ler0n ?square_ge0.
- move=> _ zero; rewrite (@forms_of_scalar _ 0) ?mulr0 // => i j.
  by rewrite zero mul0r.
Qed.

Lemma identity_gt0 a b c m : (0 < K)%N -> (0 <? Z.of_nat K * a + b)%ZZ -> c != 0 ->
  (forall i j, m i j = c * (i == j)%:R) -> 0 < of_Z a * form_a m + of_Z b * form_b m.
Proof.
move=> K_gt0 /(@of_Z_gt0 C); rewrite of_ZD of_ZM of_Z_nat => sum_gt0 c_neq0 /forms_of_scalar->.
by rewrite mulr_gt0 // mulr_gt0 ?ltr0n // mulrC mul_conjC_gt0.
Qed.
End Signs.

(* The forms as polynomials in the entries of the projector, for an operator that is the sum of
   x e * |row e><column e| over the e in r. *)
Section Expansion.
Context {C : numClosedFieldType} {K : nat} {A I : Type}.
Context (u : 'I_K -> A -> C) (r : seq I) (x : I -> C) (row column : I -> A).

Definition projector a b := \sum_i u i a * (u i b)^*.
Definition between (v : 'I_K -> A -> C) i j :=
  \sum_(e <- r) (u i (row e))^* * x e * v j (column e).
Definition expanded (monomial : I -> I -> C) :=
  \sum_(e <- r) \sum_(f <- r) (x e)^* * x f * monomial e f.

Lemma form_aE m : m =2 between u ->
  form_a m = expanded (fun e f => projector (row e) (column e) * projector (column f) (row f)).
Proof.
move=> mE; rewrite /form_a (eq_bigr _ (fun i _ => mE i i)) exchange_big /= rmorph_sum big_distrlr.
apply: eq_bigr => e _; apply: eq_bigr => f _ /=; rewrite [RHS]mulrACA rmorph_sum.
by congr (_ * _); rewrite mulr_sumr; apply: eq_bigr => i _; rewrite ?rmorphM ?conjCK; algebra.
Qed.

Lemma form_b_between v m : m =2 between v -> form_b m =
  expanded (fun e f => projector (row e) (row f) * \sum_j v j (column f) * (v j (column e))^* ).
Proof.
move=> mE; rewrite /form_b pair_big /=.
under eq_bigr do rewrite mE rmorph_sum big_distrlr /=.
rewrite exchange_big; apply: eq_bigr => e _; rewrite exchange_big; apply: eq_bigr => f _ /=.
rewrite big_distrlr pair_big mulr_sumr; apply: eq_bigr => ij _ /=.
by rewrite !rmorphM conjCK; algebra.
Qed.

Lemma form_bE m : m =2 between u ->
  form_b m = expanded (fun e f => projector (row e) (row f) * projector (column f) (column e)).
Proof. exact: form_b_between. Qed.

Lemma shadow_ge0 :
  0 <= expanded (fun e f => projector (row e) (row f) * projector (column e) (column f)).
Proof.
have := form_b_ge0 (between (fun i a => (u i a)^* )).
rewrite (@form_b_between _ _ (fun _ _ => erefl)); congr (0 <= _).
do 2!apply: eq_bigr => ? _; congr (_ * (_ * _)).
by apply: eq_bigr => j _; rewrite conjCK mulrC.
Qed.
End Expansion.

(* The first k codewords are a code with the same properties. *)
Section Subcodes.
Context {C : numClosedFieldType} {basis : finType} {k K : nat}.
Context (smaller : (k <= K)%N) (code : 'I_K -> basis -> C).

Definition subcode i := code (widen_ord smaller i).

Lemma subcode_isometry : isometry code -> isometry subcode.
Proof. by move=> orthonormal i j; apply: orthonormal. Qed.

Lemma subcode_detects E : detects code E -> detects subcode E.
Proof. by case=> c multiple; exists c => i j; apply: multiple. Qed.

Lemma subcode_vanishes E : vanishes_on code E -> vanishes_on subcode E.
Proof. by move=> zero i j; apply: zero. Qed.
End Subcodes.

Definition excludes (dimension : Z) (bound : N) :=
  (0 <? dimension)%ZZ && (dimension <=? Z.of_N bound + 1)%ZZ.

Lemma bound_by_exclusion dimension bound K : excludes dimension bound ->
  (forall k, (0 < k)%N -> (k <= K)%N -> dimension = Z.of_nat k -> False) ->
  (N.of_nat K <= bound)%num.
Proof.
rewrite /excludes => small none; apply/N.le_ngt => large.
by apply: (none (Z.to_nat dimension)); lia.
Qed.

Definition assuming (pure : bool) (purity conclusion : Prop) :=
  if pure then purity -> conclusion else conclusion.

Lemma assumingP (pure : bool) (purity conclusion : Prop) :
  ((pure -> purity) -> conclusion) -> assuming pure purity conclusion.
Proof. by case: pure => [holds ?|holds]; apply: holds. Qed.
