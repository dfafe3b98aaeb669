% Functions of set variables.

function var int: card(var set of $$E: x);
function var $$E: max(var set of $$E: s);
function var $$E: min(var set of $$E: s);
function var set of $$E: array_union(array[$X] of var set of $$E: x);
function var set of $$E: array2set(array[$X] of var $$E: x);
function var set of $$E: array2set(array[$X] of var opt $$E: x);
function var set of $$E: '..'(var $$E: a, var $$E: b);
