% The extensions that models written for Gecode use.

predicate among_seq(array[int] of var int: x, set of int: S, int: l, int: m, int: n) =
    sliding_sum(m, n, l, [bool2int(item in S) | item in x]);
predicate among_seq(array[int] of var bool: x, bool: b, int: l, int: m, int: n) =
    sliding_sum(m, n, l, [bool2int(item = b) | item in x]);

% The costs c are a square matrix, row by row. Leaving node i costs y[i], and the whole tour z.
predicate circuit_cost_array(array[int] of int: c, array[int] of var int: x,
                             array[int] of var int: y, var int: z) =
    circuit_cost(c, x, z) /\ array1d(y) = lazuli_leaving_costs(c, x);
predicate circuit_cost(array[int] of int: c, array[int] of var int: x, var int: z) =
    circuit(x) /\ z = sum(lazuli_leaving_costs(c, x));

function array[int] of var int: lazuli_leaving_costs(array[int] of int: costs,
                                                     array[int] of var int: next) =
    let { any: matrix = array2d(index_set(next), index_set(next), costs) } in
    [matrix[node, next[node]] | node in index_set(next)];

% Each of these ways to choose a variable becomes the nearest of ours.
ann: afc_max = dom_w_deg;
ann: afc_size_max = dom_w_deg;
ann: action_max = dom_w_deg;
ann: action_size_max = dom_w_deg;
ann: activity_max = dom_w_deg;
ann: activity_size_max = dom_w_deg;
ann: chb_max = dom_w_deg;
ann: chb_size_max = dom_w_deg;
ann: random = random_order;

% These have no counterpart.
annotation afc_min;
annotation afc_size_min;
annotation action_min;
annotation action_size_min;
annotation activity_min;
annotation activity_size_min;
annotation chb_min;
annotation chb_size_min;
annotation int_default_search(ann: varsel, ann: valsel);
annotation bool_default_search(ann: varsel, ann: valsel);
annotation set_default_search(ann: varsel, ann: valsel);
annotation float_default_search(ann: varsel, ann: valsel);
