% How often each value of the cover is taken (or, for sets, contained): exactly, or within bounds.
% Items may take other values too.

predicate global_cardinality(array[$X] of var $$E: xs, array[$Y] of $$E: cover,
                             array[$Y] of var int: count) =
    lazuli_same_indices("global_cardinality", index_sets_agree(cover, count)) /\
    lazuli_global_cardinality(array1d(xs), array1d(cover), array1d(count));

predicate global_cardinality(array[$X] of var opt $$E: xs, array[$Y] of $$E: cover,
                             array[$Y] of var int: count) =
    global_cardinality(lazuli_or_else(xs, lazuli_spare_value(cover)), enum2int(cover), count);

predicate global_cardinality(array[$X] of var set of $$E: xs, array[$Y] of $$E: cover,
                             array[$Y] of var int: count) =
    lazuli_same_indices("global_cardinality", index_sets_agree(cover, count)) /\
    array1d(count) = array1d(lazuli_containing(xs, cover));

predicate global_cardinality(array[$X] of var $$E: xs, array[$Y] of $$E: cover,
                             array[$Y] of int: lower_bound, array[$Y] of int: upper_bound) =
    lazuli_within(global_cardinality(xs, cover), lower_bound, upper_bound);

predicate global_cardinality(array[$X] of var opt $$E: xs, array[$Y] of $$E: cover,
                             array[$Y] of int: lower_bound, array[$Y] of int: upper_bound) =
    lazuli_within(global_cardinality(xs, cover), lower_bound, upper_bound);

predicate global_cardinality(array[$X] of var set of $$E: xs, array[$Y] of $$E: cover,
                             array[$Y] of int: lower_bound, array[$Y] of int: upper_bound) =
    lazuli_within(lazuli_containing(xs, cover), lower_bound, upper_bound);

predicate global_cardinality_low_up(array[$X] of var int: x, array[$Y] of int: cover,
                                    array[$Y] of int: lower_bound, array[$Y] of int: upper_bound) =
    global_cardinality(x, cover, lower_bound, upper_bound);

function array[$Y] of var int: global_cardinality(array[$X] of var $$E: xs, array[$Y] of $$E: cover)
        :: promise_total =
    let {
        array[1..length(cover)] of var 0..length(xs): totals;
        constraint lazuli_global_cardinality(array1d(xs), array1d(cover), totals);
    } in arrayXd(cover, totals);

function array[$Y] of var int: global_cardinality(array[$X] of var opt $$E: xs,
                                                  array[$Y] of $$E: cover) =
    global_cardinality(lazuli_or_else(xs, lazuli_spare_value(cover)), enum2int(cover));

function array[$Y] of var int: lazuli_containing(array[$X] of var set of int: xs,
                                                 array[$Y] of int: cover) =
    arrayXd(cover, [sum(x in xs)(value in x) | value in cover]);

predicate lazuli_within(array[$Y] of var int: totals, array[$Y] of int: lower,
                        array[$Y] of int: upper) =
    lazuli_same_indices("global_cardinality",
                        index_sets_agree(totals, lower) /\ index_sets_agree(totals, upper)) /\
    let {
        array[int] of var int: total = array1d(totals);
        array[int] of int: least = array1d(lower);
        array[int] of int: most = array1d(upper);
    } in forall(i in index_set(total))(total[i] in least[i]..most[i]);
