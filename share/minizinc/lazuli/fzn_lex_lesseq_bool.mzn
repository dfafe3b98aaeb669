include "lazuli_kinds.mzn";

predicate fzn_lex_lesseq_bool(array[int] of var bool: xs, array[int] of var bool: ys) =
    lazuli_lex(xs, ys, false);
