% Some chosen node reaches all the others. subgraph.mzn describes the arguments.

predicate connected(array[$$E] of $$N: from, array[$$E] of $$N: to, array[$$N] of var bool: ns,
                    array[$$E] of var bool: es) =
    reachable(from, to, lazuli_first_set(ns), ns, es);

predicate dconnected(array[$$E] of $$N: from, array[$$E] of $$N: to, array[$$N] of var bool: ns,
                     array[$$E] of var bool: es) =
    if mzn_in_root_context(true) then
        let { var index_set(ns): root } in dreachable(from, to, root, ns, es)
    else exists(root in index_set(ns))(dreachable(from, to, root, ns, es)) endif;
