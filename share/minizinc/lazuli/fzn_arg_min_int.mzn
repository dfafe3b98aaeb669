include "lazuli_kinds.mzn";

predicate fzn_minimum_arg_int(array[int] of var int: xs, var int: idx) =
    lazuli_arg_minimum(xs, lazuli_first(index_set(xs)), idx);
