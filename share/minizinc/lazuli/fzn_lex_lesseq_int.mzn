include "lazuli_kinds.mzn";

predicate fzn_lex_lesseq_int(array[int] of var int: xs, array[int] of var int: ys) =
    lazuli_lex(xs, ys, false);
