include "lazuli_kinds.mzn";

predicate fzn_inverse(array[int] of var int: f, array[int] of var int: invf) =
    lazuli_inverse(f, lazuli_first(index_set(f)), invf, lazuli_first(index_set(invf)));
