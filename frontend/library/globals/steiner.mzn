% As tree and dtree, and the weights w of the chosen edges add up to the last argument.

predicate dsteiner(int: N, int: E, array[int] of int: from, array[int] of int: to,
                   array[int] of int: w, var int: root, array[int] of var bool: ns,
                   array[int] of var bool: es, var int: weight_bound) =
    dtree(N, E, from, to, root, ns, es) /\ lazuli_weighs(w, es, weight_bound);

% Any chosen node will do as the root, and one that is fixed propagates best.
predicate steiner(int: N, int: E, array[int] of int: from, array[int] of int: to,
                  array[int] of int: w, array[int] of var bool: ns, array[int] of var bool: es,
                  var int: weight_bound) =
    let { set of int: terminals = {node | node in index_set(ns) where lazuli_surely(ns[node])} } in
    tree(N, E, from, to, if card(terminals) > 0 then min(terminals) else lazuli_first_set(ns) endif,
         ns, es) /\
    lazuli_weighs(w, es, weight_bound);
