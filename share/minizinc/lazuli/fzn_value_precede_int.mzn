include "lazuli_kinds.mzn";

predicate fzn_value_precede_int(int: before, int: after, array[int] of var int: xs) =
    if before = after then forall(x in xs)(x != after)
    else lazuli_value_precede_chain([before, after], xs) endif;
