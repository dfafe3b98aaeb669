% Annotations on the solve item. The forms without a body reach the flattener; the others are
% rewritten into those.

annotation seq_search(array[int] of ann: s);
annotation int_search(array[$X] of var int: x, ann: select, ann: choice, ann: explore = complete);
annotation bool_search(array[$X] of var bool: x, ann: select, ann: choice, ann: explore = complete);
annotation set_search(array[$X] of var set of int: x, ann: select, ann: choice,
                      ann: explore = complete);
annotation float_search(array[$X] of var float: x, float: prec, ann: select, ann: choice,
                        ann: explore = complete);

% An absent variable is searched as 0, or false.
function ann: int_search(array[$X] of var opt int: x, ann: select, ann: choice,
                         ann: explore = complete) =
    int_search(lazuli_or_else(x, 0), select, choice, explore);
function ann: bool_search(array[$X] of var opt bool: x, ann: select, ann: choice,
                          ann: explore = complete) =
    bool_search([occurs(b) /\ deopt(b) | b in x], select, choice, explore);
function ann: float_search(array[$X] of var opt float: x, float: prec, ann: select, ann: choice,
                           ann: explore = complete) =
    float_search([f default 0.0 | f in x], prec, select, choice, explore);

% Which variable to branch on.
annotation input_order;
annotation first_fail;
annotation anti_first_fail;
annotation smallest;
annotation largest;
annotation occurrence;
annotation most_constrained;
annotation max_regret;
annotation dom_w_deg;
annotation impact;

% Which values to try first.
annotation indomain;
annotation indomain_min;
annotation indomain_max;
annotation indomain_middle;
annotation indomain_median;
annotation indomain_random;
annotation indomain_split;
annotation indomain_split_random;
annotation indomain_reverse_split;
annotation indomain_interval;
annotation outdomain_min;
annotation outdomain_max;
annotation outdomain_median;
annotation outdomain_random;

annotation complete;

annotation restart_none;
annotation restart_constant(int: scale);
annotation restart_linear(int: scale);
annotation restart_geometric(float: base, int: scale);
annotation restart_luby(int: scale);

annotation relax_and_reconstruct(array[int] of var int: x, int: p);
annotation relax_and_reconstruct(array[int] of var int: x, int: p, array[int] of int: y);

annotation warm_start_array(array[int] of ann: w);
annotation warm_start(array[$X] of var bool: x, array[$Y] of bool: v);
annotation warm_start(array[$X] of var int: x, array[$Y] of int: v);
annotation warm_start(array[$X] of var float: x, array[$Y] of float: v);

% Chuffed's names.
function ann: warm_start_bool(array[int] of var bool: x, array[int] of bool: v) = warm_start(x, v);
function ann: warm_start_int(array[int] of var int: x, array[int] of int: v) = warm_start(x, v);
function ann: warm_start_float(array[int] of var float: x, array[int] of float: v) =
    warm_start(x, v);

function ann: warm_start(array[$X] of var set of int: x, array[$Y] of set of int: v) =
    let { any: sets = array1d(x); any: values = array1d(v) } in
    warm_start([e in sets[i] | i in index_set(sets), e in ub(sets[i])],
               [e in values[i] | i in index_set(sets), e in ub(sets[i])]);

% An absent value suggests nothing.
function ann: warm_start(array[int] of var bool: x, array[int] of opt bool: v) =
    lazuli_partial_start(array1d(x), array1d(v));
function ann: warm_start(array[int] of var int: x, array[int] of opt int: v) =
    lazuli_partial_start(array1d(x), array1d(v));
function ann: warm_start(array[int] of var float: x, array[int] of opt float: v) =
    lazuli_partial_start(array1d(x), array1d(v));
function ann: warm_start(array[int] of var set of int: x, array[int] of opt set of int: v) =
    lazuli_partial_start(array1d(x), array1d(v));

function ann: lazuli_partial_start(array[int] of var $T: x, array[int] of opt $U: v) =
    warm_start([x[i] | i in index_set(v) where occurs(v[i])],
               [deopt(value) | value in v where occurs(value)]);
