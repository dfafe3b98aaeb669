% The indices in the order that sorts the items; equal items keep their order.

function array[int] of var $$E: arg_sort(array[$$E] of var $$T: xs) = lazuli_sorting_order(xs);
function array[int] of var $$E: arg_sort(array[$$E] of var float: xs) = lazuli_sorting_order(xs);

predicate arg_sort(array[$$E] of var $$T: xs, array[int] of var $$E: permutation) =
    lazuli_is_order(permutation, lazuli_sorting_order(xs));
predicate arg_sort(array[$$E] of var float: xs, array[int] of var $$E: permutation) =
    lazuli_is_order(permutation, lazuli_sorting_order(xs));

predicate lazuli_is_order(array[int] of var int: permutation, array[int] of var int: order) =
    assert(index_set(permutation) = index_set(order),
           "arg_sort: the permutation must have one item for each index, counted from 1") /\
    permutation = order;

function array[int] of var $$E: lazuli_sorting_order(array[$$E] of var $T: xs) :: promise_total =
    let {
        array[1..length(xs)] of var index_set(xs): order;
        constraint lazuli_all_different(order, {});
        any: sorted = [xs[i] | i in order];
        constraint forall(i in 2..length(xs))(
            sorted[i - 1] <= sorted[i] /\ (order[i - 1] < order[i] \/ sorted[i - 1] < sorted[i]));
    } in order;
