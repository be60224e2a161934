From Coq Require Export ZArith.
From mathcomp Require Export all_ssreflect all_algebra.
Export GRing.Theory Num.Theory.
Open Scope ring_scope.

(* C is any algebraically closed field with a conjugation z^*, such as the complex numbers.
   'I_K is {0, ..., K - 1}, and (i == j)%:R is 1 if i = j and 0 otherwise.
   A code is K vectors in a space with an orthonormal basis: code i x is the amplitude <x|i>. *)
Section Codes.
Context {C : numClosedFieldType} {basis : finType} {K : nat} (code : 'I_K -> basis -> C).

Definition isometry := forall i j, \sum_x (code i x)^* * code j x = (i == j)%:R.

(* <i|E|j>, for the operator with the entries E x y *)
Definition element (E : basis -> basis -> C) i j :=
  \sum_x \sum_y (code i x)^* * E x y * code j y.

(* The condition of Knill and Laflamme, and the stronger one of a pure code *)
Definition detects E := exists c, forall i j, element E i j = c * (i == j)%:R.
Definition vanishes_on E := forall i j, element E i j = 0.
End Codes.
