include "lazuli_kinds.mzn";

predicate fzn_alldifferent_except_0(array[int] of var int: xs) =
    lazuli_all_different(xs, {0});
