% The items that are present never go up; in the strict form they always go down.

predicate decreasing(array[$X] of var bool: xs) = increasing(reverse(array1d(xs)));
predicate decreasing(array[$X] of var $$E: xs) = increasing(reverse(array1d(xs)));
predicate decreasing(array[$X] of var float: xs) = increasing(reverse(array1d(xs)));
predicate decreasing(array[$X] of var set of $$E: xs) = increasing(reverse(array1d(xs)));
predicate decreasing(array[$X] of var opt $$E: xs) = increasing(reverse(array1d(xs)));
predicate decreasing(array[$X] of var opt float: xs) = increasing(reverse(array1d(xs)));

predicate strictly_decreasing(array[$X] of var bool: xs) =
    strictly_increasing(reverse(array1d(xs)));
predicate strictly_decreasing(array[$X] of var $$E: xs) =
    strictly_increasing(reverse(array1d(xs)));
predicate strictly_decreasing(array[$X] of var float: xs) =
    strictly_increasing(reverse(array1d(xs)));
predicate strictly_decreasing(array[$X] of var set of $$E: xs) =
    strictly_increasing(reverse(array1d(xs)));
predicate strictly_decreasing(array[$X] of var opt $$E: xs) =
    strictly_increasing(reverse(array1d(xs)));
predicate strictly_decreasing(array[$X] of var opt float: xs) =
    strictly_increasing(reverse(array1d(xs)));
