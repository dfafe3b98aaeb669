% Strings, and values as strings.

function int: string_length(string: s);
function array[int] of string: string_split(string: s, string: sep);
function string: concat(array[$X] of string: s);
function string: join(string: d, array[$X] of string: s);

function string: show(any $T: x);
function string: show(array[$X] of any $T: x);
function string: showDzn(any $T: x);
function string: showDzn(array[$X] of any $T: x);
function string: showJSON(any $T: x);
function string: showJSON(array[$X] of any $T: x);
function string: showDznId(string: x);
function string: show_index_sets(array[$X] of any $T: x);

function string: show2d(array[$$E, $$F] of any $T: x);
function string: show3d(array[$$E, $$F, $$G] of any $T: x);
function string: show2d_indexed(array[int] of string: row_hdr, array[int] of string: col_hdr,
                                array[int, int] of string: vs);
function string: show_indexed(array[int] of string: idx, array[int] of string: x) =
    let { any: keys = array1d(idx); any: items = array1d(x) } in
    "[" ++ join(", ", [keys[i] ++ ": " ++ items[i] | i in index_set(items)]) ++ "]";

% A positive width pads on the left, and a negative one on the right.
function string: show_int(int: w, var int: x);
function string: show_float(int: w, int: p, var float: x);
function string: format(any $T: x);
function string: format(array[$X] of any $T: x);
function string: format(int: w, any $T: x);
function string: format(int: w, array[$X] of any $T: x);
function string: format(int: w, int: p, any $T: x);
function string: format(int: w, int: p, array[$X] of any $T: x);
function string: format_justify_string(int: w, string: x);
function string: format_justify_string(int: w, int: p, string: x);

function array[int] of string: outputJSON();
function array[int] of string: outputJSON(bool: b);
function array[int] of string: outputJSONParameters();

% MiniZinc encodes a version as 10000 * major + 1000 * minor + patch, even when minor is 10.
function int: mzn_compiler_version() = 10000 * 2 + 1000 * 10;
function string: mzn_version_to_string(int: v) =
    "\(v div 10000).\(v mod 10000 div 1000).\(v mod 1000)";
