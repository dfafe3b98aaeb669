% The items that are present never go down; in the strict form they always go up.

predicate increasing(array[$X] of var bool: xs) = lazuli_ascending(array1d(xs), false);
predicate increasing(array[$X] of var $$E: xs) = lazuli_ascending(array1d(xs), false);
predicate increasing(array[$X] of var float: xs) = lazuli_ascending(array1d(xs), false);
predicate increasing(array[$X] of var set of $$E: xs) = lazuli_ascending(array1d(xs), false);
predicate increasing(array[$X] of var opt $$E: xs) = lazuli_present_ascending(array1d(xs), false);
predicate increasing(array[$X] of var opt float: xs) = lazuli_present_ascending(array1d(xs), false);

predicate strictly_increasing(array[$X] of var bool: xs) = lazuli_ascending(array1d(xs), true);
predicate strictly_increasing(array[$X] of var $$E: xs) = lazuli_ascending(array1d(xs), true);
predicate strictly_increasing(array[$X] of var float: xs) = lazuli_ascending(array1d(xs), true);
predicate strictly_increasing(array[$X] of var set of $$E: xs) =
    lazuli_ascending(array1d(xs), true);
predicate strictly_increasing(array[$X] of var opt $$E: xs) =
    lazuli_present_ascending(array1d(xs), true);
predicate strictly_increasing(array[$X] of var opt float: xs) =
    lazuli_present_ascending(array1d(xs), true);

predicate lazuli_ascending(array[int] of var $T: xs, bool: strict) =
    forall(i in 2..length(xs))(if strict then xs[i - 1] < xs[i] else xs[i - 1] <= xs[i] endif);

% A comparison with an absent item holds, so each item is compared with all earlier ones back to
% one that is known to be present.
predicate lazuli_present_ascending(array[int] of var opt $T: xs, bool: strict) =
    let {
        set of int: anchors = {1} union {i | i in 1..length(xs) where lazuli_surely(occurs(xs[i]))};
    } in
    forall(j in 2..length(xs), i in max(anchors intersect 1..j - 1)..j - 1)(
        if strict then xs[i] < xs[j] else xs[i] <= xs[j] endif);
