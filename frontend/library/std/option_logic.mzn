% Comparisons and connectives on optional values. A comparison with an absent operand holds. The
% connectives that have an identity pass over an absent operand, and the others hold.

% A value that is not optional is known to be present.
test occurs(var $T: x) = true;
test absent(var $T: x) = false;

function bool: '<'(opt $$E: x, opt $$E: y) = absent(x) \/ absent(y) \/ deopt(x) < deopt(y);
function var bool: '<'(var opt $$E: x, var opt $$E: y) =
    absent(x) \/ absent(y) \/ deopt(x) < deopt(y);
function bool: '<'(opt float: x, opt float: y) = absent(x) \/ absent(y) \/ deopt(x) < deopt(y);
function var bool: '<'(var opt float: x, var opt float: y) =
    absent(x) \/ absent(y) \/ deopt(x) < deopt(y);

function bool: '<='(opt $$E: x, opt $$E: y) = absent(x) \/ absent(y) \/ deopt(x) <= deopt(y);
function var bool: '<='(var opt $$E: x, var opt $$E: y) =
    absent(x) \/ absent(y) \/ deopt(x) <= deopt(y);
function bool: '<='(opt float: x, opt float: y) = absent(x) \/ absent(y) \/ deopt(x) <= deopt(y);
function var bool: '<='(var opt float: x, var opt float: y) =
    absent(x) \/ absent(y) \/ deopt(x) <= deopt(y);

function bool: '>'(opt $$E: x, opt $$E: y) = absent(x) \/ absent(y) \/ deopt(x) > deopt(y);
function var bool: '>'(var opt $$E: x, var opt $$E: y) =
    absent(x) \/ absent(y) \/ deopt(x) > deopt(y);
function bool: '>'(opt float: x, opt float: y) = absent(x) \/ absent(y) \/ deopt(x) > deopt(y);
function var bool: '>'(var opt float: x, var opt float: y) =
    absent(x) \/ absent(y) \/ deopt(x) > deopt(y);

function bool: '>='(opt $$E: x, opt $$E: y) = absent(x) \/ absent(y) \/ deopt(x) >= deopt(y);
function var bool: '>='(var opt $$E: x, var opt $$E: y) =
    absent(x) \/ absent(y) \/ deopt(x) >= deopt(y);
function bool: '>='(opt float: x, opt float: y) = absent(x) \/ absent(y) \/ deopt(x) >= deopt(y);
function var bool: '>='(var opt float: x, var opt float: y) =
    absent(x) \/ absent(y) \/ deopt(x) >= deopt(y);

function bool: '~='(opt bool: x, opt bool: y) = absent(x) \/ absent(y) \/ deopt(x) = deopt(y);
function var bool: '~='(var opt bool: x, var opt bool: y) =
    absent(x) \/ absent(y) \/ deopt(x) = deopt(y);
function bool: '~='(opt $$E: x, opt $$E: y) = absent(x) \/ absent(y) \/ deopt(x) = deopt(y);
function var bool: '~='(var opt $$E: x, var opt $$E: y) =
    absent(x) \/ absent(y) \/ deopt(x) = deopt(y);
function bool: '~='(opt float: x, opt float: y) = absent(x) \/ absent(y) \/ deopt(x) = deopt(y);
function var bool: '~='(var opt float: x, var opt float: y) =
    absent(x) \/ absent(y) \/ deopt(x) = deopt(y);

function bool: '~!='(opt bool: x, opt bool: y) = absent(x) \/ absent(y) \/ deopt(x) != deopt(y);
function var bool: '~!='(var opt bool: x, var opt bool: y) =
    absent(x) \/ absent(y) \/ deopt(x) != deopt(y);
function bool: '~!='(opt $$E: x, opt $$E: y) = absent(x) \/ absent(y) \/ deopt(x) != deopt(y);
function var bool: '~!='(var opt $$E: x, var opt $$E: y) =
    absent(x) \/ absent(y) \/ deopt(x) != deopt(y);
function bool: '~!='(opt float: x, opt float: y) = absent(x) \/ absent(y) \/ deopt(x) != deopt(y);
function var bool: '~!='(var opt float: x, var opt float: y) =
    absent(x) \/ absent(y) \/ deopt(x) != deopt(y);

% An absent value is in no set.
function bool: 'in'(opt $$E: x, set of $$E: y) = occurs(x) /\ deopt(x) in y;
function var bool: 'in'(var opt $$E: x, var set of $$E: y) = occurs(x) /\ deopt(x) in y;
function bool: 'in'(opt float: x, set of float: y) = occurs(x) /\ deopt(x) in y;
function var bool: 'in'(var opt float: x, set of float: y) = occurs(x) /\ deopt(x) in y;

function bool: '/\'(opt bool: x, opt bool: y) = (x default true) /\ (y default true);
function var bool: '/\'(var opt bool: x, var opt bool: y) = (x default true) /\ (y default true);
function bool: '\/'(opt bool: x, opt bool: y) = (x default false) \/ (y default false);
function var bool: '\/'(var opt bool: x, var opt bool: y) = (x default false) \/ (y default false);
function bool: '->'(opt bool: x, opt bool: y) = (x default false) -> (y default true);
function var bool: '->'(var opt bool: x, var opt bool: y) = (x default false) -> (y default true);
function bool: '<-'(opt bool: x, opt bool: y) = y -> x;
function var bool: '<-'(var opt bool: x, var opt bool: y) = y -> x;
function bool: '<->'(opt bool: x, opt bool: y) = x ~= y;
function var bool: '<->'(var opt bool: x, var opt bool: y) = x ~= y;
function bool: 'xor'(opt bool: x, opt bool: y) = x ~!= y;
function var bool: 'xor'(var opt bool: x, var opt bool: y) = x ~!= y;
function opt bool: 'not'(opt bool: x) = if occurs(x) then not deopt(x) else <> endif;
function var opt bool: 'not'(var opt bool: x) = if occurs(x) then not deopt(x) else <> endif;

function bool: forall(array[$X] of opt bool: x) = forall(b in x)(b default true);
function var bool: forall(array[$X] of var opt bool: x) = forall(b in x)(b default true);
function bool: exists(array[$X] of opt bool: x) = exists(b in x)(b default false);
function var bool: exists(array[$X] of var opt bool: x) = exists(b in x)(b default false);
function int: count(array[$X] of opt bool: xs) = sum(b in xs)(b default false);
function var int: count(array[$X] of var opt bool: xs) = sum(b in xs)(b default false);
function bool: xorall(array[$X] of opt bool: x) =
    exists(b in x)(absent(b)) \/ xorall([b default false | b in x]);
function var bool: xorall(array[$X] of var opt bool: x) =
    exists(b in x)(absent(b)) \/ xorall([b default false | b in x]);
function bool: iffall(array[$X] of opt bool: x) =
    exists(b in x)(absent(b)) \/ iffall([b default false | b in x]);
function var bool: iffall(array[$X] of var opt bool: x) =
    exists(b in x)(absent(b)) \/ iffall([b default false | b in x]);
function bool: clause(array[$X] of opt bool: x, array[$Y] of opt bool: y) =
    exists(b in x)(b default true) \/ exists(b in y)(not (b default false));
function var bool: clause(array[$X] of var opt bool: x, array[$Y] of var opt bool: y) =
    exists(b in x)(b default true) \/ exists(b in y)(not (b default false));
