include "lazuli_kinds.mzn";

predicate fzn_regular_set(array[int] of var int: xs, int: Q, set of int: S,
                          array[int, int] of int: d, int: q0, set of int: F) =
    lazuli_regular(xs, Q, min(S), card(S), array1d(d), q0, F);

% The older name, which MiniZinc 2.10 still expects this file to define.
predicate fzn_regular(array[int] of var int: xs, int: Q, set of int: S, array[int, int] of int: d,
                      int: q0, set of int: F) =
    fzn_regular_set(xs, Q, S, d, q0, F);
