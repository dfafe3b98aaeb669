% Text for output items.

% An object from rows of a key and its value, which is JSON already.
function string: json_object(array[int, 1..2] of string: obj) =
    "{" ++ join(",", [showJSON(obj[i, 1]) ++ ":" ++ obj[i, 2] | i in index_set_1of2(obj)]) ++ "}";

function string: json_array(array[int] of string: arr) = "[" ++ join(",", arr) ++ "]";

% A grid with # for true and . for false.
function string: show_array2d_bool(array[int, int] of var bool: x) =
    concat([concat([if fix(b) then "#" else "." endif | b in row(x, i)]) ++ "\n"
            | i in index_set_1of2(x)]);

% A line for each task, with a bar that is scaled down if the schedule is long.
function string: show_gantt(array[$$T] of var int: start, array[$$T] of var int: dur,
                            array[$$T] of string: name) =
    let {
        int: origin = min([0] ++ fix(start));
        int: horizon = max([1] ++ [fix(start[t] + dur[t]) - origin | t in index_set(start)]);
        int: columns = min(horizon, 80);
        int: margin = max([0] ++ [string_length(text) | text in name]);
    } in
    concat([
        let {
            int: left = (fix(start[t]) - origin) * columns div horizon;
            int: right = (fix(start[t] + dur[t]) - origin) * columns div horizon;
        } in
        format_justify_string(margin, name[t]) ++ " |" ++
        concat([if c < left then " " else "#" endif | c in 0..right - 1]) ++
        " \(fix(start[t]))..\(fix(start[t] + dur[t]))\n"
        | t in index_set(start)]);

function string: show_gantt(array[$$T] of var int: start, array[$$T] of var int: dur) =
    show_gantt(start, dur, arrayXd(start, [show(t) | t in index_set(start)]));
