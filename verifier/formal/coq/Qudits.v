From MacWilliams Require Export Codes.

(* The basis of n qudits of dimension q is the words of n digits. An error is a tensor product of
   q x q matrices A s, one for each site s. Its weight counts those that are not the identity. *)
Definition word n q := {ffun 'I_n -> 'I_q}.

Section Qudits.
Context {C : numClosedFieldType} {n q K : nat}.
Implicit Types (A : 'I_n -> 'M[C]_q) (code : 'I_K -> word n q -> C).

Definition tensor A (x y : word n q) := \prod_s A s (x s) (y s).
Definition weight A := #|[set s | A s != 1%:M]|.

Definition distance_at_least d code := forall A, (weight A < d)%N -> detects code (tensor A).

(* A tensor product is traceless if one of its factors is. *)
Definition pure_below d code :=
  forall A, (weight A < d)%N -> (exists s, \tr (A s) = 0) -> vanishes_on code (tensor A).
End Qudits.
