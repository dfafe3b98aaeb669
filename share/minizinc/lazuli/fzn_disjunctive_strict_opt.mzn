include "lazuli_kinds.mzn";

predicate fzn_disjunctive_strict_opt(array[int] of var opt int: start,
                                     array[int] of var int: duration) =
    lazuli_disjunctive(lazuli_values(start), duration, lazuli_presences(start), 1);
