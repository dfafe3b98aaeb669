% xs[i] = j exactly when ys[j] = i. Items may also point outside the other array.

predicate inverse_in_range(array[$$A] of var $$B: xs, array[$$B] of var $$A: ys) =
    forall(i in index_set(xs), j in index_set(ys))(xs[i] = j <-> ys[j] = i);
