include "lazuli_kinds.mzn";

predicate fzn_circuit(array[int] of var int: xs) =
    lazuli_circuit(xs, lazuli_first(index_set(xs)));
