% What the global constraints of the random models mean, on fixed values. Arrays start at 1.

test is_defined(int: value) = true;
test plain_is_even(int: n) = n mod 2 = 0;
test plain_fits_between(int: low, int: high) = exists(n in 0..2)(low < n /\ n < high);

test plain_all_different(array[int] of opt int: xs) =
    forall(i, j in index_set(xs) where i < j)(absent(xs[i]) \/ xs[i] != xs[j]);
test plain_alldifferent_except_0(array[int] of int: xs) =
    plain_all_different([n | n in xs where n != 0]);
test plain_all_equal(array[int] of int: xs) = forall(n in xs)(n = xs[1]);
test plain_increasing(array[int] of int: xs) = forall(i in 2..length(xs))(xs[i - 1] <= xs[i]);
test plain_strictly_decreasing(array[int] of int: xs) =
    forall(i in 2..length(xs))(xs[i - 1] > xs[i]);
test plain_disjoint(set of int: left, set of int: right) = forall(n in left)(not (n in right));

function int: plain_count(array[int] of int: xs, int: value) = sum(n in xs where n = value)(1);
function int: plain_among(array[int] of int: xs, set of int: values) =
    sum(n in xs where n in values)(1);
function int: plain_nvalue(array[int] of int: xs) = card({n | n in xs});
function int: plain_arg_max(array[int] of int: xs) = first_place(xs, max(xs));
function int: plain_arg_min(array[int] of int: xs) = first_place(xs, min(xs));
function array[int] of int: plain_sort(array[int] of int: xs) =
    [min(xs), max(min(xs[1], xs[2]), min(max(xs[1], xs[2]), xs[3])), max(xs)];
function int: first_place(array[int] of int: xs, int: value) =
    min([i | i in index_set(xs) where xs[i] = value] ++ [9]);

test plain_member(array[int] of int: xs, int: value) = plain_count(xs, value) > 0;
test plain_nvalue(int: n, array[int] of int: xs) = n = plain_nvalue(xs);
test plain_count_leq(array[int] of int: xs, int: value, int: n) = n <= plain_count(xs, value);
test plain_global_cardinality(array[int] of int: xs, array[int] of int: cover,
                              array[int] of int: counts) =
    forall(i in index_set(cover))(counts[i] = plain_count(xs, cover[i]));
test plain_global_cardinality_closed(array[int] of int: xs, array[int] of int: cover,
                                     array[int] of int: counts) =
    plain_global_cardinality(xs, cover, counts) /\ forall(n in xs)(plain_member(cover, n));
test plain_bin_packing_load(array[int] of int: loads, array[int] of int: bins,
                            array[int] of int: weights) =
    forall(bin in bins)(bin in index_set(loads)) /\
    forall(bin in index_set(loads))(
        loads[bin] = sum(i in index_set(bins) where bins[i] = bin)(weights[i]));
test plain_sliding_sum(int: least, int: most, int: width, array[int] of int: xs) =
    forall(i in width..length(xs))(sum(j in i - width + 1..i)(xs[j]) in least..most);

test plain_table(array[int] of int: xs, array[int, int] of int: rows) =
    exists(i in index_set_1of2(rows))(forall(j in index_set(xs))(xs[j] = rows[i, j]));
test plain_regular(array[int] of int: xs, int: states, int: symbols, array[int, int] of int: next,
                   int: start, set of int: finals) =
    next[next[next[start, xs[1]], xs[2]], xs[3]] in finals;
test plain_lex_less(array[int] of int: xs, array[int] of int: ys) =
    exists(i in index_set(xs))(xs[i] < ys[i] /\ forall(j in 1..i - 1)(xs[j] = ys[j]));
test plain_lex_lesseq(array[int] of int: xs, array[int] of int: ys) = not plain_lex_less(ys, xs);
test plain_value_precede(int: first, int: second, array[int] of int: xs) =
    not plain_member(xs, second) \/ first_place(xs, first) < first_place(xs, second);
test plain_seq_precede_chain(array[int] of int: xs) =
    forall(i in index_set(xs))(xs[i] <= 1 + max([0] ++ [xs[j] | j in 1..i - 1]));

% On three nodes, a permutation has at most one cycle that is no loop.
test plain_subcircuit(array[int] of int: next) = {n | n in next} = 1..3;
test plain_circuit(array[int] of int: next) =
    plain_subcircuit(next) /\ forall(i in 1..3)(next[i] != i);
test plain_inverse(array[int] of int: there, array[int] of int: back) =
    forall(i in index_set(there))(back[there[i]] = i /\ there[back[i]] = i);

test apart(int: left, int: left_size, int: right, int: right_size) =
    left + left_size <= right \/ right + right_size <= left;
test plain_disjunctive_strict(array[int] of int: starts, array[int] of int: sizes) =
    apart(starts[1], sizes[1], starts[2], sizes[2]);
test plain_disjunctive(array[int] of opt int: starts, array[int] of int: sizes) =
    plain_cumulative(starts, sizes, [1 | size in sizes], 1);
test plain_diffn(array[int] of int: xs, array[int] of int: ys, array[int] of int: widths,
                 array[int] of int: heights) =
    plain_disjunctive_strict(xs, widths) \/ plain_disjunctive_strict(ys, heights);
test plain_cumulative(array[int] of opt int: starts, array[int] of int: sizes,
                      array[int] of int: demands, int: capacity) =
    let { set of int: tasks = {i | i in index_set(starts) where occurs(starts[i])} } in
    capacity >= 0 /\ forall(i in tasks)(
        sum(j in tasks where deopt(starts[i]) - deopt(starts[j]) in 0..sizes[j] - 1)(demands[j])
            <= capacity);
