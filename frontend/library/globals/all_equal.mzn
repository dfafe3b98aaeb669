% All items are equal.

predicate all_equal(array[$X] of var $$E: xs) = lazuli_all_equal(array1d(xs));
predicate all_equal(array[$X] of var set of $$E: xs) = lazuli_all_equal(array1d(xs));

predicate lazuli_all_equal(array[int] of var $T: xs) = forall(i in 2..length(xs))(xs[1] = xs[i]);
