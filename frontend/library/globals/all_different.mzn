% No two items are equal, apart from the excepted values and from absent items.

predicate all_different(array[$X] of var $$E: xs, set of $$E: except = {}) =
    lazuli_all_different(array1d(xs), except);

predicate all_different(array[$X] of var opt $$E: xs) =
    let { array[int] of var int: values = lazuli_values(xs) } in
    if length(xs) <= 1 then true
    elseif lazuli_bounded(values) then
        let { int: spare = lb_array(values) - 1 } in
        lazuli_all_different(lazuli_or_else(xs, spare), {spare})
    else
        let { array[int] of var bool: present = lazuli_presences(xs) } in
        forall(i in 1..length(xs), j in i + 1..length(xs))(
            present[i] /\ present[j] -> values[i] != values[j])
    endif;

predicate all_different(array[$X] of var set of $$E: xs) =
    let { array[int] of var set of int: sets = array1d(xs) } in
    forall(i in 1..length(sets), j in i + 1..length(sets))(sets[i] != sets[j]);

predicate all_different_except(array[$X] of var $$E: xs, set of $$E: except) =
    lazuli_all_different(array1d(xs), except);
predicate all_different_except_0(array[$X] of var int: xs) = lazuli_all_different(array1d(xs), {0});

predicate alldifferent(array[$X] of var $$E: xs, set of $$E: except = {}) =
    lazuli_all_different(array1d(xs), except);
predicate alldifferent(array[$X] of var opt $$E: xs) = all_different(xs);
predicate alldifferent(array[$X] of var set of $$E: xs) = all_different(xs);
predicate alldifferent_except(array[$X] of var $$E: xs, set of $$E: except) =
    all_different_except(xs, except);
predicate alldifferent_except_0(array[$X] of var int: xs) = all_different_except_0(xs);
