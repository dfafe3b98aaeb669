% As steiner and dsteiner, with every node chosen. Without N, the nodes are those that edges touch.

predicate d_weighted_spanning_tree(int: N, int: E, array[int] of int: from, array[int] of int: to,
                                   array[int] of int: w, var int: root, array[int] of var bool: es,
                                   var int: weight_bound) =
    dsteiner(N, E, from, to, w, root, lazuli_all_present(N), es, weight_bound);

predicate weighted_spanning_tree(int: N, int: E, array[int] of int: from, array[int] of int: to,
                                 array[int] of int: w, array[int] of var bool: es,
                                 var int: weight_bound) =
    steiner(N, E, from, to, w, lazuli_all_present(N), es, weight_bound);

predicate d_weighted_spanning_tree(array[$$E] of $$N: from, array[$$E] of $$N: to,
                                   array[$$E] of int: w, var $$N: root, array[$$E] of var bool: es,
                                   var int: weight_bound) =
    dtree(from, to, root, lazuli_touched(from ++ to), es) /\ lazuli_weighs(w, es, weight_bound);

predicate weighted_spanning_tree(array[$$E] of int: from, array[$$E] of int: to,
                                 array[$$E] of int: w, array[$$E] of var bool: es,
                                 var int: weight_bound) =
    tree(from, to, min(from), lazuli_touched(from ++ to), es) /\ lazuli_weighs(w, es, weight_bound);

function array[$$N] of bool: lazuli_touched(array[int] of $$N: ends) =
    let { any: touched = {node | node in ends} } in
    array1d(min(ends)..max(ends), [node in touched | node in min(ends)..max(ends)]);
