include "lazuli_kinds.mzn";

predicate fzn_lex_less_bool(array[int] of var bool: xs, array[int] of var bool: ys) =
    lazuli_lex(xs, ys, true);
