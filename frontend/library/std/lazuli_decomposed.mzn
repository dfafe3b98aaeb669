% What each global kind means outside the root context. The library passes the kinds arrays that
% are indexed from 1. Every local variable here is a total function of the arguments, so these
% definitions stay right under negation.

predicate lazuli_at_most_one_decomposed(array[int] of var bool: literals) = sum(literals) <= 1;

predicate lazuli_arg_maximum_decomposed(array[int] of var int: items, int: first, var int: result) =
    if length(items) = 0 then false else result = lazuli_first_greatest(items, first) endif;

predicate lazuli_arg_minimum_decomposed(array[int] of var int: items, int: first, var int: result) =
    if length(items) = 0 then false else result = lazuli_first_least(items, first) endif;

predicate lazuli_all_different_decomposed(array[int] of var int: items, set of int: repeatable) =
    forall(i in 1..length(items), j in i + 1..length(items))(
        items[i] in repeatable \/ items[i] != items[j]);

predicate lazuli_count_decomposed(array[int] of var int: items, var int: value, var int: total) =
    total = sum(x in items)(x = value);

predicate lazuli_global_cardinality_decomposed(array[int] of var int: items,
                                               array[int] of int: values,
                                               array[int] of var int: totals) =
    forall(i in 1..length(values))(totals[i] = sum(x in items)(x = values[i]));

predicate lazuli_inverse_decomposed(array[int] of var int: f, int: first_of_f,
                                    array[int] of var int: g, int: first_of_g) =
    let { int: n = length(f) } in
    if n != length(g) then false
    else forall(i in 1..n)(
        exists(j in 1..n)(f[i] = first_of_g + j - 1 /\ g[j] = first_of_f + i - 1))
    endif;

predicate lazuli_table_decomposed(array[int] of var int: items, array[int] of int: rows) =
    let { int: width = length(items) } in
    exists(r in 0..length(rows) div width - 1)(
        forall(i in 1..width)(items[i] = rows[r * width + i]));

predicate lazuli_regular_decomposed(array[int] of var int: items, int: states, int: first_symbol,
                                    int: symbols, array[int] of int: transitions, int: start,
                                    set of int: accepting) =
    lazuli_run(items, states, first_symbol, symbols, transitions, start)[length(items)]
        in accepting diff {0};

% The state after each prefix of the items. A failed run stays in state 0.
function array[int] of var int: lazuli_run(array[int] of var int: items, int: states,
                                           int: first_symbol, int: symbols,
                                           array[int] of int: transitions, int: start)
        :: promise_total =
    let {
        int: foreign = first_symbol - 1;
        array[0..states, foreign..foreign + symbols] of int: next = array2d(
            0..states, foreign..foreign + symbols,
            [if q = 0 \/ s = 0 then 0 else transitions[(q - 1) * symbols + s] endif
             | q in 0..states, s in 0..symbols]);
        array[0..length(items)] of var 0..states: state;
        constraint state[0] = start;
        constraint forall(i in 1..length(items))(
            state[i] = next[state[i - 1],
                            lazuli_confined(items[i], first_symbol..foreign + symbols, foreign)]);
    } in state;

predicate lazuli_mdd_decomposed(array[int] of var int: items, array[int] of int: layers,
                                array[int] of int: sources, array[int] of int: values,
                                array[int] of int: targets) =
    lazuli_reached_nodes([items[layers[e] + 1] = values[e] | e in index_set(layers)],
                         sources, targets)[0];

% Which nodes of an acyclic graph are reached from node 1 along the open edges.
function array[int] of var bool: lazuli_reached_nodes(array[int] of var bool: open,
                                                      array[int] of int: sources,
                                                      array[int] of int: targets)
        :: promise_total =
    let {
        set of int: nodes = 0..max([1] ++ sources ++ targets);
        array[int] of set of int: entering = lazuli_grouped(targets, nodes);
        array[nodes] of var bool: reached;
        constraint reached[1];
        constraint forall(node in nodes diff {1})(
            reached[node] <-> exists(e in entering[node])(open[e] /\ reached[sources[e]]));
    } in reached;

predicate lazuli_circuit_decomposed(array[int] of var int: successors, int: first) =
    forall(i in 1..length(successors))(successors[i] != first + i - 1) /\
    lazuli_subcircuit_decomposed(successors, first);

% In a permutation, the cycle through one moved node holds them all if it does not close early.
predicate lazuli_subcircuit_decomposed(array[int] of var int: successors, int: first) =
    if length(successors) = 0 then true
    else let {
        int: n = length(successors);
        set of int: nodes = first..first + n - 1;
        array[int] of var bool: moved = [successors[i] != first + i - 1 | i in 1..n];
        var int: size = sum(moved);
        array[int] of var int: walk = lazuli_walk(
            array1d(nodes, [lazuli_confined(x, nodes, first) | x in successors]),
            lazuli_first_greatest(moved, first));
    } in
        forall(node in nodes)(exists(x in successors)(x = node)) /\
        forall(steps in 1..n - 1)(steps < size -> walk[steps + 1] != walk[1])
    endif;

% The first nodes met by following `next`, whose values all lie in its index set.
function array[int] of var int: lazuli_walk(array[int] of var int: next, var int: origin)
        :: promise_total =
    let {
        array[1..length(next)] of var index_set(next): walk;
        constraint walk[1] = origin;
        constraint forall(i in 2..length(next))(walk[i] = next[walk[i - 1]]);
    } in walk;

% The load only rises where a task starts, so it is enough to look there.
predicate lazuli_cumulative_decomposed(array[int] of var int: starts,
                                       array[int] of var int: durations,
                                       array[int] of var int: demands,
                                       array[int] of var bool: presences, var int: capacity) =
    capacity >= 0 /\
    forall(i in index_set(starts))(
        durations[i] >= 0 /\ demands[i] >= 0 /\
        (presences[i] -> lazuli_load_at(starts[i], starts, durations, demands, presences)
                         <= capacity));

function var int: lazuli_load_at(var int: time, array[int] of var int: starts,
                                 array[int] of var int: durations, array[int] of var int: demands,
                                 array[int] of var bool: presences) =
    sum(i in index_set(starts))(
        demands[i] * (presences[i] /\ starts[i] <= time /\ time < starts[i] + durations[i]));

predicate lazuli_disjunctive_decomposed(array[int] of var int: starts,
                                        array[int] of var int: durations,
                                        array[int] of var bool: presences, int: strict) =
    let {
        int: n = length(starts);
        array[int] of var bool: exempt =
            [not presences[i] \/ (strict = 0 /\ durations[i] = 0) | i in 1..n];
    } in
    forall(d in durations)(d >= 0) /\
    forall(i in 1..n, j in i + 1..n)(
        exempt[i] \/ exempt[j] \/ lazuli_apart(starts[i], durations[i], starts[j], durations[j]));

predicate lazuli_diffn_decomposed(array[int] of var int: x, array[int] of var int: y,
                                  array[int] of var int: widths, array[int] of var int: heights,
                                  int: strict) =
    let {
        int: n = length(x);
        array[int] of var bool: exempt =
            [strict = 0 /\ (widths[i] = 0 \/ heights[i] = 0) | i in 1..n];
    } in
    forall(i in 1..n, j in i + 1..n)(
        exempt[i] \/ exempt[j] \/ lazuli_apart(x[i], widths[i], x[j], widths[j]) \/
        lazuli_apart(y[i], heights[i], y[j], heights[j]));

predicate lazuli_bin_packing_decomposed(array[int] of var int: loads, int: first,
                                        array[int] of var int: bins, array[int] of int: weights) =
    forall(bin in bins)(bin in first..first + length(loads) - 1) /\
    forall(b in 1..length(loads))(
        loads[b] = sum(i in index_set(bins))(weights[i] * (bins[i] = first + b - 1)));

predicate lazuli_lex_less_decomposed(array[int] of var int: left, array[int] of var int: right,
                                     int: strict) =
    lazuli_lex_order([left[i] < right[i] | i in index_set(left)],
                     [left[i] <= right[i] | i in index_set(left)], strict = 0);

% Compares two sequences from their comparisons at each position; `tie` is the answer if all agree.
function var bool: lazuli_lex_order(array[int] of var bool: less, array[int] of var bool: at_most,
                                    bool: tie) :: promise_total =
    let {
        int: n = length(less);
        array[1..n + 1] of var bool: ordered_from;
        constraint ordered_from[n + 1] = tie;
        constraint forall(i in 1..n)(
            ordered_from[i] <-> at_most[i] /\ (less[i] \/ ordered_from[i + 1]));
    } in ordered_from[1];

predicate lazuli_value_precede_chain_decomposed(array[int] of int: values,
                                                array[int] of var int: items) =
    forall(v in 2..length(values))(
        let {
            array[int] of var bool: seen = lazuli_any_before([x = values[v - 1] | x in items]);
        } in forall(i in index_set(items))(items[i] = values[v] -> seen[i]));
