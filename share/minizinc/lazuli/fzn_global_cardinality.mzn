include "lazuli_kinds.mzn";

predicate fzn_global_cardinality(array[int] of var int: xs, array[int] of int: cover,
                                 array[int] of var int: count) =
    lazuli_global_cardinality(xs, cover, count);
