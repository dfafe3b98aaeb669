% The total is the sum of the weights of the values that are selected.

predicate sum_set(array[$$X] of $$Y: values, array[$$X] of int: weights, var set of $$Y: selected,
                  var int: total) =
    lazuli_same_indices("sum_set", index_set(values) = index_set(weights)) /\
    total = sum(i in index_set(values))(weights[i] * (values[i] in selected));
