/**
 * All that the tests need to know of a built-in model is in kits/ID.ts:
 *
 * - `instances`, an arbitrary of small inputs, and `bruteForce`, their optimum by a method of its own;
 * - `sample`, an input on which `cheatingPolicies`, `cheatingMoves` and `infeasible` solutions are refused with these messages;
 * - `units`, what its numbers measure (see units.ts), and `recorded`, the run whose transcript is kept;
 * - optionally `params`, which make its adversaries small, `runs`, `searchSetup`, and `isExact`, which says where the brute force is the optimum.
 */
export const kitOf = (id) => import(`./kits/${id}.ts`);
