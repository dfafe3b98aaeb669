% The number of items that take one of the values.

function var int: among(array[$X] of var $$E: xs, set of $$E: values) = sum(x in xs)(x in values);
function int: among(array[$X] of $$E: xs, set of $$E: values) = sum(x in xs)(x in values);

predicate among(var int: n, array[$X] of var $$E: xs, set of $$E: values) = n = among(xs, values);
