% xs[i] copies of each item are packed, and give these totals. Nothing is negative.

predicate knapsack(array[$$I] of int: weight, array[$$I] of int: profit, array[$$I] of var int: xs,
                   var int: total_weight, var int: total_profit) =
    lazuli_same_indices("knapsack",
        index_set(xs) = index_set(weight) /\ index_set(xs) = index_set(profit)) /\
    assert(forall(n in weight ++ profit)(n >= 0),
           "knapsack: no weight or profit may be negative") /\
    forall(x in xs)(x >= 0) /\
    total_weight = sum(i in index_set(xs))(weight[i] * xs[i]) /\
    total_profit = sum(i in index_set(xs))(profit[i] * xs[i]);
