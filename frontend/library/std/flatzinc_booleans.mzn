% FlatZinc's built-in predicates on Booleans. A _reif form ties b to the relation, and an _imp
% form only lets b imply it.

predicate bool_eq(var bool: x, var bool: y) = x = y;
predicate bool_eq_reif(var bool: x, var bool: y, var bool: b) = b <-> x = y;
predicate bool_eq_imp(var bool: x, var bool: y, var bool: b) = b -> x = y;
predicate bool_ne(var bool: x, var bool: y) = x != y;
predicate bool_ne_reif(var bool: x, var bool: y, var bool: b) = b <-> x != y;
predicate bool_ne_imp(var bool: x, var bool: y, var bool: b) = b -> x != y;
predicate bool_le(var bool: x, var bool: y) = x <= y;
predicate bool_le_reif(var bool: x, var bool: y, var bool: b) = b <-> x <= y;
predicate bool_le_imp(var bool: x, var bool: y, var bool: b) = b -> x <= y;
predicate bool_lt(var bool: x, var bool: y) = x < y;
predicate bool_lt_reif(var bool: x, var bool: y, var bool: b) = b <-> x < y;
predicate bool_lt_imp(var bool: x, var bool: y, var bool: b) = b -> x < y;
predicate bool_ge(var bool: x, var bool: y) = x >= y;
predicate bool_ge_reif(var bool: x, var bool: y, var bool: b) = b <-> x >= y;
predicate bool_ge_imp(var bool: x, var bool: y, var bool: b) = b -> x >= y;
predicate bool_gt(var bool: x, var bool: y) = x > y;
predicate bool_gt_reif(var bool: x, var bool: y, var bool: b) = b <-> x > y;
predicate bool_gt_imp(var bool: x, var bool: y, var bool: b) = b -> x > y;

predicate bool_not(var bool: x, var bool: y) = x != y;
function var bool: bool_not(var bool: b) = not b;
predicate bool2int(var bool: x, var int: y) = y = x;
predicate bool_xor(var bool: x, var bool: y) = x != y;
predicate bool_xor_reif(var bool: x, var bool: y, var bool: b) = b <-> x != y;
predicate bool_xor_imp(var bool: x, var bool: y, var bool: b) = b -> x != y;
predicate bool_and(var bool: x, var bool: y, var bool: b) = b <-> x /\ y;
predicate bool_and_imp(var bool: x, var bool: y, var bool: b) = b -> x /\ y;
predicate bool_or(var bool: x, var bool: y, var bool: b) = b <-> x \/ y;
predicate bool_or_imp(var bool: x, var bool: y, var bool: b) = b -> x \/ y;
predicate bool_xor(var bool: x, var bool: y, var bool: b) = b <-> x != y;

predicate bool_clause(array[int] of var bool: xs, array[int] of var bool: ys) =
    exists(x in xs)(x) \/ exists(y in ys)(not y);
predicate bool_clause_reif(array[int] of var bool: xs, array[int] of var bool: ys, var bool: b) =
    b <-> exists(x in xs)(x) \/ exists(y in ys)(not y);
predicate bool_clause_imp(array[int] of var bool: xs, array[int] of var bool: ys, var bool: b) =
    b -> exists(x in xs)(x) \/ exists(y in ys)(not y);
predicate array_bool_and(array[int] of var bool: xs, var bool: b) = b <-> forall(xs);
predicate array_bool_and_imp(array[int] of var bool: xs, var bool: b) = b -> forall(xs);
predicate array_bool_or(array[int] of var bool: xs, var bool: b) = b <-> exists(xs);
predicate array_bool_or_imp(array[int] of var bool: xs, var bool: b) = b -> exists(xs);
predicate array_bool_xor(array[int] of var bool: xs) = xorall(xs);
predicate array_bool_xor_reif(array[int] of var bool: xs, var bool: b) = b <-> xorall(xs);
predicate array_bool_xor_imp(array[int] of var bool: xs, var bool: b) = b -> xorall(xs);

predicate bool_lin_eq(array[int] of int: as, array[int] of var bool: xs, var int: y) =
    lazuli_dot(as, xs) = y;
predicate bool_lin_eq_reif(array[int] of int: as, array[int] of var bool: xs, var int: y,
                           var bool: b) =
    b <-> lazuli_dot(as, xs) = y;
predicate bool_lin_eq_imp(array[int] of int: as, array[int] of var bool: xs, var int: y,
                          var bool: b) =
    b -> lazuli_dot(as, xs) = y;
predicate bool_lin_ne(array[int] of int: as, array[int] of var bool: xs, var int: y) =
    lazuli_dot(as, xs) != y;
predicate bool_lin_ne_reif(array[int] of int: as, array[int] of var bool: xs, var int: y,
                           var bool: b) =
    b <-> lazuli_dot(as, xs) != y;
predicate bool_lin_ne_imp(array[int] of int: as, array[int] of var bool: xs, var int: y,
                          var bool: b) =
    b -> lazuli_dot(as, xs) != y;
predicate bool_lin_le(array[int] of int: as, array[int] of var bool: xs, var int: y) =
    lazuli_dot(as, xs) <= y;
predicate bool_lin_le_reif(array[int] of int: as, array[int] of var bool: xs, var int: y,
                           var bool: b) =
    b <-> lazuli_dot(as, xs) <= y;
predicate bool_lin_le_imp(array[int] of int: as, array[int] of var bool: xs, var int: y,
                          var bool: b) =
    b -> lazuli_dot(as, xs) <= y;

predicate array_bool_element(var int: idx, array[int] of bool: xs, var bool: y) =
    idx in index_set(xs) /\ y = xs[idx];
predicate array_var_bool_element(var int: idx, array[int] of var bool: xs, var bool: y) =
    idx in index_set(xs) /\ y = xs[idx];
predicate array_var_bool_element_nonshifted(var int: idx, array[int] of var bool: xs, var bool: y) =
    idx in index_set(xs) /\ y = xs[idx];
predicate array_var_bool_element2d_nonshifted(var int: idx1, var int: idx2,
                                              array[int, int] of var bool: xs, var bool: y) =
    idx1 in index_set_1of2(xs) /\ idx2 in index_set_2of2(xs) /\ y = xs[idx1, idx2];
