include "lazuli_kinds.mzn";

predicate fzn_lex_less_int(array[int] of var int: xs, array[int] of var int: ys) =
    lazuli_lex(xs, ys, true);
