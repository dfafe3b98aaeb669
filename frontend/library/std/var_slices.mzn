% Array slices, spelt as calls.

% The items whose indices lie in the sets, one set for each dimension.
function array[int] of any $T: lazuli_slice(array[$X] of any $T: x, array[int] of set of int: s);

function array[$$E] of any $T: slice_1d(
        array[$X] of any $T: x, array[int] of set of int: s,
        set of $$E: dims1) =
    array1d(dims1, lazuli_slice(x, s));

function array[$$E, $$F] of any $T: slice_2d(
        array[$X] of any $T: x, array[int] of set of int: s,
        set of $$E: dims1, set of $$F: dims2) =
    array2d(dims1, dims2, lazuli_slice(x, s));

function array[$$E, $$F, $$G] of any $T: slice_3d(
        array[$X] of any $T: x, array[int] of set of int: s,
        set of $$E: dims1, set of $$F: dims2, set of $$G: dims3) =
    array3d(dims1, dims2, dims3, lazuli_slice(x, s));

function array[$$E, $$F, $$G, $$H] of any $T: slice_4d(
        array[$X] of any $T: x, array[int] of set of int: s,
        set of $$E: dims1, set of $$F: dims2, set of $$G: dims3,
        set of $$H: dims4) =
    array4d(dims1, dims2, dims3, dims4, lazuli_slice(x, s));

function array[$$E, $$F, $$G, $$H, $$I] of any $T: slice_5d(
        array[$X] of any $T: x, array[int] of set of int: s,
        set of $$E: dims1, set of $$F: dims2, set of $$G: dims3,
        set of $$H: dims4, set of $$I: dims5) =
    array5d(dims1, dims2, dims3, dims4, dims5, lazuli_slice(x, s));

function array[$$E, $$F, $$G, $$H, $$I, $$J] of any $T: slice_6d(
        array[$X] of any $T: x, array[int] of set of int: s,
        set of $$E: dims1, set of $$F: dims2, set of $$G: dims3,
        set of $$H: dims4, set of $$I: dims5, set of $$J: dims6) =
    array6d(dims1, dims2, dims3, dims4, dims5, dims6, lazuli_slice(x, s));
