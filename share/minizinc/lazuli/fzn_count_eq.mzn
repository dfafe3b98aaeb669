include "lazuli_kinds.mzn";

predicate fzn_count_eq(array[int] of var int: xs, var int: value, var int: n) =
    lazuli_count(xs, value, n);
