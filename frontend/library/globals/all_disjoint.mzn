% No element lies in two of the sets.

predicate all_disjoint(array[$X] of var set of $$E: xs) =
    forall(element in lazuli_universe(xs))(lazuli_at_most_one([element in x | x in xs]));
