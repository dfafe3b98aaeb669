% FlatZinc's built-in predicates on sets. A _reif form ties b to the relation, and an _imp
% form only lets b imply it.

predicate set_in(var int: x, var set of int: s) = x in s;
predicate set_in_reif(var int: x, var set of int: s, var bool: b) = b <-> x in s;
predicate set_in_imp(var int: x, var set of int: s, var bool: b) = b -> x in s;

predicate set_eq(var set of int: s, var set of int: t) = s = t;
predicate set_eq_reif(var set of int: s, var set of int: t, var bool: b) = b <-> s = t;
predicate set_eq_imp(var set of int: s, var set of int: t, var bool: b) = b -> s = t;
predicate set_ne(var set of int: s, var set of int: t) = s != t;
predicate set_ne_reif(var set of int: s, var set of int: t, var bool: b) = b <-> s != t;
predicate set_ne_imp(var set of int: s, var set of int: t, var bool: b) = b -> s != t;
predicate set_le(var set of int: s, var set of int: t) = s <= t;
predicate set_le_reif(var set of int: s, var set of int: t, var bool: b) = b <-> s <= t;
predicate set_le_imp(var set of int: s, var set of int: t, var bool: b) = b -> s <= t;
predicate set_lt(var set of int: s, var set of int: t) = s < t;
predicate set_lt_reif(var set of int: s, var set of int: t, var bool: b) = b <-> s < t;
predicate set_lt_imp(var set of int: s, var set of int: t, var bool: b) = b -> s < t;
predicate set_subset(var set of int: s, var set of int: t) = s subset t;
predicate set_subset_reif(var set of int: s, var set of int: t, var bool: b) = b <-> s subset t;
predicate set_subset_imp(var set of int: s, var set of int: t, var bool: b) = b -> s subset t;
predicate set_superset(var set of int: s, var set of int: t) = s superset t;
predicate set_superset_reif(var set of int: s, var set of int: t, var bool: b) = b <-> s superset t;
predicate set_superset_imp(var set of int: s, var set of int: t, var bool: b) = b -> s superset t;

predicate set_card(var set of int: s, var int: x) = x = card(s);
predicate set_union(var set of int: s, var set of int: t, var set of int: r) = r = s union t;
predicate set_intersect(var set of int: s, var set of int: t, var set of int: r) =
    r = s intersect t;
predicate set_diff(var set of int: s, var set of int: t, var set of int: r) = r = s diff t;
predicate set_symdiff(var set of int: s, var set of int: t, var set of int: r) = r = s symdiff t;

predicate array_set_element(var int: idx, array[int] of set of int: xs, var set of int: y) =
    y = xs[idx];
predicate array_var_set_element(var int: idx, array[int] of var set of int: xs, var set of int: y) =
    y = xs[idx];
predicate array_var_set_element_nonshifted(var int: idx, array[int] of var set of int: xs,
                                           var set of int: y) =
    y = xs[idx];
predicate array_var_set_element2d_nonshifted(var int: idx1, var int: idx2,
                                             array[int, int] of var set of int: xs,
                                             var set of int: y) =
    y = xs[idx1, idx2];
