% The items pair up the indices: xs[i] = j exactly when xs[j] = i.

predicate symmetric_all_different(array[int] of var int: xs) = inverse(xs, xs);
