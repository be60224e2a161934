(* An irrep of SU(q) from integers, and the checks that tie it to the group.

   Basis vector i is given the squared length `norm i`. An entry (i, j, x) of a sparse matrix stands
   for x |i><j| in these longer vectors. So adjoints are transposes, and no root is ever computed.
   The generators are sparse matrices over one denominator. *)
From MacWilliams Require Export Irreps Sparse.

Definition position := (N * N)%type.
Definition sparse := seq (position * Z).
Definition entry (i j : N) (x : Z) : position * Z := (i, j, x).
Definition hash (p : position) := N.add (N.mul 64 p.1) p.2.
Definition transposed (X : sparse) : sparse := [seq (e.1.2, e.1.1, e.2) | e <- X].

Record representation :=
  Representation {norms : seq Z; denominator : Z; generators : seq (seq sparse)}.

(* `multiple` times `result` is a combination of generators, applied to what is known already. *)
Record source := Source {coefficient : Z; from_row : nat; from_column : nat; earlier : nat}.
Record step := Step {multiple : Z; sources : seq source; result : sparse}.

Section Computation.
Context (q : nat) (r : representation).
Implicit Types X Y : sparse.

Definition norm (i : N) := nth Z0 (norms r) i.
Definition generator a b : sparse := nth [::] (nth [::] (generators r) a) b.
Definition times X Y : sparse :=
  flatten [seq [seq (e.1.1, f.1.2, e.2 * norm e.1.2 * f.2)%ZZ | f <- Y & N.eqb e.1.2 f.1.1]
          | e <- X].
Definition applied a b X := times (generator a b) X.
Definition commuted a b X := applied a b X ++ scaled (-1) (times X (generator a b)).
Definition identity : sparse :=
  [seq entry (bin_of_nat i) (bin_of_nat i) (denominator r / norm (bin_of_nat i))
  | i <- iota 0 (size (norms r))].
Definition for_units (P : nat -> nat -> bool) := all (fun a => all (P a) (iota 0 q)) (iota 0 q).

Definition is_highest (move : nat -> nat -> sparse -> sparse) (w : seq int) X :=
  (size w == q) && for_units (fun a b => if (b < a)%N then true else
    equal hash (move a b X) (if a == b then scaled (denominator r * Z_of_int w`_a) X else [::])).

Fixpoint follows (move : nat -> nat -> sparse -> sparse) known steps :=
  if steps is Step c sources X :: rest then
    let moved s := move (from_row s) (from_column s) (nth [::] known (earlier s)) in
    [&& (0 <? c)%ZZ, all (fun s => (from_row s < q) && (from_column s < q))%N sources,
        equal hash (scaled c X) (flatten [seq scaled (coefficient s) (moved s) | s <- sources])
      & follows move (rcons known X) rest]
  else true.

Definition basis_vector i : sparse := [:: entry (bin_of_nat i) 0 1].

Definition valid_norms N :=
  [&& size (norms r) == N, (0 <? denominator r)%ZZ
    & all (fun g => (0 <? g)%ZZ && (denominator r / g * g =? denominator r)%ZZ) (norms r)].

Definition valid_irrep N w steps :=
  [&& valid_norms N, (0 < N)%N,
      for_units (fun a b => for_units (fun c d => equal hash (commuted a b (generator c d))
        (scaled (denominator r) ((if b == c then generator a d else [::])
                                 ++ scaled (-1) (if d == a then generator c b else [::]))))),
      for_units (fun a b => equal hash (transposed (generator a b)) (generator b a)),
      is_highest applied w (basis_vector 0), follows applied [:: basis_vector 0] steps
    & all (fun i => basis_vector i \in basis_vector 0 :: map result steps) (iota 0 N)].

Lemma for_unitsP {P} : for_units P -> forall a b : 'I_q, P a b.
Proof.
by move=> /allP holds a b; apply: (allP (holds a _)); rewrite mem_iota ltn_ord.
Qed.
End Computation.

Section Subspaces.
Context {C : numClosedFieldType} {q : nat} {V : lmodType C} {act : 'I_q -> 'I_q -> V -> V}.
Context {seed : V -> Prop} {v : V} (some : generated act seed v).

Lemma generated0 : generated act seed 0.
Proof. by rewrite -(addNr v) -scaleN1r; apply: by_sum. Qed.

Lemma generated_scale c u : generated act seed u -> generated act seed (c *: u).
Proof. by move=> has_u; rewrite -[c *: u]addr0; apply: by_sum generated0. Qed.

Lemma generated_sum (I : Type) (s : seq I) (P : pred I) F :
  (forall i, P i -> generated act seed (F i)) -> generated act seed (\sum_(i <- s | P i) F i).
Proof.
apply: big_ind => [|u u' ? ?]; first exact: generated0.
by rewrite -[u]scale1r; apply: by_sum.
Qed.
End Subspaces.

(* The checks are sound for any action that `move` computes. *)
Section Actions.
Context {C : numClosedFieldType} {q : nat} {r : representation} {V : lmodType C}.
Context {act : 'I_q -> 'I_q -> V -> V} {meaning : position -> V}.
Context {move : nat -> nat -> sparse -> sparse}.
Notation val := (value meaning).
Context (positive : (0 <? denominator r)%ZZ).
Context (moveE : forall (a b : 'I_q) X, val (move a b X) = of_Z (denominator r) *: act a b (val X)).

Lemma is_highestP w X : is_highest q r move w X -> highest act w (val X).
Proof.
have cancel := @scalerI _ V _ (lt0r_neq0 (of_Z_gt0 _ positive)).
case/andP=> /eqP size_w /for_unitsP holds; split=> // [a b less|a]; apply: cancel.
  have := holds a b; rewrite ltnNge (ltnW less) ltn_eqF //= -moveE => /value_equal->.
  by rewrite value_nil scaler0.
have := holds a a; rewrite ltnn eqxx -moveE => /value_equal->.
by rewrite value_scaled of_ZM of_Z_int scalerA.
Qed.

Lemma followsP seed top steps : follows q move [:: top] steps -> generated act seed (val top) ->
  forall X, X \in top :: map result steps -> generated act seed (val X).
Proof.
move=> valid some; have: forall X, X \in [:: top] -> generated act seed (val X).
  by move=> X /[!inE] /eqP->.
rewrite -[top :: map _ _]cat1s; elim: steps [:: top] valid => [|[c sources X] steps IH] known /=.
  by rewrite cats0.
case/and4P=> /(@of_Z_gt0 C)/lt0r_neq0 c_neq0 units /(value_equal _ meaning) XE valid old.
rewrite -cat_rcons; apply: IH valid _ => Y; rewrite mem_rcons inE => /predU1P[->|/old//].
rewrite -[val X](scalerK c_neq0) -value_scaled {}XE; apply: (generated_scale some).
elim: sources units => [_|s sources IH /andP[/andP[a b] /IH rest]] /=.
  by rewrite value_nil; apply: generated0 some.
rewrite value_cat value_scaled (moveE (Ordinal a) (Ordinal b)) scalerA.
apply: by_sum rest; apply: by_action.
have [inside|outside] := ltnP (earlier s) (size known); first exact/old/mem_nth.
by rewrite nth_default // value_nil; apply: generated0 some.
Qed.
End Actions.

Section Matrices.
Context (C : numClosedFieldType) (q N : nat) (r : representation).
Implicit Types X Y : sparse.

Definition length i : C := sqrtC (of_Z (norm r i)).
Definition ket (i : BinNums.N) : 'cV[C]_N := \col_x ((x == i :> nat)%:R * length i).
Definition dyad (p : position) := ket p.1 *m (ket p.2)^T.
Notation mat := (value dyad).
Definition rho (a b : 'I_q) := (of_Z (denominator r))^-1 *: mat (generator r a b).

Lemma matE X x y : mat X x y = \sum_(e <- X) of_Z e.2 * (ket e.1.1 x 0 * ket e.1.2 y 0).
Proof. by rewrite summxE; apply: eq_bigr => e _; rewrite 2!mxE big_ord1 [_^T _ _]mxE. Qed.

Hypothesis valid : valid_norms r N.

Let size_norms : size (norms r) = N. Proof. by case/and3P: valid => /eqP. Qed.
Let positive : (0 <? denominator r)%ZZ. Proof. by case/and3P: valid. Qed.

Lemma denominator_neq0 : of_Z (denominator r) != 0 :> C.
Proof. exact/lt0r_neq0/of_Z_gt0. Qed.

Lemma norm_divides (i : BinNums.N) : (i < N)%N ->
  (0 <? norm r i)%ZZ && (denominator r / norm r i * norm r i =? denominator r)%ZZ.
Proof. by case/and3P: valid => /eqP<- _ /all_nthP; apply. Qed.

Lemma length_square i : length i * length i = of_Z (norm r i).
Proof. by rewrite -expr2 sqrtCK. Qed.

Lemma ket_real i x : (ket i x 0)^* = ket i x 0.
Proof.
rewrite mxE; case: eqP => [same|_]; last by rewrite mul0r conjC0.
have /andP[/(@of_Z_gt0 C)/ltW ? _] :=
  norm_divides i (leq_trans (eq_leq (f_equal S (esym same))) (ltn_ord x)).
by rewrite mul1r geC0_conj // sqrtC_ge0.
Qed.

Lemma bracket i j : (ket i)^T *m ket j = (if N.eqb i j then of_Z (norm r i) else 0)%:M.
Proof.
apply/matrixP => x y; rewrite !ord1 !mxE eqxx mulr1n; under eq_bigr do rewrite !mxE mulrACA.
rewrite -mulr_suml; case: N.eqb_spec => [<-|other]; last first.
  rewrite big1 ?mul0r // => z _; case: eqP => [->|]; rewrite ?mul0r //.
  by case: eqP => [/(can_inj nat_of_binK)|] //; rewrite mulr0.
rewrite length_square; have [inside|outside] := ltnP i N; last first.
  by rewrite /norm nth_default ?size_norms // mulr0.
rewrite (bigD1 (Ordinal inside)) //= eqxx big1 ?addr0 ?mul1r // => z.
by rewrite -val_eqE => /negbTE->; rewrite mul0r.
Qed.

Lemma mat_times X Y : mat (times r X Y) = mat X *m mat Y.
Proof.
rewrite /value big_flatten big_map mulmx_suml; apply: eq_bigr => e _ /=.
rewrite big_map big_filter big_mkcond mulmx_sumr; apply: eq_bigr => f _ /=.
rewrite -scalemxAl -scalemxAr /dyad mulmxA -(mulmxA (ket _)) bracket mul_mx_scalar -scalemxAl.
case: ifP => _; rewrite ?scale0r ?scaler0 // !scalerA !of_ZM /=.
by rewrite mulrAC mulrA.
Qed.

Lemma mat_identity : mat (identity r) = (of_Z (denominator r))%:M.
Proof.
apply/matrixP => x y; rewrite matE big_map size_norms -[X in iota _ X]subn0 big_mkord (bigD1 x) //=.
rewrite big1 => [|z]; rewrite !mxE bin_of_natK; last first.
  by rewrite eq_sym -val_eqE => /negbTE->; rewrite !mul0r mulr0.
have /andP[_ /Z.eqb_eq {2}<-] :=
  norm_divides (bin_of_nat x) (leq_trans (eq_leq (f_equal S (bin_of_natK x))) (ltn_ord x)).
rewrite eqxx val_eqE eq_sym of_ZM -length_square.
by case: eqP => _; rewrite ?mul1r ?mul0r ?mulr0 addr0.
Qed.

Lemma mat_generator (a b : 'I_q) : mat (generator r a b) = of_Z (denominator r) *: rho a b.
Proof. by rewrite scalerKV ?denominator_neq0. Qed.

Lemma mat_commuted (a b : 'I_q) X :
  mat (commuted r a b X) = of_Z (denominator r) *: on_operators rho a b (mat X).
Proof.
rewrite value_cat value_scaled !mat_times mat_generator -[of_Z (-1)]/(-1) scaleN1r.
by rewrite -scalemxAl -scalemxAr scalerBr.
Qed.

Theorem rho_irrep w steps : valid_irrep q r N w steps -> unitary_irrep rho w.
Proof.
case/and5P=> _ N_gt0 /for_unitsP relations /for_unitsP unitary /and3P[top derived /allP complete].
have cancel := @scalerI _ [lmodType C of 'M[C]_N] _ denominator_neq0; split.
- move=> a b c d; apply: (cancel); apply: (cancel).
  have /(value_equal _ dyad) := for_unitsP _ (relations a b) c d.
  rewrite mat_commuted value_scaled value_cat value_scaled -[of_Z (-1)]/(-1) scaleN1r !val_eqE.
  rewrite {1}/on_operators mat_generator -scalemxAl -scalemxAr -scalerBr => ->; congr (_ *: _).
  by rewrite scalerBr; do 2!case: (_ == _); rewrite ?mat_generator ?value_nil ?scaler0.
- move=> a b x y; rewrite /rho -(value_equal _ dyad _ _ (unitary a b)) 2!mxE !matE big_map.
  rewrite rmorphM fmorphV rmorph_sum /= of_Z_real; congr (_ * _); apply: eq_bigr => e _.
  by rewrite !rmorphM of_Z_real !ket_real [ket _ _ _ * _]mulrC.
pose column p := dyad p *m ket 0.
have columnE X : value column X = mat X *m ket 0.
  by rewrite mulmx_suml; apply: eq_bigr => e _; rewrite -scalemxAl.
have moveE (a b : 'I_q) X :
    value column (applied r a b X) = of_Z (denominator r) *: on_vectors rho a b (value column X).
  by rewrite !columnE mat_times mat_generator -mulmxA -scalemxAl.
have vectorE (x : 'I_N) : exists2 c, c != 0 & value column (basis_vector x) = c *: delta_mx x 0.
  exists (of_Z (norm r 0) * length (bin_of_nat x)).
    have nonzero (i : BinNums.N) : (i < N)%N -> of_Z (norm r i) != 0 :> C.
      by case/norm_divides/andP=> /(@of_Z_gt0 C)/lt0r_neq0.
    by rewrite mulf_neq0 ?sqrtC_eq0 ?nonzero ?bin_of_natK.
  rewrite /value big_seq1 scale1r /column -mulmxA bracket mul_mx_scalar -scalerA; congr (_ *: _).
  by apply/matrixP => y z; rewrite ord1 !mxE /= bin_of_natK andbT mulrC.
exists (value column (basis_vector 0)); set v := value _ _.
have some : generated (on_vectors rho) (eq v) v by apply: by_seed.
split=> [||u].
- have [c nonzero /matrixP/(_ (Ordinal N_gt0) 0)] := vectorE (Ordinal N_gt0); rewrite -/v => first.
  by apply: contra_neq nonzero => zero; move: first; rewrite zero !mxE mulr1.
- exact: is_highestP positive moveE _ _ top.
rewrite [u]matrix_sum_delta; apply: (generated_sum some) => x _; rewrite big_ord1.
have [c nonzero xE] := vectorE x; rewrite -[delta_mx _ _](scalerK nonzero) -xE.
do 2!apply: (generated_scale some); apply: (followsP moveE _ _ _ derived some).
by apply: complete; rewrite mem_iota ltn_ord.
Qed.
End Matrices.
