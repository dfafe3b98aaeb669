% The shapes of arrays, whatever they hold.

function int: length(array[$X] of any $T: x);
function array[$$E] of any $T: reverse(array[$$E] of any $T: x);
function array[$$F] of any $T: row(array[$$E, $$F] of any $T: x, $$E: r) = x[r, ..];
function array[$$E] of any $T: col(array[$$E, $$F] of any $T: x, $$F: c) = x[.., c];

test index_sets_agree(array[$X] of any $T: x, array[$Y] of any $U: y);
function set of $$E: index_set(array[$$E] of any $T: x);
function set of $$E: index_set_1of2(array[$$E, $$F] of any $T: x);
function set of $$F: index_set_2of2(array[$$E, $$F] of any $T: x);
function set of $$E: index_set_1of3(array[$$E, $$F, $$G] of any $T: x);
function set of $$F: index_set_2of3(array[$$E, $$F, $$G] of any $T: x);
function set of $$G: index_set_3of3(array[$$E, $$F, $$G] of any $T: x);
function set of $$E: index_set_1of4(array[$$E, $$F, $$G, $$H] of any $T: x);
function set of $$F: index_set_2of4(array[$$E, $$F, $$G, $$H] of any $T: x);
function set of $$G: index_set_3of4(array[$$E, $$F, $$G, $$H] of any $T: x);
function set of $$H: index_set_4of4(array[$$E, $$F, $$G, $$H] of any $T: x);
function set of $$E: index_set_1of5(array[$$E, $$F, $$G, $$H, $$I] of any $T: x);
function set of $$F: index_set_2of5(array[$$E, $$F, $$G, $$H, $$I] of any $T: x);
function set of $$G: index_set_3of5(array[$$E, $$F, $$G, $$H, $$I] of any $T: x);
function set of $$H: index_set_4of5(array[$$E, $$F, $$G, $$H, $$I] of any $T: x);
function set of $$I: index_set_5of5(array[$$E, $$F, $$G, $$H, $$I] of any $T: x);
function set of $$E: index_set_1of6(array[$$E, $$F, $$G, $$H, $$I, $$J] of any $T: x);
function set of $$F: index_set_2of6(array[$$E, $$F, $$G, $$H, $$I, $$J] of any $T: x);
function set of $$G: index_set_3of6(array[$$E, $$F, $$G, $$H, $$I, $$J] of any $T: x);
function set of $$H: index_set_4of6(array[$$E, $$F, $$G, $$H, $$I, $$J] of any $T: x);
function set of $$I: index_set_5of6(array[$$E, $$F, $$G, $$H, $$I, $$J] of any $T: x);
function set of $$J: index_set_6of6(array[$$E, $$F, $$G, $$H, $$I, $$J] of any $T: x);

function array[int] of any $V: array1d(array[$X] of any $V: x);
function array[$$E] of any $V: array1d(set of $$E: S, array[$X] of any $V: x);
function array[$$E, $$F] of any $V: array2d(set of $$E: S1, set of $$F: S2, array[$X] of any $V: x);
function array[$$E, $$F, $$G] of any $V: array3d(
    set of $$E: S1, set of $$F: S2, set of $$G: S3, array[$X] of any $V: x);
function array[$$E, $$F, $$G, $$H] of any $V: array4d(
    set of $$E: S1, set of $$F: S2, set of $$G: S3, set of $$H: S4, array[$X] of any $V: x);
function array[$$E, $$F, $$G, $$H, $$I] of any $V: array5d(
    set of $$E: S1, set of $$F: S2, set of $$G: S3, set of $$H: S4, set of $$I: S5,
    array[$X] of any $V: x);
function array[$$E, $$F, $$G, $$H, $$I, $$J] of any $V: array6d(
    set of $$E: S1, set of $$F: S2, set of $$G: S3, set of $$H: S4, set of $$I: S5, set of $$J: S6,
    array[$X] of any $V: x);
function array[$X] of any $V: arrayXd(array[$X] of any $T: x, array[$Y] of any $V: y);

function array[int] of any $T: index2int(array[$$E] of any $T: x);
function array[int, int] of any $T: index2int(array[$$E, $$F] of any $T: x);
function array[int, int, int] of any $T: index2int(array[$$E, $$F, $$G] of any $T: x);
function array[int, int, int, int] of any $T: index2int(array[$$E, $$F, $$G, $$H] of any $T: x);
function array[int, int, int, int, int] of any $T: index2int(
    array[$$E, $$F, $$G, $$H, $$I] of any $T: x);
function array[int, int, int, int, int, int] of any $T: index2int(
    array[$$E, $$F, $$G, $$H, $$I, $$J] of any $T: x);

function int: enum2int($$E: x);
function array[$X] of int: enum2int(array[$X] of $$E: x);
function opt int: enum2int(opt $$E: x);
function array[$X] of opt int: enum2int(array[$X] of opt $$E: x);
function var int: enum2int(var $$E: x);
function array[$X] of var int: enum2int(array[$X] of var $$E: x);
function var opt int: enum2int(var opt $$E: x);
function array[$X] of var opt int: enum2int(array[$X] of var opt $$E: x);
function set of int: enum2int(set of $$E: x);
function array[$X] of set of int: enum2int(array[$X] of set of $$E: x);
function opt set of int: enum2int(opt set of $$E: x);
function array[$X] of opt set of int: enum2int(array[$X] of opt set of $$E: x);
function var set of int: enum2int(var set of $$E: x);
function array[$X] of var set of int: enum2int(array[$X] of var set of $$E: x);
