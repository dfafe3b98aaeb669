% The point (x, y) lies on a line through the knots, or on one of several separate segments.

predicate piecewise_linear(var float: x, var float: y, array[int] of float: x_knot,
                           array[int] of float: y_knot) =
    y = piecewise_linear(x, x_knot, y_knot);

predicate piecewise_linear(var float: x, var float: y, array[int] of float: x_start,
                           array[int] of float: x_end, array[int] of float: y_start,
                           array[int] of float: y_end) =
    lazuli_check_segments(x_start, x_end, y_start, y_end) /\
    exists(i in index_set(x_start))(
        x_start[i] <= x /\ x <= x_end[i] /\
        y = lazuli_interpolated(x, x_start[i], x_end[i], y_start[i], y_end[i]));

function var float: piecewise_linear(var float: x, array[int] of float: x_knot,
                                     array[int] of float: y_knot) =
    let {
        constraint lazuli_same_indices("piecewise_linear", index_set(x_knot) = index_set(y_knot));
        constraint assert(length(x_knot) >= 2, "piecewise_linear: there must be two knots");
        set of int: left = lazuli_but_last(index_set(x_knot));
    } in
    piecewise_linear(x, [x_knot[i] | i in left], [x_knot[i + 1] | i in left],
                     [y_knot[i] | i in left], [y_knot[i + 1] | i in left]);

function var float: piecewise_linear(var float: x, array[int] of float: x_start,
                                     array[int] of float: x_end, array[int] of float: y_start,
                                     array[int] of float: y_end) =
    let {
        constraint lazuli_check_segments(x_start, x_end, y_start, y_end);
        array[int] of var bool: inside =
            [x_start[i] <= x /\ x <= x_end[i] | i in index_set(x_start)];
        constraint exists(inside);
    } in
    [lazuli_interpolated(x, x_start[i], x_end[i], y_start[i], y_end[i])
     | i in index_set(x_start)][lazuli_any_set(inside)];

function var float: lazuli_interpolated(var float: x, float: x0, float: x1, float: y0, float: y1) =
    if x0 = x1 then y0 else y0 + (y1 - y0) / (x1 - x0) * (x - x0) endif;

% The position of a flag that is set, if any is. Where two segments meet, either may be chosen.
function var int: lazuli_any_set(array[int] of var bool: flags) :: promise_total =
    let {
        var index_set(flags): position;
        constraint exists(flags) -> flags[position];
    } in position;

test lazuli_check_segments(array[int] of float: x_start, array[int] of float: x_end,
                           array[int] of float: y_start, array[int] of float: y_end) =
    lazuli_same_indices("piecewise_linear", index_set(x_start) = index_set(x_end) /\
        index_set(x_start) = index_set(y_start) /\ index_set(x_start) = index_set(y_end)) /\
    assert(length(x_start) > 0, "piecewise_linear: there must be a segment");
