From MacWilliams Require Export Qudits.

(* The digits of a site stand for the elements of a finite field F, and chi is a character of its
   addition. The Pauli operator X(a)Z(b) takes |y> to chi(b y) |y + a>. *)
Section Paulis.
Context {C : numClosedFieldType} {n q K : nat} {F : finFieldType}.
Context (digit : 'I_q -> F) (chi : F -> C).

Definition character :=
  [/\ chi 0 = 1, forall a b, chi (a + b) = chi a * chi b & exists a, chi a != 1].
Definition pauli (ab : F * F) : 'M[C]_q :=
  \matrix_(x, y) ((digit x == digit y + ab.1)%:R * chi (ab.2 * digit y)).

(* The code spans exactly the common eigenvectors of these products, with these eigenvalues. *)
Definition stabilized (generators : {set {ffun 'I_n -> F * F}}) eigenvalue
    (code : 'I_K -> word n q -> C) :=
  forall v, (exists c, forall x, v x = \sum_i c i * code i x) <->
    forall g x, g \in generators ->
      \sum_y tensor (fun s => pauli (g s)) x y * v y = eigenvalue g * v x.
End Paulis.

(* In a CSS code, each generator is a product of X alone or of Z alone. *)
Variant code_class := Stabilizer | CSS.
Definition in_class {C n q K} class (code : 'I_K -> word n q -> _) :=
  exists (F : finFieldType) digit chi generators eigenvalue,
  [/\ bijective digit, @character C F chi, stabilized digit chi generators eigenvalue code
    & class = CSS -> forall g, g \in generators ->
        (forall s, (g s).2 = 0) \/ (forall s, (g s).1 = 0)].
