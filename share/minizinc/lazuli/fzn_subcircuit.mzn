include "lazuli_kinds.mzn";

predicate fzn_subcircuit(array[int] of var int: xs) =
    lazuli_subcircuit(xs, lazuli_first(index_set(xs)));
