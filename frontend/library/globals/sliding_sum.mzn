% Every window of consecutive items sums to a value between low and up.

predicate sliding_sum(int: low, int: up, int: window_size, array[$$E] of var int: xs) =
    let { array[int] of var int: items = array1d(xs) } in
    forall(first in 1..length(items) - window_size + 1)(
        sum(i in first..first + window_size - 1)(items[i]) in low..up);
