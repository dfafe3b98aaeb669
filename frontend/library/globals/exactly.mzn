% Exactly n items equal the value.

predicate exactly(int: n, array[$X] of var $$E: xs, $$E: value) = count_eq(xs, value, n);
predicate exactly(int: n, array[$X] of var set of $$E: xs, set of $$E: value) =
    count_eq(xs, value, n);
