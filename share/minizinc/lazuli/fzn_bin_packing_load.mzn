include "lazuli_kinds.mzn";

predicate fzn_bin_packing_load(array[int] of var int: load, array[int] of var int: bin,
                               array[int] of int: weight) =
    lazuli_bin_packing(load, lazuli_first(index_set(load)), bin, weight);
