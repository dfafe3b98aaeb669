% What is known of a value while the model is flattened. The bounds of an optional value are those
% of its content.

function $$E: lb(var opt $$E: x);
function bool: lb(var opt bool: x);
function float: lb(var opt float: x);
function set of $$E: lb(var set of $$E: x);
function array[$X] of $$E: lb(array[$X] of var opt $$E: x);
function array[$X] of bool: lb(array[$X] of var opt bool: x);
function array[$X] of float: lb(array[$X] of var opt float: x);
function array[$X] of set of $$E: lb(array[$X] of var set of $$E: x);
function $$E: lb_array(array[$X] of var opt $$E: x);
function float: lb_array(array[$X] of var opt float: x);
function set of $$E: lb_array(array[$X] of var set of $$E: x);

function $$E: ub(var opt $$E: x);
function bool: ub(var opt bool: x);
function float: ub(var opt float: x);
function set of $$E: ub(var set of $$E: x);
function array[$X] of $$E: ub(array[$X] of var opt $$E: x);
function array[$X] of bool: ub(array[$X] of var opt bool: x);
function array[$X] of float: ub(array[$X] of var opt float: x);
function array[$X] of set of $$E: ub(array[$X] of var set of $$E: x);
function $$E: ub_array(array[$X] of var opt $$E: x);
function float: ub_array(array[$X] of var opt float: x);
function set of $$E: ub_array(array[$X] of var set of $$E: x);

function set of $$E: dom(var opt $$E: x);
function set of bool: dom(var bool: b) = lb(b)..ub(b);
function set of $$E: dom_array(array[$X] of var opt $$E: x);
test has_bounds(var opt int: x);
test has_bounds(var opt float: x);

test is_fixed(any $T: x);
function $T: fix(var $T: x);
function opt $T: fix(var opt $T: x);
function array[$X] of $T: fix(array[$X] of var $T: x);
function array[$X] of opt $T: fix(array[$X] of var opt $T: x);
test is_same(any $T: x, any $U: y);

test occurs(opt $T: x);
predicate occurs(var opt $T: x);
test absent(opt $T: x);
predicate absent(var opt $T: x);
function $T: deopt(opt $T: x);
function var $T: deopt(var opt $T: x);
function array[$X] of $T: deopt(array[$X] of opt $T: x) = arrayXd(x, [deopt(item) | item in x]);
function array[$X] of var $T: deopt(array[$X] of var opt $T: x) =
    arrayXd(x, [deopt(item) | item in x]);

% What a model's `deopt` means for an integer that may be absent.
function var $$E: lazuli_content_or_zero(var opt $$E: x);
function var $$E: lazuli_deopt_or_zero(var opt $$E: x) =
    if mzn_check_absent_zero() then lazuli_content_or_zero(x) else deopt(x) endif;
function array[$X] of var $$E: lazuli_deopt_or_zero(array[$X] of var opt $$E: xs) =
    arrayXd(xs, [lazuli_deopt_or_zero(x) | x in xs]);

function set of $$E: enum_of(var opt $$E: x);
function set of $$E: enum_of(var set of $$E: x);
function set of $$E: enum_of(array[$X] of var opt $$E: x);
function set of $$E: enum_of(array[$X] of var set of $$E: x);

function $$E: to_enum(set of $$E: X, int: x);
function array[$U] of $$E: to_enum(set of $$E: X, array[$U] of int: x);
function var $$E: to_enum(set of $$E: X, var int: x);
function array[$U] of var $$E: to_enum(set of $$E: X, array[$U] of var int: x);
function opt $$E: to_enum(set of $$E: X, opt int: x);
function array[$U] of opt $$E: to_enum(set of $$E: X, array[$U] of opt int: x);
function var opt $$E: to_enum(set of $$E: X, var opt int: x);
function array[$U] of var opt $$E: to_enum(set of $$E: X, array[$U] of var opt int: x);
function set of $$E: to_enum(set of $$E: X, set of int: x);
function array[$U] of set of $$E: to_enum(set of $$E: X, array[$U] of set of int: x);
function var set of $$E: to_enum(set of $$E: X, var set of int: x);
function array[$U] of var set of $$E: to_enum(set of $$E: X, array[$U] of var set of int: x);

test annotate(any $T: x, ann: a);
test has_ann(any $T: x, ann: a);
test mzn_in_root_context(any $T: x);
