% Some chosen node reaches all the others. subgraph.mzn describes the arguments.

predicate connected(array[$$E] of $$N: from, array[$$E] of $$N: to, array[$$N] of var bool: ns,
                    array[$$E] of var bool: es) =
    reachable(from, to, lazuli_first_set(ns), ns, es);

predicate dconnected(array[$$E] of $$N: from, array[$$E] of $$N: to, array[$$N] of var bool: ns,
                     array[$$E] of var bool: es) =
    subgraph(from, to, ns, es) /\ exists(ns) /\ lazuli_has_root(from, to, ns, es);

predicate lazuli_has_root(array[int] of int: from, array[int] of int: to,
                          array[int] of var bool: ns, array[int] of var bool: es) =
    let { var index_set(ns): root } in ns[root] /\ lazuli_reaches(from, to, root, ns, es);

predicate lazuli_has_root_reif(array[int] of int: from, array[int] of int: to,
                               array[int] of var bool: ns, array[int] of var bool: es,
                               var bool: holds) =
    holds <-> exists(root in index_set(ns))(ns[root] /\ lazuli_all_reached(from, to, root, ns, es));
