From MacWilliams Require Export Codes.

(* Let the matrix units |a><b| of gl(q) act on a vector space V. *)
Section Modules.
Context {C : numClosedFieldType} {q : nat} {V : lmodType C} (act : 'I_q -> 'I_q -> V -> V).

(* v is killed by the raising operators, and has the weight w = (w_0, ..., w_(q-1)). *)
Definition highest (w : seq int) v :=
  [/\ size w = q, forall a b : 'I_q, (a < b)%N -> act a b v = 0
    & forall a : 'I_q, act a a v = (w`_a)%:~R *: v].

(* The least invariant subspace that holds the seeds *)
Inductive generated (seed : V -> Prop) : V -> Prop :=
| by_seed v : seed v -> generated seed v
| by_action a b v : generated seed v -> generated seed (act a b v)
| by_sum c u v : generated seed u -> generated seed v -> generated seed (c *: u + v).
End Modules.

(* The irrep of SU(q) with the highest weight w, whose entries add up to 0, first occurs in the
   tensor power of the adjoint whose exponent is the sum of the positive entries. *)
Definition depth (w : seq int) := sumn [seq `|x|%N | x <- w & 0 < x].

(* rho a b is the N x N matrix by which |a><b| acts. *)
Section Irreps.
Context {C : numClosedFieldType} {q N K : nat} (rho : 'I_q -> 'I_q -> 'M[C]_N).

Definition on_vectors a b (v : 'cV_N) := rho a b *m v.
Definition on_operators a b (E : 'M_N) := rho a b *m E - E *m rho a b.

(* The relations of gl(q), unitarity, and a vector of highest weight w that generates the space.
   These fix rho up to a unitary change of basis. The Dynkin labels are w_a - w_(a+1). *)
Definition unitary_irrep w :=
  [/\ forall a b c d, on_operators a b (rho c d) = rho a d *+ (b == c) - rho c b *+ (d == a),
      forall a b x y, (rho a b x y)^* = rho b a y x
    & exists v, [/\ v != 0, highest on_vectors w v & forall u, generated on_vectors (eq v) u]].

(* The errors are all copies, among the operators, of the irreps with these highest weights. *)
Definition error (sectors : pred (seq int)) :=
  generated on_operators (fun H => exists2 w, sectors w & highest on_operators w H).

Definition detects_sectors sectors (code : 'I_K -> 'I_N -> C) :=
  forall E, error sectors E -> detects code E.

(* Purity leaves out the trivial sector, which has depth 0. *)
Definition pure_on_sectors (sectors : pred (seq int)) (code : 'I_K -> 'I_N -> C) :=
  forall E, error (fun w => sectors w && (0 < depth w)%N) E -> vanishes_on code E.
End Irreps.
