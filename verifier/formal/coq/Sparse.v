(* Integer combinations of symbols, and a test that one is zero. Nothing is asked of the hash. *)
From MacWilliams Require Export Forms.

Section Sparse.
Context {A : eqType} (hash : A -> N).
Implicit Types (l : seq (A * Z)) (e : A * Z).

Inductive table := Empty | Fork of table & seq (A * Z) & table.

Fixpoint add_to e l :=
  if l is f :: rest then if e.1 == f.1 then (f.1, e.2 + f.2)%ZZ :: rest else f :: add_to e rest
  else [:: e].

Fixpoint insert path e t :=
  let: (low, l, high) := if t is Fork low l high then (low, l, high) else (Empty, [::], Empty) in
  match path with
  | xH => Fork low (add_to e l) high
  | xO p => Fork (insert p e low) l high
  | xI p => Fork low l (insert p e high)
  end.

Fixpoint contents t := if t is Fork low l high then contents low ++ l ++ contents high else [::].
Definition collect l t := foldr (fun e => insert (N.succ_pos (hash e.1)) e) t l.
Definition is_zero t := all (fun e => e.2 =? 0)%ZZ (contents t).
Definition scaled c l := [seq (e.1, c * e.2)%ZZ | e <- l].
Definition equal l l' := is_zero (collect (l ++ scaled (-1) l') Empty).

Context {C : numClosedFieldType} {V : lmodType C} (meaning : A -> V).

Definition value l := \sum_(e <- l) of_Z e.2 *: meaning e.1.

Lemma value_nil : value [::] = 0.
Proof. exact: big_nil. Qed.

Lemma value_cat l l' : value (l ++ l') = value l + value l'.
Proof. exact: big_cat. Qed.

Lemma value_scaled c l : value (scaled c l) = of_Z c *: value l.
Proof. by rewrite /value big_map scaler_sumr; apply: eq_bigr => e _; rewrite of_ZM scalerA. Qed.

Lemma value_add_to e l : value (add_to e l) = of_Z e.2 *: meaning e.1 + value l.
Proof.
rewrite /value; elim: l => [|f l IH] /=; first by rewrite big_cons.
by case: eqP => [->|_]; rewrite !big_cons /= ?IH; [rewrite of_ZD scalerDl addrA | rewrite addrCA].
Qed.

Lemma value_insert p e t :
  value (contents (insert p e t)) = of_Z e.2 *: meaning e.1 + value (contents t).
Proof.
elim: p t => [p IH|p IH|] [|low l high]; rewrite [contents _]/= ?value_cat ?IH ?value_add_to;
  rewrite ?[contents _]/= ?value_cat ?value_nil ?addr0 //; last 2 first.
- by rewrite /value big_seq1.
- by rewrite -addrA addrCA.
- by rewrite (addrCA (value l)) addrCA.
- by rewrite -addrA.
Qed.

Lemma value_collect l t : value (contents (collect l t)) = value l + value (contents t).
Proof.
elim: l => [|e l IH] /=; first by rewrite value_nil add0r.
by rewrite value_insert IH addrA /value big_cons.
Qed.

Lemma value_zero t : is_zero t -> value (contents t) = 0.
Proof. by move/allP=> zero; apply: big1_seq => e /zero/Z.eqb_eq->; rewrite scale0r. Qed.

Lemma value_equal l l' : equal l l' -> value l = value l'.
Proof.
move/value_zero/eqP; rewrite value_collect value_nil addr0 value_cat value_scaled.
by rewrite -[of_Z _]/(-1) scaleN1r subr_eq0 => /eqP.
Qed.
End Sparse.
Arguments table : clear implicits.
