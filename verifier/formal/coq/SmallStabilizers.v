(* The hypotheses about classes can be met: the five-qubit code is a stabilizer code, and the pair
   (|00> + |11>)/sqrt 2 is a CSS code that is pure below weight 2. *)
From MacWilliams Require Export Stabilizers FiveQubits.

Section QubitPaulis.
Context (C : numClosedFieldType).
Notation signed := (signed C).
Implicit Types a b s t : seq bool.

Definition bit (x : 'I_2) : 'F_2 := x.
Definition sign_of (x : 'F_2) : C := signed (x != 0) 1.

Lemma bit_bijective : bijective bit.
Proof. by exists id. Qed.

Lemma sign_character : character sign_of.
Proof.
split=> // [[[|[|//]] ?] [[|[|//]] ?]|]; rewrite /sign_of /= ?mulrNN ?mulr1 ?mul1r //.
by exists 1; rewrite /= -subr_eq0 -opprD oppr_eq0 (pnatr_eq0 _ 2).
Qed.

Lemma signed_times (u : bool) x : signed u x = signed u 1 * x.
Proof. by case: u; rewrite /= ?mulN1r ?mul1r. Qed.

Context (n : nat).
Definition ket_in s : word n 2 := [ffun k : 'I_n => digit (nth false s k)].
Definition bits_of (x : word n 2) :=
  mkseq (fun k => [exists j : 'I_n, (j == k :> nat) && (x j != ord0)]) n.
Definition product_of a b :=
  [ffun k : 'I_n => (bit (digit (nth false a k)), bit (digit (nth false b k)))].
Definition flipped a s := mkseq (fun k => nth false s k (+) nth false a k) n.
Definition overlap b s := odd (count (fun k => nth false b k && nth false s k) (iota 0 n)).

Lemma bits_of_ket s : size s = n -> bits_of (ket_in s) = s.
Proof.
move=> sizeE; apply: (@eq_from_nth _ false) => [|k]; rewrite size_mkseq // => small.
rewrite nth_mkseq //; apply/existsP/idP => [[j /andP[/eqP<-]]|one]; first by rewrite ffunE;
  case: nth.
by exists (Ordinal small); rewrite ffunE /= one eqxx.
Qed.

Lemma ket_of_bits x : exists2 s, s \in strings n & x = ket_in s.
Proof.
exists [seq x k != ord0 | k <- enum 'I_n]; last first.
  apply/ffunP => k; rewrite ffunE (nth_map k) ?size_enum_ord // nth_ord_enum.
  by apply: val_inj; case: (x k) => [[|[|//]] ?].
rewrite -[X in strings X]size_enum_ord; elim: (enum _) => // k r IH.
by apply: allpairs_f IH; case: (_ != _).
Qed.

Lemma product_acts a b s (v : word n 2 -> C) :
  \sum_y tensor (fun k => pauli bit sign_of (product_of a b k)) (ket_in s) y * v y =
  signed (overlap b (flipped a s)) (v (ket_in (flipped a s))).
Proof.
set t := flipped a s.
have site k y : pauli bit sign_of (product_of a b k) (ket_in s k) y =
    (y == ket_in t k)%:R * signed (nth false b k && nth false t k) 1.
  rewrite mxE !ffunE nth_mkseq //.
  by case: (nth _ a k) (nth _ b k) (nth _ s k) y => [] [] [] [[|[|//]] ?]; rewrite /= ?mul0r.
rewrite (bigD1 (ket_in t)) //= [X in _ + X]big1 => [|y other]; last first.
  have /existsP[k differs] : [exists k, y k != ket_in t k].
    by rewrite -negb_forall; apply: contra other => /forallP same; apply/eqP/ffunP => k; apply/eqP.
  by rewrite /tensor (bigD1 k) //= site (negbTE differs) !mul0r.
rewrite addr0 signed_times /tensor; congr (_ * _); under eq_bigr do rewrite site eqxx mul1r.
rewrite -(big_mkord xpredT (fun k => signed (nth false b k && nth false t k) 1)) /index_iota subn0.
rewrite /overlap; elim: (iota 0 n) => [|k r IH]; rewrite ?big_nil // big_cons IH /= oddD oddb.
by rewrite -signed_times; case: (_ && _); case: odd; rewrite /= ?opprK.
Qed.
End QubitPaulis.

Section Examples.
Context (C : numClosedFieldType).
Notation signed := (signed C).

(* Flipping an even set of qubits, and applying Z to the neighbours of each, changes only a sign. *)
Definition neighbours a := flipped 5 (rot 1 a) (rotr 1 a).
Let even := strings_of ord0.
Let parity_of (s : seq bool) := digit (odd (count id s)).

Lemma size_strings n s : s \in strings n -> size s = n.
Proof. by elim: n s => [s /[!inE]/eqP-> //|n IH _ /allpairsP[[b s] [_ /IH<- ->]]]. Qed.

Lemma five_qubit_amplitude i s : s \in strings 5 ->
  five_qubit_code C i (ket_in 5 s) = (i == parity_of s)%:R * signed (ring_sign s) 4%:R^-1.
Proof.
move=> listed; rewrite /five_qubit_code big_filter big_mkcond (bigD1_seq s) // big1_seq => [|t].
  rewrite eqxx mul1r -signed_times /parity_of Monoid.mulm1.
  by case: odd; case: i => [[|[|//]] ?]; rewrite /= ?mul0r ?mul1r.
case/andP=> other /size_strings five; case: ifP => // _; case: eqP; rewrite ?mul0r // => same.
by move: other; rewrite -(bits_of_ket 5 _ five) -[ket_in 5 t]same bits_of_ket ?eqxx //
  (size_strings 5).
Qed.

Theorem five_qubit_is_stabilizer : in_class Stabilizer (five_qubit_code C).
Proof.
pose generator a := product_of 5 a (neighbours a).
pose eigenvalue (g : {ffun 'I_5 -> 'F_2 * 'F_2}) :=
  signed (ring_sign (bits_of 5 [ffun k => (g k).1])) 1.
have eigenvalueE a : a \in even -> eigenvalue (generator a) = signed (ring_sign a) 1.
  rewrite mem_filter => /andP[_ /size_strings/bits_of_ket {2}<-].
  by congr (signed (ring_sign (bits_of 5 _)) 1); apply/ffunP => k; rewrite !ffunE.
have /allP table : all (fun a => all (fun s => let t := flipped 5 a s in
    [&& t \in strings 5, parity_of t == parity_of s
      & overlap 5 (neighbours a) t (+) ring_sign t == ring_sign a (+) ring_sign s]) (strings 5))
        even.
  by vm_compute.
exists [finFieldType of 'F_2], bit, (sign_of C), [set g in map generator even], eigenvalue.
split=> // [||v]; [exact: bit_bijective | exact: sign_character | split].
  case=> c expansion g x; rewrite inE => /mapP[a has_a ->]; have [s listed ->] := ket_of_bits 5 x.
  have /and3P[moved /eqP parity /eqP signs] := allP (table a has_a) s listed.
  rewrite product_acts eigenvalueE // !expansion signed_times !mulr_sumr; apply: eq_bigr => i _.
  rewrite !five_qubit_amplitude // parity (canRL (addbK _) signs); move: 4%:R^-1 (_ == _)%:R => u d.
  by case: (ring_sign a) (ring_sign s) (ring_sign (flipped _ _ _)) => [] [] [] /=; ring.
pose least (i : 'I_2) := [:: i != ord0; false; false; false; false].
move=> eigenvector; exists (fun i => v (ket_in 5 (least i)) * 4%:R) => x.
have [s listed ->] := ket_of_bits 5 x.
have /allP/(_ s listed)/hasP[a has_a /eqP reached] :
    all (fun s => has (fun a => flipped 5 a s == least (parity_of s)) even) (strings 5).
  by vm_compute.
have /and3P[_ _ /eqP signs] := allP (table a has_a) s listed.
have /(eigenvector _ (ket_in 5 s)) : generator a \in [set g in map generator even]
  by rewrite inE map_f.
rewrite product_acts eigenvalueE // (canRL (addbK _) signs) reached.
have -> : ring_sign (least (parity_of s)) = false by rewrite /least; case: (_ != _).
rewrite (bigD1 (parity_of s)) // big1 => [|i /negbTE other]; rewrite five_qubit_amplitude //;
  last first.
  by rewrite other mul0r mulr0.
rewrite eqxx; move: (v _) (v _) => y z.
by case: (ring_sign a) (ring_sign s) => [] []; rewrite /= ?mulN1r ?mul1r;
  [move/(canLR (@opprK _))<- | move/oppr_inj<- | move<- | move<-]; field.
Qed.

Let root : C := sqrtC 2^-1.
Let zeros := ket_in 2 [:: false; false].
Let ones := ket_in 2 [:: true; true].
Definition bell_pair (i : 'I_1) (x : word 2 2) : C := ((x == zeros)%:R + (x == ones)%:R) * root.

Let root_square : root * root = 2^-1.
Proof. by rewrite -expr2 sqrtCK. Qed.

Lemma bell_amplitude i a b : bell_pair i (ket_in 2 [:: a; b]) = (a == b)%:R * root.
Proof.
have same s t : size s = 2%N -> size t = 2%N -> (ket_in 2 s == ket_in 2 t) = (s == t).
  by move=> /bits_of_ket sE /bits_of_ket tE; apply/eqP/eqP => [/(congr1 (bits_of 2))|->];
    rewrite ?sE ?tE.
by rewrite /bell_pair !same //; case: a b => [] []; rewrite /= ?addr0 ?add0r.
Qed.

Lemma bell_is_css : in_class CSS bell_pair.
Proof.
pose XX := product_of 2 [:: true; true] [::]; pose ZZ := product_of 2 [::] [:: true; true].
have bits (x : word 2 2) : exists a b, x = ket_in 2 [:: a; b].
  by have [[|a [|b [|? ?]]] /size_strings // _ ->] := ket_of_bits 2 x; exists a, b.
exists [finFieldType of 'F_2], bit, (sign_of C), [set XX; ZZ], (fun=> 1).
split=> [||v|_ g /set2P[]->]; [exact: bit_bijective | exact: sign_character | split | left | right];
  try by move=> k; rewrite ffunE nth_nil; apply: val_inj.
  case=> c expansion g x /set2P[]->; have [a [b ->]] := bits x;
  rewrite product_acts !expansion !big_ord1 !bell_amplitude;
  by case: a b => [] []; rewrite /= ?(mul0r, mulr0, mul1r, oppr0).
move=> eigenvector; exists (fun=> v zeros * 2%:R * root) => x; have [a [b ->]] := bits x.
rewrite big_ord1 bell_amplitude mulrCA -!mulrA root_square divff ?pnatr_eq0 // mulr1.
have [<-|other] := eqVneq a b.
  by case: a; rewrite mul1r // -[LHS]mul1r -(eigenvector XX) ?set21 // product_acts.
have /eqP := eigenvector ZZ (ket_in 2 [:: a; b]) (set22 _ _); rewrite product_acts mul1r mul0r.
by case: a b other => [] [] // _; rewrite /= eqNr => /eqP.
Qed.

Lemma bell_elements (A : 'I_2 -> 'M[C]_2) i j : (weight A < 2)%N ->
  element bell_pair (tensor A) i j = \tr (A ord0) * \tr (A ord_max) / 4%:R.
Proof.
have pick k (f : word 2 2 -> C) : \sum_x bell_pair k x * f x = root * (f zeros + f ones).
  have one z : \sum_x (x == z)%:R * f x = f z.
    by rewrite (bigD1 z) //= eqxx mul1r big1 ?addr0 // => x /negbTE->; rewrite mul0r.
  by rewrite -!one -big_split mulr_sumr; apply: eq_bigr => x _;
    rewrite /bell_pair mulrAC mulrC mulrDl.
have real k x : (bell_pair k x)^* = bell_pair k x.
  by rewrite geC0_conj // mulr_ge0 ?addr_ge0 ?sqrtC_ge0 ?invr_ge0 ?ler0n.
move=> light; rewrite /element; under eq_bigr => x _.
  under eq_bigr do rewrite real -mulrA [tensor _ _ _ * _]mulrC.
  by rewrite -mulr_sumr pick; over.
have last : lift ord0 ord0 = ord_max :> 'I_2 by apply: val_inj.
rewrite pick -mulrDr mulrA root_square /tensor /mxtrace !big_ord_recl !big_ord0 last !ffunE /=.
have /orP[]: (A ord0 == 1%:M) || (A ord_max == 1%:M); try by move/eqP->; rewrite !mxE /=; field.
apply: contraLR light; rewrite negb_or -leqNgt => /andP[? ?].
by apply/card_gt1P; exists ord0, ord_max; rewrite !inE.
Qed.

Theorem bell_pair_exists : exists code : 'I_1 -> word 2 2 -> C,
  [/\ isometry code, in_class CSS code, distance_at_least 2 code & pure_below 2 code].
Proof.
exists bell_pair; split=> [i j||A light|A light [s traceless] i j]; [ | exact: bell_is_css | | ].
- rewrite -(element_of_identity _ (fun=> 1%:M)) // bell_elements.
    by rewrite mxtrace1 !ord1 /=; field.
  by rewrite /weight cardsE eq_card0 // => s; rewrite unfold_in /= eqxx.
- by eexists => i j; rewrite bell_elements // !ord1 mulr1.
have cases : s = ord0 \/ s = ord_max.
  by case: s {traceless} => [[|[|//]] ?]; [left | right]; apply: val_inj.
by rewrite bell_elements //; case: cases => <-; rewrite traceless ?mulr0 !mul0r.
Qed.

Theorem five_qubit_stabilizer_exists : exists code : 'I_2 -> word 5 2 -> C,
  [/\ isometry code, in_class Stabilizer code, distance_at_least 3 code & pure_below 3 code].
Proof.
have [? ? ?] := five_qubit_hypotheses C.
by exists (five_qubit_code C); split=> //; apply: five_qubit_is_stabilizer.
Qed.
End Examples.
