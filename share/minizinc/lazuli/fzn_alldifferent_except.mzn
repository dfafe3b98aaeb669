include "lazuli_kinds.mzn";

predicate fzn_alldifferent_except(array[int] of var int: xs, set of int: except) =
    lazuli_all_different(xs, except);
