% Joining arrays along one dimension, and picking indices from one. It then runs from 1.

function array[int] of any $T: concat_index_1(array[$$E] of any $T: x, array[$$K] of any $T: y);
function array[int, $$F] of any $T: concat_index_1(
    array[$$E, $$F] of any $T: x, array[$$K, $$F] of any $T: y);
function array[int, $$F, $$G] of any $T: concat_index_1(
    array[$$E, $$F, $$G] of any $T: x, array[$$K, $$F, $$G] of any $T: y);
function array[int, $$F, $$G, $$H] of any $T: concat_index_1(
    array[$$E, $$F, $$G, $$H] of any $T: x, array[$$K, $$F, $$G, $$H] of any $T: y);
function array[int, $$F, $$G, $$H, $$I] of any $T: concat_index_1(
    array[$$E, $$F, $$G, $$H, $$I] of any $T: x, array[$$K, $$F, $$G, $$H, $$I] of any $T: y);
function array[int, $$F, $$G, $$H, $$I, $$J] of any $T: concat_index_1(
    array[$$E, $$F, $$G, $$H, $$I, $$J] of any $T: x,
    array[$$K, $$F, $$G, $$H, $$I, $$J] of any $T: y);

function array[$$E, int] of any $T: concat_index_2(
    array[$$E, $$F] of any $T: x, array[$$E, $$K] of any $T: y);
function array[$$E, int, $$G] of any $T: concat_index_2(
    array[$$E, $$F, $$G] of any $T: x, array[$$E, $$K, $$G] of any $T: y);
function array[$$E, int, $$G, $$H] of any $T: concat_index_2(
    array[$$E, $$F, $$G, $$H] of any $T: x, array[$$E, $$K, $$G, $$H] of any $T: y);
function array[$$E, int, $$G, $$H, $$I] of any $T: concat_index_2(
    array[$$E, $$F, $$G, $$H, $$I] of any $T: x, array[$$E, $$K, $$G, $$H, $$I] of any $T: y);
function array[$$E, int, $$G, $$H, $$I, $$J] of any $T: concat_index_2(
    array[$$E, $$F, $$G, $$H, $$I, $$J] of any $T: x,
    array[$$E, $$K, $$G, $$H, $$I, $$J] of any $T: y);

function array[$$E, $$F, int] of any $T: concat_index_3(
    array[$$E, $$F, $$G] of any $T: x, array[$$E, $$F, $$K] of any $T: y);
function array[$$E, $$F, int, $$H] of any $T: concat_index_3(
    array[$$E, $$F, $$G, $$H] of any $T: x, array[$$E, $$F, $$K, $$H] of any $T: y);
function array[$$E, $$F, int, $$H, $$I] of any $T: concat_index_3(
    array[$$E, $$F, $$G, $$H, $$I] of any $T: x, array[$$E, $$F, $$K, $$H, $$I] of any $T: y);
function array[$$E, $$F, int, $$H, $$I, $$J] of any $T: concat_index_3(
    array[$$E, $$F, $$G, $$H, $$I, $$J] of any $T: x,
    array[$$E, $$F, $$K, $$H, $$I, $$J] of any $T: y);

function array[$$E, $$F, $$G, int] of any $T: concat_index_4(
    array[$$E, $$F, $$G, $$H] of any $T: x, array[$$E, $$F, $$G, $$K] of any $T: y);
function array[$$E, $$F, $$G, int, $$I] of any $T: concat_index_4(
    array[$$E, $$F, $$G, $$H, $$I] of any $T: x, array[$$E, $$F, $$G, $$K, $$I] of any $T: y);
function array[$$E, $$F, $$G, int, $$I, $$J] of any $T: concat_index_4(
    array[$$E, $$F, $$G, $$H, $$I, $$J] of any $T: x,
    array[$$E, $$F, $$G, $$K, $$I, $$J] of any $T: y);

function array[$$E, $$F, $$G, $$H, int] of any $T: concat_index_5(
    array[$$E, $$F, $$G, $$H, $$I] of any $T: x, array[$$E, $$F, $$G, $$H, $$K] of any $T: y);
function array[$$E, $$F, $$G, $$H, int, $$J] of any $T: concat_index_5(
    array[$$E, $$F, $$G, $$H, $$I, $$J] of any $T: x,
    array[$$E, $$F, $$G, $$H, $$K, $$J] of any $T: y);

function array[$$E, $$F, $$G, $$H, $$I, int] of any $T: concat_index_6(
    array[$$E, $$F, $$G, $$H, $$I, $$J] of any $T: x,
    array[$$E, $$F, $$G, $$H, $$I, $$K] of any $T: y);

function array[int] of any $T: select_from_index_1(array[$$E] of any $T: x, set of $$E: S);
function array[int, $$F] of any $T: select_from_index_1(
    array[$$E, $$F] of any $T: x, set of $$E: S);
function array[int, $$F, $$G] of any $T: select_from_index_1(
    array[$$E, $$F, $$G] of any $T: x, set of $$E: S);
function array[int, $$F, $$G, $$H] of any $T: select_from_index_1(
    array[$$E, $$F, $$G, $$H] of any $T: x, set of $$E: S);
function array[int, $$F, $$G, $$H, $$I] of any $T: select_from_index_1(
    array[$$E, $$F, $$G, $$H, $$I] of any $T: x, set of $$E: S);
function array[int, $$F, $$G, $$H, $$I, $$J] of any $T: select_from_index_1(
    array[$$E, $$F, $$G, $$H, $$I, $$J] of any $T: x, set of $$E: S);

function array[$$E, int] of any $T: select_from_index_2(
    array[$$E, $$F] of any $T: x, set of $$F: S);
function array[$$E, int, $$G] of any $T: select_from_index_2(
    array[$$E, $$F, $$G] of any $T: x, set of $$F: S);
function array[$$E, int, $$G, $$H] of any $T: select_from_index_2(
    array[$$E, $$F, $$G, $$H] of any $T: x, set of $$F: S);
function array[$$E, int, $$G, $$H, $$I] of any $T: select_from_index_2(
    array[$$E, $$F, $$G, $$H, $$I] of any $T: x, set of $$F: S);
function array[$$E, int, $$G, $$H, $$I, $$J] of any $T: select_from_index_2(
    array[$$E, $$F, $$G, $$H, $$I, $$J] of any $T: x, set of $$F: S);

function array[$$E, $$F, int] of any $T: select_from_index_3(
    array[$$E, $$F, $$G] of any $T: x, set of $$G: S);
function array[$$E, $$F, int, $$H] of any $T: select_from_index_3(
    array[$$E, $$F, $$G, $$H] of any $T: x, set of $$G: S);
function array[$$E, $$F, int, $$H, $$I] of any $T: select_from_index_3(
    array[$$E, $$F, $$G, $$H, $$I] of any $T: x, set of $$G: S);
function array[$$E, $$F, int, $$H, $$I, $$J] of any $T: select_from_index_3(
    array[$$E, $$F, $$G, $$H, $$I, $$J] of any $T: x, set of $$G: S);

function array[$$E, $$F, $$G, int] of any $T: select_from_index_4(
    array[$$E, $$F, $$G, $$H] of any $T: x, set of $$H: S);
function array[$$E, $$F, $$G, int, $$I] of any $T: select_from_index_4(
    array[$$E, $$F, $$G, $$H, $$I] of any $T: x, set of $$H: S);
function array[$$E, $$F, $$G, int, $$I, $$J] of any $T: select_from_index_4(
    array[$$E, $$F, $$G, $$H, $$I, $$J] of any $T: x, set of $$H: S);

function array[$$E, $$F, $$G, $$H, int] of any $T: select_from_index_5(
    array[$$E, $$F, $$G, $$H, $$I] of any $T: x, set of $$I: S);
function array[$$E, $$F, $$G, $$H, int, $$J] of any $T: select_from_index_5(
    array[$$E, $$F, $$G, $$H, $$I, $$J] of any $T: x, set of $$I: S);

function array[$$E, $$F, $$G, $$H, $$I, int] of any $T: select_from_index_6(
    array[$$E, $$F, $$G, $$H, $$I, $$J] of any $T: x, set of $$J: S);

% The same elements, with each index set moved so that it starts where the given set does.
function set of $$E: shift_index_set(set of $$E: idx, set of $$F: s) =
    if card(s) = 0 then {} else to_enum(enum_of(idx), min(idx)..min(idx) + card(s) - 1) endif;
function array[$$E] of any $V: array_index_shift(set of $$E: idx, array[$$F] of any $V: y) =
    array1d(shift_index_set(idx, index_set(y)), y);
function array[$$E, $$F] of any $V: array_index_shift(
    set of $$E: idx1, set of $$F: idx2, array[$$K, $$L] of any $V: y) =
    array2d(
        shift_index_set(idx1, index_set_1of2(y)), shift_index_set(idx2, index_set_2of2(y)), y);
function array[$$E, $$F, $$G] of any $V: array_index_shift(
    set of $$E: idx1, set of $$F: idx2, set of $$G: idx3, array[$$K, $$L, $$M] of any $V: y) =
    array3d(
        shift_index_set(idx1, index_set_1of3(y)), shift_index_set(idx2, index_set_2of3(y)),
        shift_index_set(idx3, index_set_3of3(y)), y);
function array[$$E, $$F, $$G, $$H] of any $V: array_index_shift(
    set of $$E: idx1, set of $$F: idx2, set of $$G: idx3, set of $$H: idx4,
    array[$$K, $$L, $$M, $$N] of any $V: y) =
    array4d(
        shift_index_set(idx1, index_set_1of4(y)), shift_index_set(idx2, index_set_2of4(y)),
        shift_index_set(idx3, index_set_3of4(y)), shift_index_set(idx4, index_set_4of4(y)), y);
function array[$$E, $$F, $$G, $$H, $$I] of any $V: array_index_shift(
    set of $$E: idx1, set of $$F: idx2, set of $$G: idx3, set of $$H: idx4, set of $$I: idx5,
    array[$$K, $$L, $$M, $$N, $$O] of any $V: y) =
    array5d(
        shift_index_set(idx1, index_set_1of5(y)), shift_index_set(idx2, index_set_2of5(y)),
        shift_index_set(idx3, index_set_3of5(y)), shift_index_set(idx4, index_set_4of5(y)),
        shift_index_set(idx5, index_set_5of5(y)), y);
function array[$$E, $$F, $$G, $$H, $$I, $$J] of any $V: array_index_shift(
    set of $$E: idx1, set of $$F: idx2, set of $$G: idx3, set of $$H: idx4, set of $$I: idx5,
    set of $$J: idx6, array[$$K, $$L, $$M, $$N, $$O, $$P] of any $V: y) =
    array6d(
        shift_index_set(idx1, index_set_1of6(y)), shift_index_set(idx2, index_set_2of6(y)),
        shift_index_set(idx3, index_set_3of6(y)), shift_index_set(idx4, index_set_4of6(y)),
        shift_index_set(idx5, index_set_5of6(y)), shift_index_set(idx6, index_set_6of6(y)), y);
