% The least and greatest of optional items. With none present the result is undefined, or absent in
% the weak forms.

function $$T: min(array[$X] of opt $$T: x) = deopt(min_weak(x));
function opt $$T: min_weak(array[$X] of opt $$T: x) =
    let { any: present = [deopt(item) | item in x where occurs(item)] } in
    if length(present) = 0 then <> else min(present) endif;
function var $$T: min(array[$X] of var opt $$T: x) =
    let { constraint exists(item in x)(occurs(item)) } in min(lazuli_filled(x, true));
function var opt $$T: min_weak(array[$X] of var opt $$T: x) =
    if length(x) = 0 then <>
    else let { any: extreme = min(lazuli_filled(x, true)) } in
        if exists(item in x)(occurs(item)) then extreme else <> endif
    endif;

function float: min(array[$X] of opt float: x) = deopt(min_weak(x));
function opt float: min_weak(array[$X] of opt float: x) =
    let { any: present = [deopt(item) | item in x where occurs(item)] } in
    if length(present) = 0 then <> else min(present) endif;
function var float: min(array[$X] of var opt float: x) =
    let { constraint exists(item in x)(occurs(item)) } in min(lazuli_filled(x, true));
function var opt float: min_weak(array[$X] of var opt float: x) =
    if length(x) = 0 then <>
    else let { any: extreme = min(lazuli_filled(x, true)) } in
        if exists(item in x)(occurs(item)) then extreme else <> endif
    endif;

function $$T: max(array[$X] of opt $$T: x) = deopt(max_weak(x));
function opt $$T: max_weak(array[$X] of opt $$T: x) =
    let { any: present = [deopt(item) | item in x where occurs(item)] } in
    if length(present) = 0 then <> else max(present) endif;
function var $$T: max(array[$X] of var opt $$T: x) =
    let { constraint exists(item in x)(occurs(item)) } in max(lazuli_filled(x, false));
function var opt $$T: max_weak(array[$X] of var opt $$T: x) =
    if length(x) = 0 then <>
    else let { any: extreme = max(lazuli_filled(x, false)) } in
        if exists(item in x)(occurs(item)) then extreme else <> endif
    endif;

function float: max(array[$X] of opt float: x) = deopt(max_weak(x));
function opt float: max_weak(array[$X] of opt float: x) =
    let { any: present = [deopt(item) | item in x where occurs(item)] } in
    if length(present) = 0 then <> else max(present) endif;
function var float: max(array[$X] of var opt float: x) =
    let { constraint exists(item in x)(occurs(item)) } in max(lazuli_filled(x, false));
function var opt float: max_weak(array[$X] of var opt float: x) =
    if length(x) = 0 then <>
    else let { any: extreme = max(lazuli_filled(x, false)) } in
        if exists(item in x)(occurs(item)) then extreme else <> endif
    endif;

% The items, with each absent one replaced by a value that cannot be the only least one (if `high`)
% or the only greatest one: a bound, or without bounds the first item that is present.
function array[int] of var $T: lazuli_filled(array[$X] of var opt $T: items, bool: high) =
    if length(items) = 0 then []
    else let {
        any: values = [deopt(item) | item in items];
        any: filler = if not forall(value in values)(has_bounds(value)) then
                          values[lazuli_first_greatest([occurs(item) | item in items], 1)]
                      elseif high then ub_array(values)
                      else lb_array(values) endif;
    } in [item default filler | item in items]
    endif;
