(* The hypotheses about irreps can be met: spin 2 has a pure code of dimension 2 and depth 2.
   Its codewords are (|2> + |-2>)/sqrt 2 and |0>. *)
From MacWilliams Require Export IrrepRays.

(* Vector k has m = 2 - k, and the generators are over the denominator 6. *)
Definition spin_two := Representation [:: 1; 1; 6; 1; 1]%ZZ 6
  [:: [:: [:: entry 0 0 24; entry 1 1 18; entry 2 2 2; entry 3 3 6];
          [:: entry 0 1 12; entry 1 2 6; entry 2 3 6; entry 3 4 12]];
      [:: [:: entry 1 0 12; entry 2 1 6; entry 3 2 6; entry 4 3 12];
          [:: entry 1 1 6; entry 2 2 2; entry 3 3 18; entry 4 4 24]]].
Definition spin_two_steps :=
  [:: Step 12 [:: Source 1 1 0 0] (basis_vector 1); Step 6 [:: Source 1 1 0 1] (basis_vector 2);
      Step 36 [:: Source 1 1 0 2] (basis_vector 3); Step 12 [:: Source 1 1 0 3] (basis_vector 4)].

Section SpinTwo.
Context (C : numClosedFieldType).
Let J := rho C 2 5 spin_two.
Let up : 'I_2 := ord0.
Let down : 'I_2 := ord_max.
Let raising := J up down.

Lemma spin_two_irrep : unitary_irrep J [:: 4; 0].
Proof. by apply: (rho_irrep _ _ _ _ _ _ spin_two_steps); vm_compute. Qed.

Let root : C := sqrtC 6%:R.
Let ladder (k : nat) : C := [:: 2%:R; root; root; 2%:R; 0]`_k.

Lemma spin_two_entries a b (x y : 'I_5) : J a b x y =
  if a == b then (x == y :> nat)%:R * (if a == up then 4 - x else x)%N%:R
  else if a == up then (x.+1 == y)%:R * ladder x else (x == y.+1 :> nat)%:R * ladder y.
Proof.
have square : root * root = 6%:R by rewrite -expr2 sqrtCK.
have term (c u v : C) (s t : bool) :
  c * (s%:R * u * (t%:R * v)) = if s && t then c * (u * v) else 0.
  by case: s t => [] []; rewrite ?mul1r ?(mul0r, mulr0).
rewrite mxE matE; under eq_bigr do rewrite !mxE term.
rewrite -big_mkcond -big_filter /= /ladder; apply: (canLR (mulKf _)); first by rewrite pnatr_eq0.
case: a b => [[|[|//]] ?] [[|[|//]] ?];
  case: x y => [[|[|[|[|[|//]]]]] ?] [[|[|[|[|[|//]]]]] ?] /=;
  rewrite ?big_seq1 ?big_nil ?mul0r ?mulr0 // /length /norm /= ?sqrtC1 ?square ?mul1r ?mulr1 //.
all: by rewrite -!natrM.
Qed.

Definition spin_two_code (i : 'I_2) (x : 'I_5) : C :=
  (if i == up then [:: sqrtC 2^-1; 0; 0; 0; sqrtC 2^-1] else [:: 0; 0; 1; 0; 0])`_x.

Lemma spin_two_real i x : (spin_two_code i x)^* = spin_two_code i x.
Proof.
apply: geC0_conj; rewrite /spin_two_code.
by case: (i == up); case: x => [[|[|[|[|[|//]]]]] ?] /=; rewrite ?sqrtC_ge0 ?invr_ge0 ?ler0n ?ler01.
Qed.

Let half : sqrtC 2^-1 * sqrtC 2^-1 = 2^-1 :> C.
Proof. by rewrite -expr2 sqrtCK. Qed.

Lemma spin_two_isometry : isometry spin_two_code.
Proof.
move=> i j; under eq_bigr do rewrite spin_two_real.
rewrite !big_ord_recl big_ord0 /spin_two_code.
by case: i j => [[|[|//]] ?] [[|[|//]] ?] /=; rewrite ?half ?(mul0r, mulr0); field.
Qed.

Lemma over_codeword i (F : 'I_5 -> C) : \sum_x spin_two_code i x * F x =
  if i == up then sqrtC 2^-1 * (F ord0 + F ord_max) else F (@Ordinal 5 2 isT).
Proof.
rewrite !big_ord_recl big_ord0 /spin_two_code; case: (i == up); rewrite /= !mul0r !add0r addr0.
  by rewrite -mulrDr; congr (_ * (_ + F _)); apply: val_inj.
by rewrite mul1r; congr (F _); apply: val_inj.
Qed.

Lemma spin_two_elements a b i j :
  element spin_two_code (J a b) i j = (a == b)%:R * 2%:R * (i == j)%:R.
Proof.
rewrite /element.
under eq_bigr do under eq_bigr do rewrite spin_two_real -mulrA [J _ _ _ _ * _]mulrC.
under eq_bigr do rewrite -mulr_sumr over_codeword.
rewrite over_codeword; case: i j => [[|[|//]] ?] [[|[|//]] ?] /=;
  rewrite -?mulrDr ?[_ * (sqrtC _ * _)]mulrA ?half !spin_two_entries /ladder;
  case: a b => [[|[|//]] ?] [[|[|//]] ?] /=; rewrite ?(mul0r, mulr0, addr0, mul1r, mulr1) //.
all: by rewrite ?subn0 ?subnn; field.
Qed.

(* An operator that commutes with J+ is fixed by its first row. *)
Lemma first_row_fixes (H : 'M_5) : raising *m H = H *m raising -> (forall y, H ord0 y = 0) -> H = 0.
Proof.
move=> commutes first; apply/matrixP => -[x lt_x] y; rewrite mxE.
elim: x lt_x y => [|x IH] lt_x y; first by rewrite -(first y); congr (H _ _); apply: val_inj.
have /matrixP/(_ (Ordinal (ltnW lt_x)) y) := commutes; rewrite [LHS]mxE [RHS]mxE.
rewrite [RHS]big1 => [|z _]; last by rewrite IH mul0r.
rewrite (bigD1 (Ordinal lt_x)) //= big1 => [|z]; rewrite spin_two_entries /=; last first.
  by rewrite eq_sym -val_eqE => /negbTE->; rewrite !mul0r.
rewrite eqxx mul1r addr0; apply: contra_eq => nonzero; apply: mulf_neq0 nonzero.
by case: x lt_x {IH} => [|[|[|[|//]]]] _; rewrite /ladder /= ?sqrtC_eq0 pnatr_eq0.
Qed.

Lemma weight_of_first_row w (H : 'M_5) y : highest (on_operators J) w H -> H ord0 y != 0 ->
  depth w = y.
Proof.
case=> size_w _ weights nonzero.
have entry (a : 'I_2) : (w`_a)%:~R = J a a ord0 ord0 - J a a y y.
  have diagonal x z : x != z -> J a a x z = 0.
    by rewrite spin_two_entries eqxx val_eqE => /negbTE->; rewrite mul0r.
  have /matrixP/(_ ord0 y) := weights a; rewrite /on_operators;
    move: (J a a) diagonal => D diagonal.
  rewrite !mxE (bigD1 ord0) // [X in - X](bigD1 y) //= !big1 => [|z ?|z ?]; first last.
  - by rewrite diagonal 1?eq_sym ?mul0r.
  - by rewrite diagonal ?mulr0.
  by rewrite !addr0 [_ * D y y]mulrC -mulrBl => /(mulIf nonzero).
have := entry up; have := entry down; rewrite !spin_two_entries /= !eqxx !mul1r !pmulrn -!mulrzBr.
case: w size_w {weights entry} => [|u [|v []]] //= _ /intr_inj-> /intr_inj->.
by case: y {nonzero} => [[|[|[|[|[|//]]]]] ?].
Qed.

(* So a highest operator of depth below 2 is a multiple of 1, or of J+. *)
Lemma shallow w (H : 'M_5) : highest (on_operators J) w H -> (depth w < 2)%N ->
  exists c, H = c *: (if depth w == 0%N then 1%:M else raising).
Proof.
move=> top small; set T := if _ then _ else _; pose y : 'I_5 := inord (depth w).
have yE : y = depth w :> nat by rewrite inordK // (leq_trans small).
have row z : (T ord0 z == 0) = (z != y).
  rewrite -val_eqE /= yE /T; case: (depth w) small => [|[|//]] _ /=.
    by rewrite mxE pnatr_eq0 eqb0 eq_sym.
  by rewrite spin_two_entries /ladder /= -natrM pnatr_eq0 muln_eq0 orbF eqb0 eq_sym.
exists (H ord0 y / T ord0 y); apply/subr0_eq/first_row_fixes => [|z].
  have [_ /(_ up down isT)/subr0_eq commutes _] := top.
  move: (_ / _) commutes => c; rewrite /T -/raising; move: (raising) => R commutes.
  rewrite mulmxBr mulmxBl commutes -scalemxAl -scalemxAr.
  by case: ifP; rewrite ?mul1mx ?mulmx1.
move: T row => T row; rewrite !mxE; have [->|other] := eqVneq z y.
  by rewrite divfK ?subrr // row eqxx.
have /eqP-> : T ord0 z == 0 by rewrite row.
rewrite mulr0 subr0; apply: contraNeq other => /(weight_of_first_row _ _ _ top) same.
by rewrite -val_eqE /= yE same.
Qed.

Lemma element_linear c (E F : 'M_5) i j : element spin_two_code (c *: E + F) i j =
  c * element spin_two_code E i j + element spin_two_code F i j.
Proof.
rewrite /element; do 2![rewrite mulr_sumr -big_split; apply: eq_bigr => ? _].
by rewrite !mxE; algebra.
Qed.

(* Combinations of the generators, in which the trace may be required to vanish *)
Definition combined (traceless : bool) (E : 'M[C]_5) := exists c (x : 'I_2 -> 'I_2 -> C),
  E = c *: 1%:M + \sum_a \sum_b x a b *: J a b /\ (traceless -> c = 0 /\ x up up + x down down = 0).

Lemma two_terms (V : zmodType) (F : 'I_2 -> V) : \sum_a F a = F up + F down.
Proof. by rewrite big_ord_recl big_ord1; congr (_ + F _); apply: val_inj. Qed.

Lemma errors_combined (traceless : bool) (sectors : pred (seq int)) E :
  (forall w, sectors w -> (traceless <= depth w < 2)%N) -> error J sectors E ->
    combined traceless E.
Proof.
move=> range; elim=> {E} [H [w /range/andP[deep small] /shallow/(_ small)[c ->]]||].
- case: (depth w) deep => [|k] deep /=.
    exists c, (fun _ _ => 0); split; last by case: traceless deep {range}.
    by rewrite !two_terms !scale0r !addr0.
  exists 0, (fun a b => if (a == up) && (b == down) then c else 0).
  by rewrite !two_terms /= !scale0r ?(addr0, add0r).
- move=> a b _ _ [c [x [-> _]]]; have [relations _ _] := spin_two_irrep.
  exists 0, (fun u v => (u == a)%:R * x b v - (v == b)%:R * x u a); split; last first.
    have cases (u : 'I_2) : u = up \/ u = down by case: u => [[|[|//]] ?]; [left|right];
      apply: val_inj.
    by split=> //; case: (cases a) (cases b) => -> [] -> /=; ring.
  have additive E F : on_operators J a b (E + F) = on_operators J a b E + on_operators J a b F.
    by rewrite /on_operators mulmxDl mulmxDr opprD addrACA.
  have scalable k E : on_operators J a b (k *: E) = k *: on_operators J a b E.
    by rewrite /on_operators -scalemxAl -scalemxAr scalerBr.
  rewrite !two_terms; move: (J) relations additive scalable => G relations additive scalable.
  rewrite !additive !scalable !relations /on_operators mul1mx mulmx1.
  have cases (u : 'I_2) : u = up \/ u = down by case: u => [[|[|//]] ?]; [left|right];
    apply: val_inj.
  apply/matrixP => y z.
  rewrite !mxE !mulmxnE.
  by case: (cases a) (cases b) => -> [] -> /=; rewrite ?mulr1n ?mulr0n; ring.
move=> k _ _ _ [c [x [-> zero]]] _ [c' [x' [-> zero']]].
exists (k * c + c'), (fun a b => k * x a b + x' a b); split.
  by rewrite !two_terms; move: (J) => G; apply/matrixP => y z; rewrite !mxE; ring.
move=> /[dup] /zero[-> sum] /zero'[-> sum'].
by rewrite addrACA -mulrDr sum sum' mulr0 addr0.
Qed.

Lemma combined_elements traceless E : combined traceless E -> exists2 c,
  forall i j, element spin_two_code E i j = c * (i == j)%:R & traceless -> c = 0.
Proof.
case=> c [x [-> zero]]; exists (c + 2%:R * (x up up + x down down)) => [i j|/zero[-> ->]];
  last by ring.
rewrite !two_terms -[X in _ + (_ + (_ + X))]addr0 -!addrA !element_linear !spin_two_elements.
rewrite -[0 : 'M_5](raddf0 (scalar_mx_additive _ _)) /= !(element_scalar _ _ spin_two_isometry).
by move: (i == j)%:R => d; ring.
Qed.

Theorem spin_two_code_exists :
  let detected w := (depth w < 2)%N in
  exists rho : 'I_2 -> 'I_2 -> 'M[C]_5, unitary_irrep rho [:: 4; 0] /\
  exists code : 'I_2 -> 'I_5 -> C,
  [/\ isometry code, detects_sectors rho detected code & pure_on_sectors rho detected code].
Proof.
exists J; split; first exact: spin_two_irrep.
exists spin_two_code; split=> [|E|E]; first exact: spin_two_isometry.
  by case/(errors_combined false)/combined_elements=> // c; exists c.
case/(errors_combined true)/combined_elements => [w /andP[-> ->] //|c elements zero i j].
by rewrite elements zero ?mul0r.
Qed.
End SpinTwo.
