% Counting. In the predicates, n stands on the left of the comparison: count_leq says that n is at
% most the number of items that equal the value. An absent item equals no value.

function int: count(array[$X] of $$E: xs, $$E: value) = sum(x in xs)(x = value);
function int: count(array[$X] of opt $$E: xs, $$E: value) = sum(x in xs)(x = value);
function var int: count(array[$X] of var $$E: xs, var $$E: value) = sum(x in xs)(x = value);
function var int: count(array[$X] of var opt $$E: xs, var $$E: value) = sum(x in xs)(x = value);
function int: count_eq(array[$X] of opt $$E: xs, $$E: value) = count(xs, value);
function var int: count_eq(array[$X] of var opt $$E: xs, var $$E: value) = count(xs, value);

predicate count(array[$X] of var $$E: xs, var $$E: value, var int: n) = count_eq(xs, value, n);
predicate count(array[$X] of var opt $$E: xs, var $$E: value, var int: n) = count_eq(xs, value, n);

test count_eq(array[$X] of $$E: xs, $$E: value, int: n) = n = count(xs, value);
predicate count_eq(array[$X] of var $$E: xs, var $$E: value, var int: n) =
    lazuli_count(array1d(xs), value, n);
predicate count_eq(array[$X] of var opt $T: xs, var $T: value, var int: n) =
    n = sum(x in xs)(x = value);
predicate count_eq(array[$X] of var set of $$E: xs, var set of $$E: value, var int: n) =
    n = sum(x in xs)(x = value);

predicate count_neq(array[$X] of var opt $T: xs, var $T: value, var int: n) =
    n != sum(x in xs)(x = value);
predicate count_neq(array[$X] of var set of $$E: xs, var set of $$E: value, var int: n) =
    n != sum(x in xs)(x = value);

predicate count_leq(array[$X] of var opt $T: xs, var $T: value, var int: n) =
    n <= sum(x in xs)(x = value);
predicate count_leq(array[$X] of var set of $$E: xs, var set of $$E: value, var int: n) =
    n <= sum(x in xs)(x = value);

predicate count_lt(array[$X] of var opt $T: xs, var $T: value, var int: n) =
    n < sum(x in xs)(x = value);
predicate count_lt(array[$X] of var set of $$E: xs, var set of $$E: value, var int: n) =
    n < sum(x in xs)(x = value);

predicate count_geq(array[$X] of var opt $T: xs, var $T: value, var int: n) =
    n >= sum(x in xs)(x = value);
predicate count_geq(array[$X] of var set of $$E: xs, var set of $$E: value, var int: n) =
    n >= sum(x in xs)(x = value);

predicate count_gt(array[$X] of var opt $T: xs, var $T: value, var int: n) =
    n > sum(x in xs)(x = value);
predicate count_gt(array[$X] of var set of $$E: xs, var set of $$E: value, var int: n) =
    n > sum(x in xs)(x = value);
