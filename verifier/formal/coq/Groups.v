(* Groups of words over a finite alphabet, their duals, and the MacWilliams identity. *)
From MacWilliams Require Export BinaryForms.
Set Implicit Arguments.
Unset Strict Implicit.

Canonical words_finZmodType (I : finType) (A : finZmodType) := [finZmodType of {ffun I -> A}].
Canonical pairs_finZmodType (A B : finZmodType) := [finZmodType of (A * B)%type].

Definition all_sites n := index_enum [finType of 'I_n].
Definition turned n (w c : Z) f := mirrored n (sheared 1 c 1 n (mirrored n (sheared w (-1) 1 n f))).
Definition pulled_back n letters f := turned n letters 1 (mirrored n f).

(* The coefficients of (1 + b z)^n *)
Fixpoint raised (b previous : Z) l :=
  if l is x :: rest then (x + b * previous)%ZZ :: raised b x rest else [:: b * previous]%ZZ.
Definition binomials n b := iter n (raised b Z0) [:: 1%ZZ].

Lemma size_all_sites n : size (all_sites n) = n.
Proof. by rewrite /all_sites -[RHS]card_ord cardT enumT [index_enum _]unlock. Qed.

Section Gradings.
Context {C : numClosedFieldType} {I : eqType}.
Implicit Types (a b h : I -> C) (f : nat -> C) (r : seq I).

Definition only (j k : nat) : C := (k == j)%:R.

Lemma sum_only n f k : (k <= n)%N -> \sum_(j <- iota 0 n.+1) f j * only j k = f k.
Proof.
move=> small; rewrite (bigD1_seq k) ?iota_uniq ?mem_iota // /only eqxx mulr1 big1 /= ?addr0 // => j.
by rewrite eq_sym => /negbTE->; rewrite mulr0.
Qed.

Lemma graded_expand r a b f : uniq r ->
  graded r a b f = \sum_(j <- iota 0 (size r).+1) f j * graded r a b (only j).
Proof.
move=> distinct; under eq_bigr do rewrite gradedE // mulr_sumr.
rewrite gradedE // exchange_big; apply: eq_big_seq => T /subsets_subseq/size_subseq small.
by rewrite -(sum_only f small) mulr_suml; apply: eq_bigr => j _; rewrite mulrA.
Qed.

Lemma graded_product h a b r a' b' f :
  (forall s, a' s = h s * a s) -> (forall s, b' s = h s * b s) ->
  graded r a' b' f = \prod_(s <- r) h s * graded r a b f.
Proof.
move=> aE bE; elim: r f => [|s r IH] f /=; first by rewrite big_nil mul1r.
by rewrite big_cons aE bE !IH; move: (\prod_(_ <- _) _) => x; ring.
Qed.

Lemma graded_count r (t : pred I) f :
  graded r (fun s => (~~ t s)%:R) (fun s => (t s)%:R) f = f (count t r).
Proof.
by elim: r f => //= s r IH f; rewrite !IH; case: (t s); rewrite mul0r mul1r ?add0r ?addr0.
Qed.

Lemma graded_turned (t : pred I) w c r a b (l : seq Z) :
  (forall s, b s = (t s)%:R + of_Z c * (~~ t s)%:R) ->
  (forall s, a s = of_Z w * (~~ t s)%:R - b s) ->
  graded r a b (entries l) = entries (turned (size r) w c l) (count t r).
Proof.
move=> bE aE; rewrite (graded_sheared w (-1) 1 r (fun s => (~~ t s)%:R) b) => [|s|s]; first last.
- by rewrite mul1r.
- by rewrite aE -[of_Z (-1)]/(-1) mulN1r.
rewrite graded_mirrored (graded_sheared 1 c 1 r (fun s => (t s)%:R) (fun s => (~~ t s)%:R)).
- by rewrite graded_mirrored graded_count.
- by move=> s; rewrite bE mul1r.
- by move=> s; rewrite mul1r.
Qed.

Lemma graded_binomials r (b : Z) j :
  graded r (fun=> 1) (fun=> of_Z b) (only j) = entries (binomials (size r) b) j.
Proof.
have step x l k : entries (raised b x l) k = entries l k + of_Z b * entries (x :: l) k :> C.
  rewrite /entries; elim: l x k => [|y l IH] x [|k] /=; rewrite ?IH ?of_ZD ?of_ZM ?add0r //.
  by rewrite nth_nil mulr0.
elim: r j => [[|[|j]]|s r IH j] //; rewrite [binomials _ _]iterS step /= mul1r IH.
by case: j => [|j]; [rewrite (graded0 r) | rewrite (IH j)].
Qed.
End Gradings.

Section Subgroups.
Context {C : numClosedFieldType} {V : finZmodType}.
Implicit Types (S T : {set V}) (u v : V).

Definition subgroup S := 0 \in S /\ forall u v, u \in S -> v \in S -> u - v \in S.

Lemma subgroupT : subgroup setT.
Proof. by split=> *; rewrite inE. Qed.

Lemma subgroup_gt0 S : subgroup S -> (0 < #|S|)%N.
Proof. by case=> zero _; apply/card_gt0P; exists 0. Qed.

Lemma subgroupD S u v : subgroup S -> u \in S -> v \in S -> u + v \in S.
Proof. by case=> zero minus ? ?; rewrite -[v]opprK -[- v]sub0r !minus. Qed.

Lemma subgroupMn S v k : subgroup S -> v \in S -> v *+ k \in S.
Proof. by move=> group ?; elim: k => [|k ?]; [case: group | rewrite mulrS subgroupD]. Qed.

Lemma sum_translated S u (f : V -> C) : subgroup S -> u \in S ->
  \sum_(v in S) f (v + u) = \sum_(v in S) f v.
Proof.
move=> group has_u; rewrite [RHS](reindex_inj (addIr u)); apply: eq_bigl => v /=.
by apply/idP/idP => [?|/(group.2 _ u)]; [apply: subgroupD | rewrite addrK; apply].
Qed.

Lemma sum_of_character S (f : V -> C) :
  subgroup S -> (forall u v, u \in S -> v \in S -> f (u + v) = f u * f v) ->
  \sum_(u in S) f u = #|S|%:R * [forall u in S, f u == 1]%:R.
Proof.
move=> group splits; case: (boolP [forall u in S, f u == 1]) =>
  [/forall_inP one|/forall_inPn[u has_u other]].
  by rewrite mulr1 -sumr_const; apply: eq_bigr => u /one/eqP.
rewrite mulr0; apply: contraNeq other => /mulfI cancel; apply/eqP/cancel.
rewrite mulr1 -[RHS](sum_translated f group has_u) mulr_suml.
by apply: eq_bigr => v ?; rewrite splits.
Qed.

Lemma adjoin p S v : prime p -> v *+ p = 0 -> subgroup S -> v \notin S -> exists S',
  [/\ subgroup S', S \subset S', #|S'| = (#|S| * p)%N
    & forall T, subgroup T -> S \subset T -> v \in T -> S' \subset T].
Proof.
move=> prime_p order group new; have p_gt0 := prime_gt0 prime_p.
have multiple k : v *+ (k * p) = 0 by rewrite mulnC mulrnA order mul0rn.
pose S' := [set x.1 + v *+ (x.2 : 'I_p) | x in setX S setT].
have member u k : u \in S -> u + v *+ k \in S'.
  move=> has_u; apply/imsetP; exists (u, Ordinal (ltn_pmod k p_gt0)); first by rewrite !inE has_u.
  by rewrite /= {1}(divn_eq k p) mulrnDr multiple add0r.
have sub : S \subset S' by apply/subsetP => u /(member u 0%N); rewrite addr0.
exists S'; split=> // [||T group_T /subsetP old has_v].
- split=> [|_ _ /imsetP[[u k] /setXP[? _] ->] /imsetP[[u' k'] /setXP[? _] ->]] /=.
    exact: (subsetP sub) group.1.
  have negated : - (v *+ k') = v *+ (k' * p.-1).
    by apply/addr0_eq; rewrite -mulrnDr -mulnS prednK.
  by rewrite opprD addrACA negated -mulrnDr member // group.2.
- rewrite card_in_imset ?cardsX ?cardsT ?card_ord // => -[u k] [u' k'] /setXP[+ _] /setXP[+ _] /=.
  wlog less : u k u' k' / (k <= k')%N => [case|has_u has_u' same].
    by case/orP: (leq_total k k') => ? ? ? ?; [|apply/esym]; apply: case.
  suff kE : k = k' by move: same; rewrite kE => /addIr->.
  apply/val_inj/eqP; rewrite /= eqn_leq less leqNgt -subn_gt0; apply: contra new => gap.
  have /(coprimeP _ gap)[[x y] /= bezout] : coprime (k' - k) p.
    by rewrite coprime_sym prime_coprime // gtnNdvd // (leq_ltn_trans (leq_subr _ _)).
  have -> : v = v *+ ((k' - k) * x).
    have -> : ((k' - k) * x = y * p + 1)%N by move: bezout; rewrite mulnC; lia.
    by rewrite mulrnDr multiple add0r.
  rewrite mulrnA subgroupMn // mulrnBr // -[v *+ k'](addKr u') -same -addrA addrK addrC.
  exact: group.2.
apply/subsetP => _ /imsetP[[u k] /setXP[/old ? _] ->].
by rewrite subgroupD ?subgroupMn.
Qed.
End Subgroups.

(* A perfect pairing of an alphabet with itself, symmetric or Hermitian *)
Record duality (C : numClosedFieldType) (A : finZmodType) := Duality {
  dual :> A -> A -> C;
  twist : {rmorphism C -> C};
  dual_flip : forall e f, dual f e = twist (dual e f);
  dual0 : forall e, dual e 0 = 1;
  dualD : forall e f g, dual e (f + g) = dual e f * dual e g;
  dual_separates : forall e, e != 0 -> exists f, dual e f != 1}.

Section Words.
Context {C : numClosedFieldType} {n : nat} {A : finZmodType}.
Notation V := {ffun 'I_n -> A}.
Implicit Types (S T D : {set V}) (u v : V).

Definition wt v := count (fun s => v s != 0) (all_sites n).
Definition census D j : C := \sum_(v in D) only j (wt v).

Lemma wt_le v : (wt v <= n)%N.
Proof. by rewrite -[X in (_ <= X)%N]size_all_sites count_size. Qed.

Lemma wt_card v : wt v = #|[set s | v s != 0]|.
Proof. by rewrite /wt -sum1_count sum1dep_card. Qed.

Lemma wt_eq0 v : (wt v == 0%N) = (v == 0).
Proof.
rewrite wt_card cards_eq0; apply/eqP/eqP => [/setP none|->]; last first.
  by apply/setP => s; rewrite !inE ffunE eqxx.
by apply/ffunP => s; have := none s; rewrite !inE ffunE => /negbFE/eqP.
Qed.

Lemma censusE D j : census D j = #|[set v in D | wt v == j]|%:R.
Proof.
rewrite -sum1dep_card natr_sum big_mkcondr; apply: eq_bigr => v _.
by rewrite /only; case: eqP.
Qed.

Lemma sum_census D (f : nat -> C) :
  \sum_(j <- iota 0 n.+1) f j * census D j = \sum_(v in D) f (wt v).
Proof.
under eq_bigr do rewrite mulr_sumr.
by rewrite exchange_big; apply: eq_bigr => v _; rewrite sum_only ?wt_le.
Qed.

Lemma sum_by_weight (h : 'I_n -> A -> C) f : \sum_v f (wt v) * \prod_s h s (v s) =
  graded (all_sites n) (h^~ 0) (fun s => \sum_(e | e != 0) h s e) f.
Proof.
have distinct : uniq (all_sites n) by apply: index_enum_uniq.
under eq_bigr => v _.
  rewrite mulrC -graded_count -(graded_product _ _ (frefl _) (frefl _)) gradedE //; over.
rewrite gradedE // exchange_big; apply: eq_bigr => T _ /=; rewrite -mulr_sumr; congr (_ * _).
rewrite -(bigA_distr_bigA (fun s e =>
  if s \in T then h s e * (e != 0)%:R else h s e * (~~ (e != 0))%:R)) /=.
apply: eq_bigr => s _; rewrite (bigD1 0) //= eqxx; case: (s \in T).
  by rewrite mulr0 add0r; apply: eq_bigr => e ->; rewrite mulr1.
by rewrite mulr1 big1 ?addr0 // => e ->; rewrite mulr0.
Qed.

Lemma census_le D j : census D j <= entries (binomials n (Z.of_nat #|A| - 1)) j.
Proof.
apply: (@le_trans _ _ (\sum_v only j (wt v) * \prod_(s < n) 1)).
  rewrite /census big_mkcond; apply: ler_sum => v _.
  by rewrite big1_eq mulr1; case: ifP; rewrite ?ler0n.
rewrite (sum_by_weight (fun _ _ => 1)) -[X in binomials X _]size_all_sites -graded_binomials.
rewrite sumr_const cardC1 -of_Z_nat Nat2Z.inj_pred //.
by apply/ssrnat.ltP/card_gt0P; exists 0.
Qed.

Context (w : duality C A).

Definition pairing u v := \prod_s w (u s) (v s).
Definition perp D := [set v | [forall u in D, pairing u v == 1]].

Lemma dual0l f : w 0 f = 1.
Proof. by rewrite dual_flip dual0 rmorph1. Qed.

Lemma dualDl e e' f : w (e + e') f = w e f * w e' f.
Proof. by rewrite !(dual_flip w f) dualD rmorphM. Qed.

Lemma sum_dual e : \sum_f w e f = #|A|%:R * (e == 0)%:R.
Proof.
under eq_bigl => f do rewrite -(in_setT f).
rewrite (sum_of_character subgroupT) ?cardsT => [|*]; last exact: dualD.
congr (_ * (nat_of_bool _)%:R); apply/forall_inP/eqP => [one|-> f _]; last by rewrite dual0l.
by apply/eqP/negPn/negP => /(dual_separates w)[f]; rewrite one ?inE.
Qed.

Lemma pairing_flip u v : pairing v u = twist w (pairing u v).
Proof. by rewrite rmorph_prod; apply: eq_bigr => s _; apply: dual_flip. Qed.

Lemma pairing0 u : pairing u 0 = 1.
Proof. by apply: big1 => s _; rewrite ffunE dual0. Qed.

Lemma pairing0l v : pairing 0 v = 1.
Proof. by rewrite pairing_flip pairing0 rmorph1. Qed.

Lemma pairingD u v v' : pairing u (v + v') = pairing u v * pairing u v'.
Proof. by rewrite -big_split; apply: eq_bigr => s _; rewrite ffunE dualD. Qed.

Lemma pairingDl u u' v : pairing (u + u') v = pairing u v * pairing u' v.
Proof. by rewrite !(pairing_flip v) pairingD rmorphM. Qed.

Lemma perpP D v : reflect (forall u, u \in D -> pairing u v = 1) (v \in perp D).
Proof. by rewrite inE; apply: (iffP forall_inP) => one u /one/eqP. Qed.

Lemma perp_subgroup D : subgroup (perp D).
Proof.
split=> [|v v' /perpP one /perpP one']; apply/perpP => u has_u; first exact: pairing0.
by rewrite -(one u) // -{2}(subrK v' v) [RHS]pairingD one' ?mulr1.
Qed.

Lemma perp_flip D T : D \subset perp T -> T \subset perp D.
Proof.
move/subsetP=> sub; apply/subsetP => v has_v; apply/perpP => u /sub/perpP one.
by rewrite pairing_flip one ?rmorph1.
Qed.

Lemma perpS D T : D \subset T -> perp T \subset perp D.
Proof. by move=> sub; apply/perp_flip/(subset_trans sub)/perp_flip. Qed.

Lemma perpK D : perp (perp (perp D)) = perp D.
Proof. by apply/eqP; rewrite eqEsubset perpS /=; apply: perp_flip. Qed.

Lemma sum_over_group S v : subgroup S -> \sum_(u in S) pairing u v = #|S|%:R * (v \in perp S)%:R.
Proof. by move=> group; rewrite sum_of_character ?inE // => *; apply: pairingDl. Qed.

Lemma sum_pairing u : \sum_v pairing u v = (#|A| ^ n)%:R * (u == 0)%:R.
Proof.
rewrite -(bigA_distr_bigA (fun s => w (u s))) /=; under eq_bigr do rewrite sum_dual.
rewrite big_split /= prodr_const card_ord natrX; congr (_ * _).
have [->|] := eqVneq u 0; first by apply: big1 => s _; rewrite ffunE eqxx.
rewrite -wt_eq0 -lt0n -has_count => /hasP[s _ /negbTE other].
by rewrite (bigD1 s) //= other mul0r.
Qed.

Lemma sum_over_perp S (f : V -> C) : subgroup S ->
  #|S|%:R * (\sum_(v in perp S) f v) = \sum_(u in S) \sum_v f v * pairing u v.
Proof.
move=> group; rewrite exchange_big mulr_sumr [LHS]big_mkcond; apply: eq_bigr => v _ /=.
by rewrite -mulr_sumr sum_over_group //; case: (v \in _); rewrite ?mulr0 // mulr1 mulrC.
Qed.

Lemma card_perp S : subgroup S -> (#|S| * #|perp S| = #|A| ^ n)%N.
Proof.
move=> group; apply/eqP; rewrite -(eqr_nat C) natrM -[#|perp S|%:R]sumr_const sum_over_perp //.
under eq_bigr do rewrite -mulr_sumr mul1r sum_pairing.
by rewrite (bigD1 0) ?group.1 //= eqxx mulr1 big1 ?addr0 // => u /andP[_ /negbTE->]; rewrite mulr0.
Qed.

Lemma sum_over_others e : \sum_(f | f != 0) w e f = #|A|%:R * (e == 0)%:R - 1.
Proof. by rewrite -sum_dual [in RHS](bigD1 0) //= dual0 addrAC subrr add0r. Qed.

Theorem macwilliams S (y : seq Z) : subgroup S ->
  #|S|%:R * (\sum_(v in perp S) entries y (wt v)) =
  \sum_(u in S) entries (pulled_back n (Z.of_nat #|A|) y) (wt u) :> C.
Proof.
move=> group; rewrite sum_over_perp //; apply: eq_bigr => u _.
rewrite (sum_by_weight (fun s => w (u s))) graded_mirrored.
rewrite (@graded_turned _ _ (fun s => u s != 0) (Z.of_nat #|A|) 1) ?size_all_sites // => s.
  by rewrite dual0 mul1r -natrD addnC addn_negb.
by rewrite sum_over_others dual0 of_Z_nat negbK.
Qed.

(* The light words of N lie in S, and for a pure code there is none but the identity. *)
Definition detecting d (pure : bool) S (N : {set V}) :=
  forall v, v \in N -> (wt v < d)%N -> v \in S /\ (pure -> v = 0).

Lemma detectingS d pure S S' (N N' : {set V}) :
  S \subset S' -> N' \subset N -> detecting d pure S N -> detecting d pure S' N'.
Proof. by move=> /subsetP more /subsetP fewer holds v /fewer/holds h /h[/more]. Qed.
End Words.
