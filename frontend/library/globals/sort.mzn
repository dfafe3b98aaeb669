% The items in increasing order.

function array[$$E] of var $$T: sort(array[$$E] of var $$T: xs) :: promise_total =
    if length(xs) = 0 then xs
    else let {
        any: sorted = [xs[i] | i in lazuli_sorting_order(xs)];
        constraint sorted[1] = min(xs) /\ sorted[length(xs)] = max(xs) /\ sum(sorted) = sum(xs);
    } in arrayXd(xs, sorted)
    endif;

predicate sort(array[$$E] of var $$T: xs, array[$$F] of var $$T: ys) =
    assert(length(xs) = length(ys), "sort: the arrays must have the same length") /\
    array1d(ys) = array1d(sort(xs));
