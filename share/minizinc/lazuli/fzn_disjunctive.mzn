include "lazuli_kinds.mzn";

predicate fzn_disjunctive(array[int] of var int: start, array[int] of var int: duration) =
    lazuli_disjunctive(start, duration, [true | s in start], 0);
