% As path and dpath, and the weights w of the chosen edges add up to the last argument.

predicate bounded_dpath(array[int] of $$N: from, array[int] of $$N: to, array[int] of int: w,
                        var $$N: source, var $$N: sink, array[$$N] of var bool: ns,
                        array[int] of var bool: es, var int: weight_bound) =
    dpath(from, to, source, sink, ns, es) /\ lazuli_weighs(w, es, weight_bound);

predicate bounded_path(array[int] of $$N: from, array[int] of $$N: to, array[int] of int: w,
                       var $$N: source, var $$N: sink, array[$$N] of var bool: ns,
                       array[int] of var bool: es, var int: weight_bound) =
    path(from, to, source, sink, ns, es) /\ lazuli_weighs(w, es, weight_bound);

predicate bounded_dpath(int: N, int: E, array[int] of int: from, array[int] of int: to,
                        array[int] of int: w, var int: source, var int: sink,
                        array[int] of var bool: ns, array[int] of var bool: es,
                        var int: weight_bound) =
    dpath(N, E, from, to, source, sink, ns, es) /\ lazuli_weighs(w, es, weight_bound);

predicate bounded_path(int: N, int: E, array[int] of int: from, array[int] of int: to,
                       array[int] of int: w, var int: source, var int: sink,
                       array[int] of var bool: ns, array[int] of var bool: es,
                       var int: weight_bound) =
    path(N, E, from, to, source, sink, ns, es) /\ lazuli_weighs(w, es, weight_bound);
