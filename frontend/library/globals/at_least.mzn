% At least n items equal the value.

predicate at_least(int: n, array[$X] of var $$E: xs, $$E: value) = sum(x in xs)(x = value) >= n;
predicate at_least(int: n, array[$X] of var set of $$E: xs, set of $$E: value) =
    sum(x in xs)(x = value) >= n;

predicate atleast(int: n, array[$X] of var $$E: xs, $$E: value) = at_least(n, xs, value);
predicate atleast(int: n, array[$X] of var set of $$E: xs, set of $$E: value) =
    at_least(n, xs, value);
