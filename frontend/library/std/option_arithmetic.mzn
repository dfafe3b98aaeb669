% Arithmetic on optional numbers. An absent operand counts as the operator's identity where it has
% one; elsewhere, and under the weak operators (~), it makes the result absent.

function int: '+'(opt int: x, opt int: y) = (x default 0) + (y default 0);
function var int: '+'(var opt int: x, var opt int: y) = (x default 0) + (y default 0);
function float: '+'(opt float: x, opt float: y) = (x default 0) + (y default 0);
function var float: '+'(var opt float: x, var opt float: y) = (x default 0) + (y default 0);

function int: '*'(opt int: x, opt int: y) = (x default 1) * (y default 1);
function var int: '*'(var opt int: x, var opt int: y) = (x default 1) * (y default 1);
function float: '*'(opt float: x, opt float: y) = (x default 1) * (y default 1);
function var float: '*'(var opt float: x, var opt float: y) = (x default 1) * (y default 1);

function int: '-'(int: x, opt int: y) = x - (y default 0);
function var int: '-'(var int: x, var opt int: y) = x - (y default 0);
function float: '-'(float: x, opt float: y) = x - (y default 0);
function var float: '-'(var float: x, var opt float: y) = x - (y default 0);
function opt int: '-'(opt int: x, opt int: y) = if occurs(x) then deopt(x) - y else <> endif;
function var opt int: '-'(var opt int: x, var opt int: y) =
    if occurs(x) then deopt(x) - y else <> endif;
function opt float: '-'(opt float: x, opt float: y) = if occurs(x) then deopt(x) - y else <> endif;
function var opt float: '-'(var opt float: x, var opt float: y) =
    if occurs(x) then deopt(x) - y else <> endif;

function int: 'div'(int: x, opt int: y) = x div (y default 1);
function var int: 'div'(var int: x, var opt int: y) = x div (y default 1);
function opt int: 'div'(opt int: x, opt int: y) = if occurs(x) then deopt(x) div y else <> endif;
function var opt int: 'div'(var opt int: x, var opt int: y) =
    if occurs(x) then deopt(x) div y else <> endif;

function float: '/'(float: x, opt float: y) = x / (y default 1);
function var float: '/'(var float: x, var opt float: y) = x / (y default 1);
function opt float: '/'(opt float: x, opt float: y) = if occurs(x) then deopt(x) / y else <> endif;
function var opt float: '/'(var opt float: x, var opt float: y) =
    if occurs(x) then deopt(x) / y else <> endif;

function opt int: 'mod'(opt int: x, opt int: y) =
    if occurs(x) /\ occurs(y) then deopt(x) mod deopt(y) else <> endif;
function var opt int: 'mod'(var opt int: x, var opt int: y) =
    if occurs(x) /\ occurs(y) then deopt(x) mod deopt(y) else <> endif;

function opt int: '~+'(opt int: x, opt int: y) =
    if occurs(x) /\ occurs(y) then deopt(x) + deopt(y) else <> endif;
function var opt int: '~+'(var opt int: x, var opt int: y) =
    if occurs(x) /\ occurs(y) then deopt(x) + deopt(y) else <> endif;
function opt float: '~+'(opt float: x, opt float: y) =
    if occurs(x) /\ occurs(y) then deopt(x) + deopt(y) else <> endif;
function var opt float: '~+'(var opt float: x, var opt float: y) =
    if occurs(x) /\ occurs(y) then deopt(x) + deopt(y) else <> endif;

function opt int: '~-'(opt int: x, opt int: y) =
    if occurs(x) /\ occurs(y) then deopt(x) - deopt(y) else <> endif;
function var opt int: '~-'(var opt int: x, var opt int: y) =
    if occurs(x) /\ occurs(y) then deopt(x) - deopt(y) else <> endif;
function opt float: '~-'(opt float: x, opt float: y) =
    if occurs(x) /\ occurs(y) then deopt(x) - deopt(y) else <> endif;
function var opt float: '~-'(var opt float: x, var opt float: y) =
    if occurs(x) /\ occurs(y) then deopt(x) - deopt(y) else <> endif;

function opt int: '~*'(opt int: x, opt int: y) =
    if occurs(x) /\ occurs(y) then deopt(x) * deopt(y) else <> endif;
function var opt int: '~*'(var opt int: x, var opt int: y) =
    if occurs(x) /\ occurs(y) then deopt(x) * deopt(y) else <> endif;
function opt float: '~*'(opt float: x, opt float: y) =
    if occurs(x) /\ occurs(y) then deopt(x) * deopt(y) else <> endif;
function var opt float: '~*'(var opt float: x, var opt float: y) =
    if occurs(x) /\ occurs(y) then deopt(x) * deopt(y) else <> endif;

function opt int: '~div'(opt int: x, opt int: y) =
    if occurs(x) /\ occurs(y) then deopt(x) div deopt(y) else <> endif;
function var opt int: '~div'(var opt int: x, var opt int: y) =
    if occurs(x) /\ occurs(y) then deopt(x) div deopt(y) else <> endif;
function opt float: '~/'(opt float: x, opt float: y) =
    if occurs(x) /\ occurs(y) then deopt(x) / deopt(y) else <> endif;
function var opt float: '~/'(var opt float: x, var opt float: y) =
    if occurs(x) /\ occurs(y) then deopt(x) / deopt(y) else <> endif;

function opt int: '-'(opt int: x) = if occurs(x) then -deopt(x) else <> endif;
function var opt int: '-'(var opt int: x) = if occurs(x) then -deopt(x) else <> endif;
function opt int: abs(opt int: x) = if occurs(x) then abs(deopt(x)) else <> endif;
function var opt int: abs(var opt int: x) = if occurs(x) then abs(deopt(x)) else <> endif;
function opt float: '-'(opt float: x) = if occurs(x) then -deopt(x) else <> endif;
function var opt float: '-'(var opt float: x) = if occurs(x) then -deopt(x) else <> endif;
function opt float: abs(opt float: x) = if occurs(x) then abs(deopt(x)) else <> endif;
function var opt float: abs(var opt float: x) = if occurs(x) then abs(deopt(x)) else <> endif;

function int: sum(array[$X] of opt int: x) = sum(item in x)(item default 0);
function var int: sum(array[$X] of var opt int: x) = sum(item in x)(item default 0);
function int: product(array[$X] of opt int: x) = product([item default 1 | item in x]);
function var int: product(array[$X] of var opt int: x) = product([item default 1 | item in x]);
function float: sum(array[$X] of opt float: x) = sum(item in x)(item default 0);
function var float: sum(array[$X] of var opt float: x) = sum(item in x)(item default 0);
function float: product(array[$X] of opt float: x) = product([item default 1 | item in x]);
function var float: product(array[$X] of var opt float: x) = product([item default 1 | item in x]);
