% FlatZinc's built-in predicates on floats. A _reif form ties b to the relation, and an _imp
% form only lets b imply it.

predicate float_eq(var float: x, var float: y) = x = y;
predicate float_eq_reif(var float: x, var float: y, var bool: b) = b <-> x = y;
predicate float_eq_imp(var float: x, var float: y, var bool: b) = b -> x = y;
predicate float_ne(var float: x, var float: y) = x != y;
predicate float_ne_reif(var float: x, var float: y, var bool: b) = b <-> x != y;
predicate float_ne_imp(var float: x, var float: y, var bool: b) = b -> x != y;
predicate float_le(var float: x, var float: y) = x <= y;
predicate float_le_reif(var float: x, var float: y, var bool: b) = b <-> x <= y;
predicate float_le_imp(var float: x, var float: y, var bool: b) = b -> x <= y;
predicate float_lt(var float: x, var float: y) = x < y;
predicate float_lt_reif(var float: x, var float: y, var bool: b) = b <-> x < y;
predicate float_lt_imp(var float: x, var float: y, var bool: b) = b -> x < y;
predicate float_ge(var float: x, var float: y) = x >= y;
predicate float_ge_reif(var float: x, var float: y, var bool: b) = b <-> x >= y;
predicate float_ge_imp(var float: x, var float: y, var bool: b) = b -> x >= y;
predicate float_gt(var float: x, var float: y) = x > y;
predicate float_gt_reif(var float: x, var float: y, var bool: b) = b <-> x > y;
predicate float_gt_imp(var float: x, var float: y, var bool: b) = b -> x > y;

predicate float_lin_eq(array[int] of float: as, array[int] of var float: xs, float: y) =
    lazuli_dot(as, xs) = y;
predicate float_lin_eq_reif(array[int] of float: as, array[int] of var float: xs, float: y,
                            var bool: b) =
    b <-> lazuli_dot(as, xs) = y;
predicate float_lin_eq_imp(array[int] of float: as, array[int] of var float: xs, float: y,
                           var bool: b) =
    b -> lazuli_dot(as, xs) = y;
predicate float_lin_ne(array[int] of float: as, array[int] of var float: xs, float: y) =
    lazuli_dot(as, xs) != y;
predicate float_lin_ne_reif(array[int] of float: as, array[int] of var float: xs, float: y,
                            var bool: b) =
    b <-> lazuli_dot(as, xs) != y;
predicate float_lin_ne_imp(array[int] of float: as, array[int] of var float: xs, float: y,
                           var bool: b) =
    b -> lazuli_dot(as, xs) != y;
predicate float_lin_le(array[int] of float: as, array[int] of var float: xs, float: y) =
    lazuli_dot(as, xs) <= y;
predicate float_lin_le_reif(array[int] of float: as, array[int] of var float: xs, float: y,
                            var bool: b) =
    b <-> lazuli_dot(as, xs) <= y;
predicate float_lin_le_imp(array[int] of float: as, array[int] of var float: xs, float: y,
                           var bool: b) =
    b -> lazuli_dot(as, xs) <= y;
predicate float_lin_lt(array[int] of float: as, array[int] of var float: xs, float: y) =
    lazuli_dot(as, xs) < y;
predicate float_lin_lt_reif(array[int] of float: as, array[int] of var float: xs, float: y,
                            var bool: b) =
    b <-> lazuli_dot(as, xs) < y;
predicate float_lin_lt_imp(array[int] of float: as, array[int] of var float: xs, float: y,
                           var bool: b) =
    b -> lazuli_dot(as, xs) < y;

function var float: lazuli_dot(array[int] of float: as, array[int] of var float: xs) =
    sum(i in index_set(xs))(as[i] * xs[i]);

predicate float_plus(var float: x, var float: y, var float: z) = z = x + y;
predicate float_minus(var float: x, var float: y, var float: z) = z = x - y;
predicate float_times(var float: x, var float: y, var float: z) = z = x * y;
predicate float_div(var float: x, var float: y, var float: z) = z = x / y;
predicate float_pow(var float: x, var float: y, var float: z) = z = pow(x, y);
predicate float_max(var float: x, var float: y, var float: z) = z = max(x, y);
predicate float_min(var float: x, var float: y, var float: z) = z = min(x, y);
predicate float_abs(var float: x, var float: y) = y = abs(x);
predicate array_float_maximum(var float: m, array[int] of var float: xs) = m = max(xs);
predicate array_float_minimum(var float: m, array[int] of var float: xs) = m = min(xs);

predicate float_sqrt(var float: x, var float: y) = y = sqrt(x);
predicate float_exp(var float: x, var float: y) = y = exp(x);
predicate float_ln(var float: x, var float: y) = y = ln(x);
predicate float_log10(var float: x, var float: y) = y = log10(x);
predicate float_log2(var float: x, var float: y) = y = log2(x);
predicate float_sin(var float: x, var float: y) = y = sin(x);
predicate float_cos(var float: x, var float: y) = y = cos(x);
predicate float_tan(var float: x, var float: y) = y = tan(x);
predicate float_asin(var float: x, var float: y) = y = asin(x);
predicate float_acos(var float: x, var float: y) = y = acos(x);
predicate float_atan(var float: x, var float: y) = y = atan(x);
predicate float_sinh(var float: x, var float: y) = y = sinh(x);
predicate float_cosh(var float: x, var float: y) = y = cosh(x);
predicate float_tanh(var float: x, var float: y) = y = tanh(x);
predicate float_asinh(var float: x, var float: y) = y = asinh(x);
predicate float_acosh(var float: x, var float: y) = y = acosh(x);
predicate float_atanh(var float: x, var float: y) = y = atanh(x);

predicate int2float(var int: x, var float: y) = y = x;
predicate float_ceil(var float: x, var int: y) = y = ceil(x);
predicate float_floor(var float: x, var int: y) = y = floor(x);
predicate float_round(var float: x, var int: y) = y = round(x);

predicate float_in(var float: x, float: l, float: u) = l <= x /\ x <= u;
predicate float_in_reif(var float: x, float: l, float: u, var bool: b) = b <-> l <= x /\ x <= u;
predicate float_in_imp(var float: x, float: l, float: u, var bool: b) = b -> l <= x /\ x <= u;
predicate float_set_in(var float: x, set of float: s) = x in s;
predicate set_in(var float: x, set of float: S) = x in S;
predicate float_dom(var float: x, array[int] of float: as) =
    exists(i in 1..length(as) div 2)(float_in(x, as[2 * i - 1], as[2 * i]));

predicate array_float_element(var int: idx, array[int] of float: xs, var float: y) = y = xs[idx];
predicate array_var_float_element(var int: idx, array[int] of var float: xs, var float: y) =
    y = xs[idx];
predicate array_var_float_element_nonshifted(var int: idx, array[int] of var float: xs,
                                             var float: y) =
    y = xs[idx];
predicate array_var_float_element2d_nonshifted(var int: idx1, var int: idx2,
                                               array[int, int] of var float: xs, var float: y) =
    y = xs[idx1, idx2];
