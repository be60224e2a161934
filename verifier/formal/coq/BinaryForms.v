(* A binary form of degree n is the list of its n + 1 coefficients. A change of variables is made of
   shears and mirrors, each of which takes O(n^2) operations. *)
From MacWilliams Require Export Forms.

Fixpoint differences (u v : Z) (f : seq Z) :=
  if f is x :: rest then (u * x + v * head Z0 rest)%ZZ :: differences u v rest else [::].
Fixpoint sheared (w u v : Z) n f :=
  if n is m.+1 then (w ^ Z.of_nat n * head Z0 f)%ZZ :: sheared w u v m (differences u v f)
  else [:: head Z0 f].
Definition mirrored n (f : seq Z) := mkseq (fun j => nth Z0 f (n - j)) n.+1.

Section BinaryForms.
Context {C : numClosedFieldType} {I : eqType}.
Implicit Types (a b : I -> C) (f g : nat -> C) (r : seq I).

(* The sum of f |T| times the product of b on T and a elsewhere, over the subsets T of r *)
Fixpoint graded r a b f : C :=
  if r is s :: r' then a s * graded r' a b f + b s * graded r' a b (fun j => f j.+1) else f 0%N.

Fixpoint subsets r :=
  if r is s :: r' then subsets r' ++ map (cons s) (subsets r') else [:: [::]].

Lemma subsets_subseq r T : T \in subsets r -> subseq T r.
Proof.
elim: r T => [|s r IH] T; first by rewrite inE.
rewrite [subsets _]/= mem_cat => /orP[/IH sub|/mapP[T' /IH sub ->]]; last by rewrite /= eqxx.
exact: subseq_trans sub (subseq_cons _ _).
Qed.

Lemma subsets_nil r : [::] \in subsets r.
Proof. by elim: r => //= s r IH; rewrite mem_cat IH. Qed.

Lemma gradedE r a b f : uniq r ->
  graded r a b f = \sum_(T <- subsets r) f (size T) * \prod_(s <- r) if s \in T then b s else a s.
Proof.
elim: r f => [|s r IH] f /=; first by rewrite big_seq1 big_nil mulr1.
case/andP=> new distinct; rewrite big_cat big_map !IH // !mulr_sumr /=.
congr (_ + _); apply: eq_big_seq => T /subsets_subseq/mem_subseq sub; rewrite big_cons mulrCA.
  by rewrite (contraNF (@sub s)).
rewrite mem_head; congr (_ * (_ * _)); apply: eq_big_seq => t old.
by rewrite inE (negbTE (memPn new _ old)).
Qed.

Lemma eq_graded r a b f g :
  (forall j, (j <= size r)%N -> f j = g j) -> graded r a b f = graded r a b g.
Proof.
elim: r f g => [|s r IH] f g same /=; first exact: same.
by congr (_ * _ + _ * _); apply: IH => j small; apply: same => //; apply: leqW.
Qed.

Lemma graded_linear r a b u v f g :
  graded r a b (fun j => u * f j + v * g j) = u * graded r a b f + v * graded r a b g.
Proof. by elim: r f g => //= s r IH f g; rewrite !IH; ring. Qed.

Lemma graded0 r a b : graded r a b (fun=> 0) = 0.
Proof. by elim: r => //= s r ->; rewrite !mulr0 addr0. Qed.

Definition entries (f : seq Z) j : C := of_Z (nth Z0 f j).

Lemma graded_mirror r a b f : graded r a b f = graded r b a (fun j => f (size r - j)%N).
Proof.
elim: r f => //= s r IH f; rewrite addrC !IH; congr (_ * _ + _).
by apply: eq_graded => j small; rewrite subSn.
Qed.

Lemma graded_mirrored r a b (f : seq Z) :
  graded r a b (entries f) = graded r b a (entries (mirrored (size r) f)).
Proof. by rewrite graded_mirror; apply: eq_graded => j small; rewrite /entries nth_mkseq. Qed.

Fixpoint iterated (u v : C) j f : C :=
  if j is i.+1 then u * iterated u v i f + v * iterated u v i (fun k => f k.+1) else f 0%N.

Lemma iterated_differences u v j f (l : seq Z) : f =1 entries (differences u v l) ->
  iterated (of_Z u) (of_Z v) j f = iterated (of_Z u) (of_Z v) j.+1 (entries l).
Proof.
have step k : entries (differences u v l) k = of_Z u * entries l k + of_Z v * entries l k.+1.
  rewrite /entries; elim: l k => [|x l IH] [|k] /=; rewrite ?mulr0 ?addr0 ?IH //.
  by rewrite of_ZD !of_ZM nth0.
move=> same; have {same step} := fun k => etrans (same k) (step k).
elim: j f (entries l) => [|j IH] f g step; first exact: step.
by rewrite [LHS]/= (IH f g) // (IH _ (fun k => g k.+1)).
Qed.

Lemma shearedE w u v n l j : (j <= n)%N ->
  entries (sheared w u v n l) j = of_Z w ^+ (n - j) * iterated (of_Z u) (of_Z v) j (entries l).
Proof.
have power k : of_Z (w ^ Z.of_nat k)%ZZ = of_Z w ^+ k :> C.
  by elim: k => // k IH; rewrite Nat2Z.inj_succ Z.pow_succ_r ?of_ZM ?IH ?exprS //; lia.
elim: n l j => [|n IH] l [|j] // small; first by rewrite /entries /= mul1r nth0.
  by rewrite -power -of_ZM /entries nth0.
by rewrite -(@iterated_differences _ _ _ _ _ (frefl _)) subSS -IH.
Qed.

Lemma graded_sheared w u v r a b {a' b'} l :
  (forall s, a' s = of_Z w * a s + of_Z u * b s) -> (forall s, b' s = of_Z v * b s) ->
  graded r a' b' (entries l) = graded r a b (entries (sheared w u v (size r) l)).
Proof.
move=> a'E b'E; rewrite (@eq_graded _ a b _ _ (@shearedE _ _ _ _ _)).
elim: r (entries l) => [|s r IH] f /=; first by rewrite mul1r.
rewrite a'E b'E !IH; set F := fun j => _ * iterated _ _ j f; set G := fun j => _ * _ j _.
rewrite [X in _ = _ * X + _](@eq_graded _ _ _ _ (fun j => of_Z w * F j + 0 * G j)); last first.
  by move=> j small; rewrite subSn // exprS /F; ring.
rewrite [X in _ = _ + _ * X](@eq_graded _ _ _ _ (fun j => of_Z u * F j + of_Z v * G j)); last first.
  by move=> j _; rewrite subSS /F /G; ring.
by rewrite !graded_linear; ring.
Qed.
End BinaryForms.
