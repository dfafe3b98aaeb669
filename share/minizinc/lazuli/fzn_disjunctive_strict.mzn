include "lazuli_kinds.mzn";

predicate fzn_disjunctive_strict(array[int] of var int: start, array[int] of var int: duration) =
    lazuli_disjunctive(start, duration, [true | s in start], 1);
