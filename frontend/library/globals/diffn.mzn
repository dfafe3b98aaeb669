% Rectangles do not overlap. One with a side of 0 may lie anywhere in the non-strict form; otherwise
% it may not cut through another.

predicate diffn(array[$$E] of var int: x, array[$$E] of var int: y,
                array[$$E] of var int: dx, array[$$E] of var int: dy) =
    lazuli_rectangles("diffn", x, y, dx, dy, 1);

predicate diffn_nonstrict(array[$$E] of var int: x, array[$$E] of var int: y,
                          array[$$E] of var int: dx, array[$$E] of var int: dy) =
    lazuli_rectangles("diffn_nonstrict", x, y, dx, dy, 0);

predicate lazuli_rectangles(string: name, array[int] of var int: x, array[int] of var int: y,
                            array[int] of var int: dx, array[int] of var int: dy, int: strict) =
    lazuli_same_indices(name, index_set(x) = index_set(y) /\ index_set(x) = index_set(dx) /\
                              index_set(x) = index_set(dy)) /\
    lazuli_diffn(array1d(x), array1d(y), array1d(dx), array1d(dy), strict);
