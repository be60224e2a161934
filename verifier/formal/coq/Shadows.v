(* The shadow of a group of commuting words. It is never negative, and for qubits it counts words.
   The proof of the sign needs no code: the matrix q + sign * w is Hermitian, with the square
   2q (q + sign * w). *)
From MacWilliams Require Export Groups.
Set Implicit Arguments.
Unset Strict Implicit.

Definition shadow_pulled_back n (q : Z) f := turned n (2 * q)%ZZ (q + 1)%ZZ f.

Section Shadows.
Context {C : numClosedFieldType} {n : nat} {A : finZmodType} (w : duality C A) (q : nat).
Notation V := {ffun 'I_n -> A}.
Context (S : {set V}) (group : subgroup S) (commuting : S \subset perp w S).
Hypotheses (letters : #|A| = (q * q)%N) (alternating : forall e, w e e = 1).
Hypothesis hermitian : forall e f, (w e f)^* = w f e.

Let site (sign : C) (e : A) := q%:R * (e == 0)%:R + sign.
Let of_word (u : V) := graded (all_sites n) (fun s => site (-1) (u s)) (fun s => site 1 (u s)).
Definition shadow j := #|S|%:R^-1 * \sum_(u in S) of_word u (only j).

Let order_gt0 : 0 < #|S|%:R :> C.
Proof. by rewrite ltr0n subgroup_gt0. Qed.

Let commute u v : u \in S -> v \in S -> pairing w u v = 1.
Proof. by move=> ? /(subsetP commuting)/perpP; apply. Qed.

Lemma sum_shadow (y : seq Z) : #|S|%:R * (\sum_(j <- iota 0 n.+1) entries y j * shadow j) =
  \sum_(u in S) entries (shadow_pulled_back n (Z.of_nat q) y) (wt u).
Proof.
under eq_bigr do rewrite mulrCA [entries _ _ * _]mulr_sumr.
rewrite -mulr_sumr mulVKf ?lt0r_neq0 // exchange_big; apply: eq_bigr => u _.
rewrite -[X in iota _ X.+1]size_all_sites -graded_expand ?index_enum_uniq //.
rewrite (@graded_turned _ _ (fun s => u s != 0) (2 * Z.of_nat q)%ZZ (Z.of_nat q + 1)%ZZ).
- by rewrite size_all_sites.
- by move=> s; rewrite /site of_ZD of_Z_nat of_Z1; case: (_ == _); rewrite /=; move: q%:R => k;
  ring.
by move=> s; rewrite /site of_ZM of_Z_nat negbK -[of_Z 2]/(2%:R); move: q%:R (_ == _)%:R => k x;
  ring.
Qed.

Let opposite e f : w e f * w f e = 1.
Proof. by have := alternating (e + f); rewrite dualDl !dualD !alternating mul1r mulr1. Qed.

Let matrix (sign : C) e f := q%:R * (e == f)%:R + sign * w e f.

Lemma site_square (sign : C) e f : sign^* = sign -> sign * sign = 1 ->
  \sum_g (matrix sign g e)^* * matrix sign g f = (2 * q)%:R * (site sign (e - f) * w e f).
Proof.
move=> real unit; have pick (x : A) (F : A -> C) : \sum_g (g == x)%:R * F g = F x.
  by rewrite (bigD1 x) //= eqxx mul1r big1 ?addr0 // => g /negbTE->; rewrite mul0r.
have quotient g : w e g * w g f = w (e - f) g.
  by rewrite -{1}(subrK f e) dualDl -mulrA opposite mulr1.
rewrite (eq_bigr (fun g => (g == e)%:R * (q%:R * matrix sign g f)
  + (g == f)%:R * (q%:R * sign * w e g) + sign * sign * w (e - f) g)) => [|g _]; last first.
  rewrite -quotient /matrix rmorphD !rmorphM !conjC_nat real hermitian.
  by move: q%:R (g == e)%:R (g == f)%:R => k x y; ring.
rewrite !big_split /= !pick -mulr_sumr sum_dual unit letters !natrM /site /matrix subr_eq0.
by case: eqP => [->|_]; rewrite ?alternating /=; move: q%:R => k; ring.
Qed.

Lemma signed_sum_ge0 (sign : 'I_n -> C) : (forall s, sign s = 1 \/ sign s = -1) ->
  0 <= \sum_(u in S) \prod_s site (sign s) (u s).
Proof.
move=> signs; pose M (x u : V) := \prod_s matrix (sign s) (x s) (u s).
have q_gt0 : (0 < q)%N.
  by rewrite -[(0 < q)%N]andbb -muln_gt0 -letters; apply/card_gt0P; exists 0.
rewrite -(pmulr_rge0 _ order_gt0) -(@pmulr_rge0 _ ((2 * q)%:R ^+ n)) ?exprn_gt0 ?ltr0n ?muln_gt0 //.
have: 0 <= \sum_x (\sum_(u in S) M x u)^* * \sum_(v in S) M x v.
  by apply: sumr_ge0 => x _; apply: square_ge0.
congr (0 <= _); under eq_bigr do rewrite mulr_sumr rmorph_sum.
rewrite exchange_big [#|S|%:R * _]mulr_natl -sumr_const mulr_sumr; apply: eq_bigr => v has_v /=.
under eq_bigr do rewrite mulr_suml.
rewrite exchange_big /= -(sum_translated _ group has_v) mulr_sumr; apply: eq_bigr => u has_u.
under eq_bigr do rewrite rmorph_prod -big_split /=.
rewrite -(bigA_distr_bigA (fun s g => (matrix (sign s) g ((u + v) s))^* * matrix (sign s) g (v s))).
rewrite (eq_bigr (fun s => (2 * q)%:R * (site (sign s) (u s) * w ((u + v) s) (v s)))) => [|s _].
  by rewrite !big_split /= prodr_const card_ord -/(pairing w _ _) commute ?mulr1 ?subgroupD.
rewrite site_square ?ffunE ?addrK //; case: (signs s) => ->;
  by rewrite ?mulrNN ?mulr1 ?rmorphN ?rmorph1.
Qed.

Theorem shadow_of_group_ge0 j : 0 <= shadow j.
Proof.
rewrite mulr_ge0 ?invr_ge0 ?ler0n //; under eq_bigr do rewrite /of_word gradedE ?index_enum_uniq //.
rewrite exchange_big; apply: sumr_ge0 => T _; rewrite -mulr_sumr mulr_ge0 ?ler0n //.
have := @signed_sum_ge0 (fun s => if s \in T then 1 else -1).
under eq_bigr do under eq_bigr do rewrite (fun_if (site^~ _)).
by apply=> s; case: ifP; [left | right].
Qed.

(* For qubits, the parity of the weight is a character of the group. *)
Definition parity (e : A) : C := if e == 0 then 1 else -1.
Hypotheses (qubits : q = 2%N) (parityD : forall e f, parity (e + f) = parity e * parity f * w e f).

Let in_shadow v := [forall u in S, (\prod_s parity (u s)) * pairing w u v == 1].

Lemma shadow_census j : shadow j = census [set v | in_shadow v] j.
Proof.
have words u : of_word u (only j) = \sum_v only j (wt v) * ((\prod_s parity (u s)) * pairing w u v).
  under eq_bigr do rewrite mulrCA.
  rewrite -mulr_sumr (sum_by_weight (fun s => w (u s))); apply: graded_product => s;
  by rewrite ?dual0 ?sum_over_others ?letters /site /parity qubits; case: (_ == _); rewrite /=;
    ring.
rewrite /shadow (eq_bigr _ (fun u _ => words u)) exchange_big mulr_sumr [RHS]big_mkcond.
apply: eq_bigr => v _; rewrite -mulr_sumr sum_of_character // => [|u u' ? ?].
  by rewrite mulrCA mulKf ?lt0r_neq0 // inE -/(in_shadow v); case: ifP; rewrite ?mulr1 ?mulr0.
under eq_bigr do rewrite ffunE parityD.
by rewrite !big_split /= -/(pairing w u u') (@commute u u') // mulr1 pairingDl mulrACA.
Qed.

Lemma even_group j : 1 <= shadow 0 -> odd j -> census S j = 0 :> C.
Proof.
rewrite shadow_census censusE ler1n => /card_gt0P[v]; rewrite !inE wt_eq0.
case/andP=> /forall_inP even /eqP zero odd_j; apply: big1 => u /even; rewrite zero pairing0 mulr1.
have -> : \prod_s parity (u s) = (-1) ^+ wt u.
  by rewrite wt_card -prodr_const [RHS]big_mkcond; apply: eq_bigr => s _; rewrite inE if_neg.
rewrite /only; case: (wt u =P j) => // ->; rewrite -signr_odd odd_j expr1 => /eqP negative.
by have := @ler01 C; rewrite -negative oppr_ge0 ler10.
Qed.
End Shadows.
