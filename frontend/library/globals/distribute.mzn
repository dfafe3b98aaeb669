% Each count tells how many items equal the variable at the same position of the cover.

predicate distribute(array[$X] of var int: count, array[$X] of var $$E: cover,
                     array[$Y] of var $$E: xs) =
    lazuli_same_indices("distribute", index_sets_agree(count, cover)) /\
    let {
        array[int] of var int: totals = array1d(count);
        array[int] of var int: values = array1d(cover);
    } in forall(i in index_set(values))(lazuli_count(array1d(xs), values[i], totals[i]));

function array[$X] of var int: distribute(array[$X] of var $$E: cover, array[$Y] of var $$E: xs) =
    arrayXd(cover, [count(xs, value) | value in cover]);
