include "lazuli_kinds.mzn";

predicate fzn_maximum_arg_int(array[int] of var int: xs, var int: idx) =
    lazuli_arg_maximum(xs, lazuli_first(index_set(xs)), idx);
