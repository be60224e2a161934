(* The hypotheses about qudits can be met: the five-qubit code is a pure ((5,2,3)). *)
From MacWilliams Require Export QuditRays.

Fixpoint strings n : seq (seq bool) :=
  if n is m.+1 then [seq b :: s | b <- [:: false; true], s <- strings m] else [:: [::]].

(* Codeword i is the sum of the strings of parity i, with a sign for each pair of neighbours on the
   ring that are both 1, over 4. *)
Definition strings_of (i : 'I_2) := [seq s <- strings 5 | odd (count id s) == (i == 1%N :> nat)].
Definition ring_sign (s : seq bool) := odd (count (fun p => p.1 && p.2) (zip s (rot 1 s))).

Section FiveQubits.
Context (C : numClosedFieldType).

Definition digit (b : bool) : 'I_2 := if b then ord_max else ord0.
Definition ket_of (s : seq bool) : word 5 2 := [ffun k : 'I_5 => digit (nth false s k)].
Definition signed (b : bool) (x : C) := if b then - x else x.
Definition five_qubit_code i (x : word 5 2) : C :=
  \sum_(s <- strings_of i) (x == ket_of s)%:R * (signed (ring_sign s) 1 / 4%:R).

(* The same sums, in a form that computes *)
Definition factor (M : nat -> bool -> bool -> C) (s t : seq bool) :=
  foldr (fun k => *%R (M k (nth false s k) (nth false t k))) 1 (iota 0 5).
Definition sandwich M i j :=
  foldr (fun s => +%R (foldr (fun t => +%R (signed (ring_sign s (+) ring_sign t) (factor M s t)))
                             0 (strings_of j))) 0 (strings_of i).

Lemma sum_over_strings_of (F : word 5 2 -> C) i : \sum_x five_qubit_code i x * F x =
  \sum_(s <- strings_of i) signed (ring_sign s) 1 / 4%:R * F (ket_of s).
Proof.
under eq_bigr do rewrite mulr_suml.
rewrite exchange_big; apply: eq_bigr => s _; rewrite (bigD1 (ket_of s)) //= eqxx mul1r.
by rewrite big1 ?addr0 // => x /negbTE->; rewrite !mul0r.
Qed.

Lemma five_qubit_real i x : (five_qubit_code i x)^* = five_qubit_code i x.
Proof.
rewrite rmorph_sum; apply: eq_bigr => s _; rewrite !rmorphM fmorphV !rmorph_nat.
by case: (ring_sign s); rewrite /= ?rmorphN rmorph1.
Qed.

Lemma element_sandwich (A : 'I_5 -> 'M[C]_2) M i j :
  (forall (k : 'I_5) a b, A k (digit a) (digit b) = M (k : nat) a b) ->
  element five_qubit_code (tensor A) i j = sandwich M i j / 16%:R.
Proof.
move=> AE; rewrite /element; under eq_bigr => x _.
  under eq_bigr do rewrite five_qubit_real -mulrA [tensor _ _ _ * _]mulrC.
  by rewrite -mulr_sumr sum_over_strings_of; over.
rewrite sum_over_strings_of /sandwich; elim: (strings_of i) => [|s ss IH];
  first by rewrite big_nil mul0r.
rewrite big_cons {}IH [foldr _ _ (_ :: _)]/= [RHS]mulrDl; congr (_ + _).
elim: (strings_of j) => [|t ts IH]; first by rewrite big_nil mulr0 mul0r.
rewrite big_cons mulrDr {}IH [foldr _ _ (_ :: _)]/= [RHS]mulrDl; congr (_ + _).
have -> : tensor A (ket_of s) (ket_of t) = factor M s t.
  by rewrite /tensor !big_ord_recl big_ord0 !ffunE !AE.
by case: (ring_sign s) (ring_sign t) (factor M s t) => [] [] x /=; field.
Qed.

(* If M is the identity away from the marked sites, few terms are left. *)
Definition masked (marked : seq bool) (M : nat -> bool -> bool -> C) k a b :=
  if nth false marked k then M k a b else if a == b then 1 else 0.
Definition surviving (marked : seq bool) i j :=
  [seq (ring_sign s (+) ring_sign t,
        [seq (k, nth false s k, nth false t k) | k <- iota 0 5 & nth false marked k])
  | s <- strings_of i,
    t <- [seq t <- strings_of j
         | all (fun k => nth false marked k || (nth false s k == nth false t k)) (iota 0 5)]].
Definition monomial_in (M : nat -> bool -> bool -> C) := foldr (fun e => *%R (M e.1.1 e.1.2 e.2)) 1.
Definition add_up M := foldr (fun m => +%R (signed m.1 (monomial_in M m.2))).

Lemma sandwich_masked marked M i j :
  sandwich (masked marked M) i j = add_up M 0 (surviving marked i j).
Proof.
rewrite /sandwich /surviving /factor; move: (iota 0 5) (strings_of j) => sites ts.
elim: (strings_of i) => //= s ss ->; rewrite {2}/add_up foldr_cat -/(add_up M).
move: (add_up _ _ _) => rest; elim: ts => [|t ts IH] /=; first by rewrite add0r.
rewrite -addrA {}IH; set agree := all _ _; set product := foldr _ 1 _.
suff -> : product = if agree then
    monomial_in M [seq (k, nth false s k, nth false t k) | k <- sites & nth false marked k] else 0.
  by case: agree => //; case: (_ (+) _); rewrite /= ?oppr0 add0r.
rewrite {}/product {}/agree; elim: sites => //= k sites ->; rewrite /masked.
by case: (nth _ marked k); case: (all _ _); case: eqP; rewrite /= ?mulr0 ?mul0r ?mul1r.
Qed.

Lemma sandwich_of_two (marked : seq bool) M i j : size marked = 5%N -> (count id marked < 3)%N ->
  let M' := masked marked M in
  sandwich M' i j * 2%:R =
  foldr (fun k => *%R (M' k false false + M' k true true)) 1 (iota 0 5) * (if i == j then 1 else 0).
Proof.
case: marked => [|a [|b [|c [|d [|e []]]]]] // _ few; cbv zeta; rewrite sandwich_masked.
move termsE: (surviving _ _ _) => terms; move: termsE few.
by case: i j => [[|[|//]] ?] [[|[|//]] ?]; case: a b c d e => [] [] [] [] [] // termsE _;
  vm_compute in termsE; rewrite -termsE /masked /=; ring.
Qed.

Lemma five_qubit_elements (A : 'I_5 -> 'M[C]_2) i j : (weight A < 3)%N ->
  element five_qubit_code (tensor A) i j = (\prod_s \tr (A s)) / 32%:R * (i == j)%:R.
Proof.
pose light := [seq A s != 1%:M | s <- enum 'I_5]; move=> small.
have five : size light = 5%N by rewrite size_map size_enum_ord.
have few : (count id light < 3)%N.
  by rewrite count_map -size_filter enumT; move: small; rewrite /weight cardsE cardE.
pose M k a b := A (inord k) (digit a) (digit b).
have := sandwich_of_two light M i j five few; cbv zeta; set M' := masked _ _.
have AE (k : 'I_5) a b : A k (digit a) (digit b) = M' k a b.
  rewrite /M' /masked (nth_map k) ?size_enum_ord // nth_ord_enum /M inord_val.
  by case: eqP => // ->; rewrite mxE; case: a b => [] [].
have trace (k : 'I_5) : \tr (A k) = M' k false false + M' k true true.
  by rewrite -!AE /mxtrace big_ord_recl big_ord1; congr (_ + A k _ _); apply: val_inj.
have -> : foldr (fun k => *%R (M' k false false + M' k true true)) 1 (iota 0 5) = \prod_s \tr (A s).
  by rewrite !big_ord_recl big_ord0 !trace.
rewrite (element_sandwich _ _ _ _ AE) => /(canRL (mulfK _))->; last by rewrite pnatr_eq0.
by case: (i == j) (\prod_s _) => x /=; field.
Qed.

Theorem five_qubit_hypotheses :
  [/\ isometry five_qubit_code, distance_at_least 3 five_qubit_code
    & pure_below 3 five_qubit_code].
Proof.
split=> [i j|A light|A light [s traceless] i j].
- rewrite -(element_of_identity _ (fun=> 1%:M)) // five_qubit_elements.
    by rewrite mxtrace1 prodr_const card_ord -natrX divff ?mul1r ?pnatr_eq0.
  by rewrite /weight cardsE eq_card0 // => s; rewrite unfold_in /= eqxx.
- by eexists => i j; apply: five_qubit_elements.
- by rewrite five_qubit_elements // (bigD1 s) //= traceless !mul0r.
Qed.
End FiveQubits.
