% As global_cardinality, but the items take no value outside the cover.

predicate global_cardinality_closed(array[$X] of var $$E: xs, array[$Y] of $$E: cover,
                                    array[$Y] of var int: count) =
    lazuli_covered(xs, cover) /\ global_cardinality(xs, cover, count);

predicate global_cardinality_closed(array[$X] of var opt $$E: xs, array[$Y] of $$E: cover,
                                    array[$Y] of var int: count) =
    lazuli_covered(xs, cover) /\ global_cardinality(xs, cover, count);

predicate global_cardinality_closed(array[$X] of var set of $$E: xs, array[$Y] of $$E: cover,
                                    array[$Y] of var int: count) =
    lazuli_covered(xs, cover) /\ global_cardinality(xs, cover, count);

predicate global_cardinality_closed(array[$X] of var $$E: xs, array[$Y] of $$E: cover,
                                    array[$Y] of int: lower_bound, array[$Y] of int: upper_bound) =
    lazuli_covered(xs, cover) /\ global_cardinality(xs, cover, lower_bound, upper_bound);

predicate global_cardinality_closed(array[$X] of var opt $$E: xs, array[$Y] of $$E: cover,
                                    array[$Y] of int: lower_bound, array[$Y] of int: upper_bound) =
    lazuli_covered(xs, cover) /\ global_cardinality(xs, cover, lower_bound, upper_bound);

predicate global_cardinality_closed(array[$X] of var set of $$E: xs, array[$Y] of $$E: cover,
                                    array[$Y] of int: lower_bound, array[$Y] of int: upper_bound) =
    lazuli_covered(xs, cover) /\ global_cardinality(xs, cover, lower_bound, upper_bound);

predicate global_cardinality_low_up_closed(array[$X] of var int: x, array[$Y] of int: cover,
                                           array[$Y] of int: lower_bound,
                                           array[$Y] of int: upper_bound) =
    global_cardinality_closed(x, cover, lower_bound, upper_bound);

function array[$Y] of var int: global_cardinality_closed(array[$X] of var $$E: xs,
                                                         array[$Y] of $$E: cover) =
    let { constraint lazuli_covered(xs, cover) } in global_cardinality(xs, cover);

function array[$Y] of var int: global_cardinality_closed(array[$X] of var opt $$E: xs,
                                                         array[$Y] of $$E: cover) =
    let { constraint lazuli_covered(xs, cover) } in global_cardinality(xs, cover);

predicate lazuli_covered(array[$X] of var int: xs, array[$Y] of int: cover) =
    let { set of int: values = {value | value in cover} } in forall(x in xs)(x in values);

predicate lazuli_covered(array[$X] of var opt int: xs, array[$Y] of int: cover) =
    lazuli_present_in(xs, {value | value in cover});

predicate lazuli_covered(array[$X] of var set of int: xs, array[$Y] of int: cover) =
    let { set of int: values = {value | value in cover} } in forall(x in xs)(x subset values);
