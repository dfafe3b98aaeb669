% FlatZinc's built-in predicates on integers. A _reif form ties b to the relation, and an _imp
% form only lets b imply it.

predicate int_eq(var int: x, var int: y) = x = y;
predicate int_eq_reif(var int: x, var int: y, var bool: b) = b <-> x = y;
predicate int_eq_imp(var int: x, var int: y, var bool: b) = b -> x = y;
predicate int_ne(var int: x, var int: y) = x != y;
predicate int_ne_reif(var int: x, var int: y, var bool: b) = b <-> x != y;
predicate int_ne_imp(var int: x, var int: y, var bool: b) = b -> x != y;
predicate int_le(var int: x, var int: y) = x <= y;
predicate int_le_reif(var int: x, var int: y, var bool: b) = b <-> x <= y;
predicate int_le_imp(var int: x, var int: y, var bool: b) = b -> x <= y;
predicate int_lt(var int: x, var int: y) = x < y;
predicate int_lt_reif(var int: x, var int: y, var bool: b) = b <-> x < y;
predicate int_lt_imp(var int: x, var int: y, var bool: b) = b -> x < y;
predicate int_ge(var int: x, var int: y) = x >= y;
predicate int_ge_reif(var int: x, var int: y, var bool: b) = b <-> x >= y;
predicate int_ge_imp(var int: x, var int: y, var bool: b) = b -> x >= y;
predicate int_gt(var int: x, var int: y) = x > y;
predicate int_gt_reif(var int: x, var int: y, var bool: b) = b <-> x > y;
predicate int_gt_imp(var int: x, var int: y, var bool: b) = b -> x > y;

predicate int_lin_eq(array[int] of int: as, array[int] of var int: xs, int: y) =
    lazuli_dot(as, xs) = y;
predicate int_lin_eq_reif(array[int] of int: as, array[int] of var int: xs, int: y, var bool: b) =
    b <-> lazuli_dot(as, xs) = y;
predicate int_lin_eq_imp(array[int] of int: as, array[int] of var int: xs, int: y, var bool: b) =
    b -> lazuli_dot(as, xs) = y;
predicate int_lin_ne(array[int] of int: as, array[int] of var int: xs, int: y) =
    lazuli_dot(as, xs) != y;
predicate int_lin_ne_reif(array[int] of int: as, array[int] of var int: xs, int: y, var bool: b) =
    b <-> lazuli_dot(as, xs) != y;
predicate int_lin_ne_imp(array[int] of int: as, array[int] of var int: xs, int: y, var bool: b) =
    b -> lazuli_dot(as, xs) != y;
predicate int_lin_le(array[int] of int: as, array[int] of var int: xs, int: y) =
    lazuli_dot(as, xs) <= y;
predicate int_lin_le_reif(array[int] of int: as, array[int] of var int: xs, int: y, var bool: b) =
    b <-> lazuli_dot(as, xs) <= y;
predicate int_lin_le_imp(array[int] of int: as, array[int] of var int: xs, int: y, var bool: b) =
    b -> lazuli_dot(as, xs) <= y;

function var int: lazuli_dot(array[int] of int: as, array[int] of var int: xs) =
    sum(i in index_set(xs))(as[i] * xs[i]);

predicate int_plus(var int: x, var int: y, var int: z) = z = x + y;
predicate int_minus(var int: x, var int: y, var int: z) = z = x - y;
predicate int_times(var int: x, var int: y, var int: z) = z = x * y;
predicate int_div(var int: x, var int: y, var int: z) = z = x div y;
predicate int_pow(var int: x, var int: y, var int: z) = z = pow(x, y);
predicate int_max(var int: x, var int: y, var int: z) = z = max(x, y);
predicate int_min(var int: x, var int: y, var int: z) = z = min(x, y);
predicate int_abs(var int: x, var int: y) = y = abs(x);
predicate array_int_maximum(var int: m, array[int] of var int: xs) = m = max(xs);
predicate array_int_minimum(var int: m, array[int] of var int: xs) = m = min(xs);
predicate int_mod(var int: x, var int: y, var int: z) = z = x mod y;
predicate int_pow_fixed(var int: x, int: y, var int: z) = z = pow(x, y);
predicate int_negate(var int: x, var int: y) = y = -x;

predicate array_int_element(var int: idx, array[int] of int: xs, var int: y) = y = xs[idx];
predicate array_var_int_element(var int: idx, array[int] of var int: xs, var int: y) = y = xs[idx];
predicate array_var_int_element_nonshifted(var int: idx, array[int] of var int: xs, var int: y) =
    y = xs[idx];
predicate array_var_int_element2d_nonshifted(var int: idx1, var int: idx2,
                                             array[int, int] of var int: xs, var int: y) =
    y = xs[idx1, idx2];
