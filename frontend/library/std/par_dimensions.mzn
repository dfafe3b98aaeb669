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
