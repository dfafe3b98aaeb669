% Distances between solutions. The annotations are for a tool that looks for diverse solutions by
% running a solver many times. Here they are ignored, with a warning.

annotation diversity_incremental(int: k, float: gap);
annotation diversity_aggregator(string: method);
annotation diversity_combinator(string: method);
annotation diverse_pairwise(array[$X] of any $T: xs, string: distance_metric);
annotation diverse_pairwise(array[$X] of any $T: xs, string: distance_metric, float: min_dist,
                            float: max_dist, float: weight);

test lazuli_are_comparable(array[$X] of any $T: xs, array[$X] of any $T: ys) =
    assert(index_sets_agree(xs, ys), "a distance needs two arrays with the same index sets");

function int: hamming_distance(array[$X] of opt $T: xs, array[$X] of opt $T: ys) =
    let { constraint lazuli_are_comparable(xs, ys); any: a = array1d(xs); any: b = array1d(ys) } in
    count(i in index_set(a))(a[i] != b[i]);

function var int: hamming_distance(array[$X] of var opt $T: xs, array[$X] of var opt $T: ys) =
    let { constraint lazuli_are_comparable(xs, ys); any: a = array1d(xs); any: b = array1d(ys) } in
    count(i in index_set(a))(a[i] != b[i]);

function int: manhattan_distance(array[$X] of $$E: xs, array[$X] of $$E: ys) =
    let { constraint lazuli_are_comparable(xs, ys); any: a = array1d(xs); any: b = array1d(ys) } in
    sum(i in index_set(a))(abs(a[i] - b[i]));

function var int: manhattan_distance(array[$X] of var $$E: xs, array[$X] of var $$E: ys) =
    let { constraint lazuli_are_comparable(xs, ys); any: a = array1d(xs); any: b = array1d(ys) } in
    sum(i in index_set(a))(abs(a[i] - b[i]));

function float: manhattan_distance(array[$X] of float: xs, array[$X] of float: ys) =
    let { constraint lazuli_are_comparable(xs, ys); any: a = array1d(xs); any: b = array1d(ys) } in
    sum(i in index_set(a))(abs(a[i] - b[i]));

function var float: manhattan_distance(array[$X] of var float: xs, array[$X] of var float: ys) =
    let { constraint lazuli_are_comparable(xs, ys); any: a = array1d(xs); any: b = array1d(ys) } in
    sum(i in index_set(a))(abs(a[i] - b[i]));
