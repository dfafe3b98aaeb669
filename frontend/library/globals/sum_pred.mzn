% The total is the sum of the coefficients whose indices lie in the chosen set.

predicate sum_pred(var $$X: idx, array[$$X] of set of $$Y: sets, array[$$Y] of int: coefficients,
                   var int: total) =
    total = arrayXd(sets, [sum(j in s)(coefficients[j]) | s in sets])[idx];
