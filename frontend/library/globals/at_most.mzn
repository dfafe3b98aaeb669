% At most n items equal the value.

predicate at_most(int: n, array[$X] of var $$E: xs, $$E: value) = sum(x in xs)(x = value) <= n;
predicate at_most(int: n, array[$X] of var set of $$E: xs, set of $$E: value) =
    sum(x in xs)(x = value) <= n;

predicate atmost(int: n, array[$X] of var $$E: xs, $$E: value) = at_most(n, xs, value);
predicate atmost(int: n, array[$X] of var set of $$E: xs, set of $$E: value) =
    at_most(n, xs, value);
