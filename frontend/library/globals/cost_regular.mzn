% As regular, and the costs of the transitions taken add up to the total.

predicate cost_regular(array[int] of var int: xs, int: Q, int: S, array[int, int] of int: d,
                       int: q0, set of int: F, array[int, int] of int: cost, var int: total_cost) =
    lazuli_check_automaton("cost_regular", Q, 1..S, index_set_1of2(d), index_set_2of2(d), q0, F) /\
    lazuli_same_indices("cost_regular", index_sets_agree(d, cost)) /\
    forall(x in xs)(x in 1..S) /\
    let {
        array[int, int] of var int: step =
            lazuli_priced_run([lazuli_confined(x, 1..S, 1) | x in xs], d, cost, q0);
    } in step[length(xs), 1] in F /\ total_cost = sum(col(step, 2));

% The state reached and the cost paid at each step. A failed run stays in state 0 at no cost.
function array[int, int] of var int: lazuli_priced_run(array[int] of var int: xs,
                                                       array[int, int] of int: next,
                                                       array[int, int] of int: cost, int: start)
        :: promise_total =
    let {
        int: n = length(xs);
        array[int] of int: moves =
            [field | q in index_set_1of2(next), s in index_set_2of2(next),
                     field in [q, s, next[q, s], cost[q, s]]] ++
            [field | s in index_set_2of2(next), field in [0, s, 0, 0]];
        array[0..n] of var {0} union index_set_1of2(next): state;
        array[0..n] of var {0} union {c | c in cost}: paid;
        constraint state[0] = start /\ paid[0] = 0;
        constraint forall(i in 1..n)(lazuli_table([state[i - 1], xs[i], state[i], paid[i]], moves));
    } in array2d(0..n, 1..2, [field | i in 0..n, field in [state[i], paid[i]]]);
