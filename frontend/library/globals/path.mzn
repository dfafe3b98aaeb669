% The chosen subgraph is a path from the source to the sink. dpath follows the edges' directions.
% subgraph.mzn describes the arguments.

predicate dpath(array[int] of $$N: from, array[int] of $$N: to, var $$N: source, var $$N: sink,
                array[$$N] of var bool: ns, array[int] of var bool: es) =
    dtree(from, to, source, ns, es) /\ sink in index_set(ns) /\
    lazuli_one_edge_each(from, sink, ns, es);

predicate path(array[int] of $$N: from, array[int] of $$N: to, var $$N: source, var $$N: sink,
               array[$$N] of var bool: ns, array[int] of var bool: es) =
    subgraph(from, to, ns, es) /\
    if mzn_in_root_context(true) then
        let { array[1..2 * length(es)] of var bool: arcs } in
        lazuli_orients(arcs, array1d(es)) /\ dpath(from ++ to, to ++ from, source, sink, ns, arcs)
    else
        reachable(from, to, source, ns, es) /\ sink in index_set(ns) /\
        let {
            array[int] of set of int: ends = lazuli_grouped(from ++ to, index_set(ns));
            array[int] of var bool: used = es ++ es;
        } in
        forall(node in index_set(ns))(
            sum(e in ends[node])(used[e]) + (source = node) + (sink = node) = 2 * ns[node])
    endif;

predicate dpath(int: N, int: E, array[int] of int: from, array[int] of int: to, var int: source,
                var int: sink, array[int] of var bool: ns, array[int] of var bool: es) =
    lazuli_numbered(N, E, ns, es) /\ dpath(from, to, source, sink, ns, es);

predicate path(int: N, int: E, array[int] of int: from, array[int] of int: to, var int: source,
               var int: sink, array[int] of var bool: ns, array[int] of var bool: es) =
    lazuli_numbered(N, E, ns, es) /\ path(from, to, source, sink, ns, es);
