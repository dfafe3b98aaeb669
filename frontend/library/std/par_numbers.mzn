% Arithmetic, extremes and sorting on fixed values.

function int: abs(int: x);
function float: abs(float: x);
function int: pow(int: x, int: y);
function float: pow(float: x, float: y);
function int: product(array[$X] of int: x);
function float: product(array[$X] of float: x);

function int: ceil(float: x);
function int: floor(float: x);
function int: round(float: x);

function float: log(float: x, float: y);
function float: sqrt(float: x);
function float: exp(float: x);
function float: ln(float: x);
function float: log10(float: x);
function float: log2(float: x);
function float: sin(float: x);
function float: cos(float: x);
function float: tan(float: x);
function float: asin(float: x);
function float: acos(float: x);
function float: atan(float: x);
function float: sinh(float: x);
function float: cosh(float: x);
function float: tanh(float: x);
function float: asinh(float: x);
function float: acosh(float: x);
function float: atanh(float: x);

function $T: min($T: x, $T: y);
function $T: max($T: x, $T: y);
function $T: min(array[$X] of $T: x);
function $T: max(array[$X] of $T: x);
function $$E: min(set of $$E: s);
function $$E: max(set of $$E: s);
function float: min(set of float: x);
function float: max(set of float: x);

function $$E: arg_min(array[$$E] of bool: xs);
function $$E: arg_min(array[$$E] of $$T: xs);
function $$E: arg_min(array[$$E] of float: xs);
function $$E: arg_max(array[$$E] of bool: xs);
function $$E: arg_max(array[$$E] of $$T: xs);
function $$E: arg_max(array[$$E] of float: xs);

function array[$$E] of bool: sort(array[$$E] of bool: xs);
function array[$$E] of $$T: sort(array[$$E] of $$T: xs);
function array[$$E] of float: sort(array[$$E] of float: xs);
function array[$$E] of any $T: sort_by(array[$$E] of any $T: x, array[$$E] of int: y);
function array[$$E] of any $T: sort_by(array[$$E] of any $T: x, array[$$E] of float: y);
function array[int] of $$E: arg_sort(array[$$E] of $$T: xs);
function array[int] of $$E: arg_sort(array[$$E] of float: xs);
