% The global constraints that Lazuli takes whole, and what the fzn_ files need to call them.

predicate lazuli_all_different(array[int] of var int: items, set of int: repeatable);
predicate lazuli_count(array[int] of var int: items, var int: value, var int: total);
predicate lazuli_global_cardinality(array[int] of var int: items, array[int] of int: values,
                                    array[int] of var int: totals);
predicate lazuli_inverse(array[int] of var int: f, int: first_of_f,
                         array[int] of var int: g, int: first_of_g);
predicate lazuli_table(array[int] of var int: items, array[int] of int: rows);
predicate lazuli_regular(array[int] of var int: items, int: states, int: first_symbol, int: symbols,
                         array[int] of int: transitions, int: start, set of int: accepting);
predicate lazuli_mdd(array[int] of var int: items, array[int] of int: layers,
                     array[int] of int: sources, array[int] of int: values,
                     array[int] of int: targets);
predicate lazuli_circuit(array[int] of var int: successors, int: first);
predicate lazuli_subcircuit(array[int] of var int: successors, int: first);
predicate lazuli_cumulative(array[int] of var int: starts, array[int] of var int: durations,
                            array[int] of var int: demands, array[int] of var bool: presences,
                            var int: capacity);
predicate lazuli_disjunctive(array[int] of var int: starts, array[int] of var int: durations,
                             array[int] of var bool: presences, int: strict);
predicate lazuli_diffn(array[int] of var int: x, array[int] of var int: y,
                       array[int] of var int: widths, array[int] of var int: heights, int: strict);
predicate lazuli_bin_packing(array[int] of var int: loads, int: first, array[int] of var int: bins,
                             array[int] of int: weights);
predicate lazuli_lex_less(array[int] of var int: left, array[int] of var int: right, int: strict);
predicate lazuli_value_precede_chain(array[int] of int: values, array[int] of var int: items);
predicate lazuli_arg_maximum(array[int] of var int: items, int: first, var int: result);
predicate lazuli_arg_minimum(array[int] of var int: items, int: first, var int: result);

function int: lazuli_first(set of int: indices) =
    if card(indices) = 0 then 1 else min(indices) endif;

function array[int] of var bool: lazuli_presences(array[int] of var opt int: xs) =
    [occurs(x) | x in xs];

function array[int] of var int: lazuli_values(array[int] of var opt int: xs) =
    [if is_fixed(absent(x)) /\ fix(absent(x)) then 0 else deopt(x) endif | x in xs];

% A proper prefix comes first.
predicate lazuli_lex(array[int] of var int: xs, array[int] of var int: ys, bool: strict) =
    let {
        int: n = min(length(xs), length(ys));
        bool: tie = length(xs) + bool2int(strict) <= length(ys);
    } in
    lazuli_lex_less([array1d(xs)[i] | i in 1..n], [array1d(ys)[i] | i in 1..n], bool2int(not tie));
