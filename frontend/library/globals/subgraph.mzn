% Graph constraints choose nodes (ns) and edges (es) of a fixed graph, in which edge e leads from
% from[e] to to[e]. The forms that take N and E number them 1..N and 1..E.
%
% subgraph: both ends of a chosen edge are chosen.

predicate subgraph(array[$$E] of $$N: from, array[$$E] of $$N: to, array[$$N] of var bool: ns,
                   array[$$E] of var bool: es) =
    assert(index_set(from) = index_set(es) /\ index_set(to) = index_set(es),
           "graph: from, to and the edges must have the same index set") /\
    assert(forall(node in from ++ to)(node in index_set(ns)), "graph: each edge must join nodes") /\
    forall(e in index_set(es))((es[e] -> ns[from[e]]) /\ (es[e] -> ns[to[e]]));

predicate subgraph(int: N, int: E, array[int] of int: from, array[int] of int: to,
                   array[int] of var bool: ns, array[int] of var bool: es) =
    lazuli_numbered(N, E, ns, es) /\ subgraph(from, to, ns, es);

test lazuli_numbered(int: N, int: E, array[int] of var bool: ns, array[int] of var bool: es) =
    assert(index_set(ns) = 1..N /\ index_set(es) = 1..E,
           "graph: the nodes must be indexed by 1..N and the edges by 1..E");

predicate lazuli_weighs(array[int] of int: w, array[int] of var bool: es, var int: total) =
    assert(index_set(w) = index_set(es), "graph: each edge needs a weight") /\
    total = sum(e in index_set(es))(w[e] * es[e]);

% Passes marks along the chosen edges, for some rounds. A source is marked in every round.
function array[int] of var bool: lazuli_spread(array[int] of int: from, array[int] of int: to,
                                               array[int] of var bool: es,
                                               array[int] of var bool: source,
                                               array[int] of var bool: marked, int: rounds) =
    if rounds <= 0 then marked
    else let {
        array[int] of set of int: entering = lazuli_grouped(to, index_set(marked));
        array[int] of var bool: next = arrayXd(marked, [
            source[node] \/ exists(e in entering[node])(es[e] /\ marked[from[e]])
            | node in index_set(marked)]);
    } in lazuli_spread(from, to, es, source, next, rounds - 1)
    endif;
