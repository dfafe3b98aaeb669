% Any two of the sets share at most one element.

predicate at_most1(array[$X] of var set of $$E: xs) =
    let { array[int] of var set of int: sets = array1d(xs) } in
    forall(i in 1..length(sets), j in i + 1..length(sets))(card(sets[i] intersect sets[j]) <= 1);

predicate atmost1(array[$X] of var set of $$E: xs) = at_most1(xs);
