% Constraints that change at each restart are not supported. Using one is an error that names it.

set of int: STATUS = START..OPT;
int: START = 1;
int: UNKNOWN = 2;
int: UNSAT = 3;
int: SAT = 4;
int: OPT = 5;

test lazuli_refuse(string: name) =
    abort(name ++ " is not supported: Lazuli does not run constraints on restarts");

function ann: on_restart(string: pred) = assert(lazuli_refuse("on_restart"), "", empty_annotation);
function var STATUS: status() = assert(lazuli_refuse("status"), "", START);
function any $T: sol(any $T: x) = assert(lazuli_refuse("sol"), "", x);
function any $T: last_val(any $T: x) = assert(lazuli_refuse("last_val"), "", x);
function var $T: uniform_on_restart($T: low, $T: high) =
    assert(lazuli_refuse("uniform_on_restart"), "", low);
function var $$E: uniform_on_restart(set of $$E: S) = uniform_on_restart(min(S), max(S));
predicate round_robin(array[int] of var bool: nbhs) = lazuli_refuse("round_robin");
predicate basic_lns(var bool: nbh) = lazuli_refuse("basic_lns");
