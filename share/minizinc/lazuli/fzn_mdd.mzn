include "lazuli_kinds.mzn";

predicate fzn_mdd(array[int] of var int: xs, int: N, array[int] of int: level, int: E,
                  array[int] of int: from, array[int] of set of int: label, array[int] of int: to) =
    let {
        array[int] of set of int: values =
            [label[e] intersect dom(array1d(xs)[level[from[e]]]) | e in 1..E];
        array[int] of int: edges = [e | e in 1..E, value in values[e]];
    } in
    lazuli_mdd(xs, [level[from[e]] - 1 | e in edges], [from[e] | e in edges],
               [value | e in 1..E, value in values[e]], [to[e] | e in edges]);
