% Sums, conversions, and arithmetic on variables.

function int: sum(array[$X] of int: x);
function var int: sum(array[$X] of var int: x);
function float: sum(array[$X] of float: x);
function var float: sum(array[$X] of var float: x);
function int: count(array[$X] of bool: xs);
function var int: count(array[$X] of var bool: xs);
function var int: product(array[$X] of var int: x);
function var float: product(array[$X] of var float: x);

function var int: abs(var int: x);
function var float: abs(var float: x);
function var int: pow(var int: x, var int: y) = x ^ y;
function var float: pow(var float: x, var float: y) = x ^ y;

function var $$E: max(var $$E: x, var $$E: y);
function var float: max(var float: x, var float: y);
function var $$E: max(array[$X] of var $$E: x);
function var float: max(array[$X] of var float: x);
function var $$E: min(var $$E: x, var $$E: y);
function var float: min(var float: x, var float: y);
function var $$E: min(array[$X] of var $$E: x);
function var float: min(array[$X] of var float: x);
function var bool: max(var bool: x, var bool: y) = x \/ y;
function var bool: min(var bool: x, var bool: y) = x /\ y;
function var bool: max(array[$X] of var bool: x) = length(x) > 0 /\ exists(x);
function var bool: min(array[$X] of var bool: x) = length(x) > 0 /\ forall(x);

function var float: sqrt(var float: x);
function var float: exp(var float: x);
function var float: ln(var float: x);
function var float: log10(var float: x);
function var float: log2(var float: x);
function var float: sin(var float: x);
function var float: cos(var float: x);
function var float: tan(var float: x);
function var float: asin(var float: x);
function var float: acos(var float: x);
function var float: atan(var float: x);
function var float: sinh(var float: x);
function var float: cosh(var float: x);
function var float: tanh(var float: x);
function var float: asinh(var float: x);
function var float: acosh(var float: x);
function var float: atanh(var float: x);
function var float: log(float: x, var float: y) = ln(y) / ln(x);

% Of a fixed float, which is rounded as a variable would be.
function int: lazuli_floor(var float: x);
function var int: floor(var float: x) :: promise_total =
    if is_fixed(x) then lazuli_floor(x)
    else
        let {
            var if has_bounds(x) then lazuli_floor(lb(x))..lazuli_floor(ub(x))
                else -infinity..infinity endif: y;
            constraint y <= x /\ x < y + 1;
        } in y
    endif;
function var int: ceil(var float: x) = -floor(-x);
% Halves round away from zero.
function var int: round(var float: x) = if x >= 0 then floor(x + 0.5) else ceil(x - 0.5) endif;

function int: bool2int(bool: x);
function var int: bool2int(var bool: x);
function opt int: bool2int(opt bool: x);
function var opt int: bool2int(var opt bool: x);
function array[$X] of int: bool2int(array[$X] of bool: x);
function array[$X] of var int: bool2int(array[$X] of var bool: x);
function array[$X] of opt int: bool2int(array[$X] of opt bool: x);
function array[$X] of var opt int: bool2int(array[$X] of var opt bool: x);

function float: bool2float(bool: x);
function var float: bool2float(var bool: x);
function opt float: bool2float(opt bool: x);
function var opt float: bool2float(var opt bool: x);
function array[$X] of float: bool2float(array[$X] of bool: x);
function array[$X] of var float: bool2float(array[$X] of var bool: x);
function array[$X] of opt float: bool2float(array[$X] of opt bool: x);
function array[$X] of var opt float: bool2float(array[$X] of var opt bool: x);

function float: int2float(int: x);
function var float: int2float(var int: x);
function opt float: int2float(opt int: x);
function var opt float: int2float(var opt int: x);
function array[$X] of float: int2float(array[$X] of int: x);
function array[$X] of var float: int2float(array[$X] of var int: x);
function array[$X] of opt float: int2float(array[$X] of opt int: x);
function array[$X] of var opt float: int2float(array[$X] of var opt int: x);

function set of int: bool2int(set of bool: x);
function array[$X] of set of int: bool2int(array[$X] of set of bool: x);
