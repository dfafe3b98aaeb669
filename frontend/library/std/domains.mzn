% What follows from the flattener's knowledge of domains.

function int: dom_size(var opt int: x) = card(dom(x));

test had_zero(var opt int: x) = 0 in dom(x);
test had_zero(array[int] of var opt int: x) = 0 in dom_array(x);

% Set variables always have a finite upper bound.
test has_ub_set(var set of $$E: x) = true;

function set of $$E: dom_array_occurring(array[$X] of var opt $$E: x) =
    array_union([dom(item) | item in x where not lazuli_surely(absent(item))]);

function set of $$E: dom_bounds_array(array[$X] of var opt $$E: x) =
    if length(x) = 0 then {} else lb_array(x)..ub_array(x) endif;
