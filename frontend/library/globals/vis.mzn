% Included as ide/vis.mzn. In the MiniZinc IDE these draw the solutions; here they do nothing.

annotation lazuli_not_drawn;

function ann: vis_server(string: file) = lazuli_not_drawn;
function ann: vis_server(string: file, any $T: user_data) = lazuli_not_drawn;

function ann: vis_line(any $T: x, string: label) = lazuli_not_drawn;
function ann: vis_line(array[$$E] of any $T: x) = lazuli_not_drawn;
function ann: vis_line(
    array[$$E] of any $T: x, array[$$E] of string: series_labels) =
    lazuli_not_drawn;
function ann: vis_line(
    array[$$E] of any $T: x, array[$$E] of any $U: y, string: x_label, string: y_label) =
    lazuli_not_drawn;
function ann: vis_scatter(
    array[$$E] of any $T: x, array[$$E] of any $U: y, string: x_label, string: y_label) =
    lazuli_not_drawn;
function ann: vis_scatter_cumulative(
    any $T: x, any $U: y, string: x_label, string: y_label, string: series_label) =
    lazuli_not_drawn;
function ann: vis_scatter_cumulative(
    array[$$E] of any $T: x, array[$$E] of any $U: y, string: x_label, string: y_label) =
    lazuli_not_drawn;
function ann: vis_scatter_cumulative(
    array[$$E] of any $T: x, array[$$E] of any $U: y, string: x_label, string: y_label,
    array[$$E] of string: series_labels) =
    lazuli_not_drawn;

function ann: vis_bar(array[$X] of any $T: x) = lazuli_not_drawn;
function ann: vis_bar(
    array[$$E] of any $T: x, array[$$E] of string: data_labels) =
    lazuli_not_drawn;
function ann: vis_bar(
    array[$$E, $$F] of any $T: x, array[$$E] of string: series_labels,
    array[$$F] of string: data_labels) =
    lazuli_not_drawn;
function ann: vis_column(array[$X] of any $T: x) = lazuli_not_drawn;
function ann: vis_column(
    array[$$E] of any $T: x, array[$$E] of string: data_labels) =
    lazuli_not_drawn;
function ann: vis_column(
    array[$$E, $$F] of any $T: x, array[$$E] of string: series_labels,
    array[$$F] of string: data_labels) =
    lazuli_not_drawn;

function ann: vis_gantt(
    array[$$E] of var int: start, array[$$E] of var int: dur) =
    lazuli_not_drawn;
function ann: vis_gantt(
    array[$$E] of var int: start, array[$$E] of var int: dur, array[$$E] of string: labels) =
    lazuli_not_drawn;
function ann: vis_gantt(
    array[$$E] of var int: start, array[$$E] of var int: dur, array[$$E] of string: labels,
    array[$$E] of string: colors) =
    lazuli_not_drawn;

function ann: vis_graph(
    array[$$E] of $$N: from, array[$$E] of $$N: to, array[$$N] of var bool: ns,
    array[$$E] of var bool: es) =
    lazuli_not_drawn;
function ann: vis_graph(
    array[$$E] of $$N: from, array[$$E] of $$N: to, array[$$E] of string: edge_labels,
    array[$$N] of var bool: ns, array[$$E] of var bool: es) =
    lazuli_not_drawn;
function ann: vis_graph(
    array[$$N] of string: node_labels, array[$$E] of $$N: from, array[$$E] of $$N: to,
    array[$$E] of string: edge_labels, array[$$N] of var bool: ns, array[$$E] of var bool: es) =
    lazuli_not_drawn;

function ann: vis_graph_highlight(
    array[$$E] of $$N: from, array[$$E] of $$N: to, array[$$N] of var bool: ns,
    array[$$E] of var bool: es) =
    lazuli_not_drawn;
function ann: vis_graph_highlight(
    array[$$E] of $$N: from, array[$$E] of $$N: to, array[$$E] of string: edge_labels,
    array[$$N] of var bool: ns, array[$$E] of var bool: es) =
    lazuli_not_drawn;
function ann: vis_graph_highlight(
    array[$$N] of string: node_labels, array[$$E] of $$N: from, array[$$E] of $$N: to,
    array[$$E] of string: edge_labels, array[$$N] of var bool: ns, array[$$E] of var bool: es) =
    lazuli_not_drawn;

function ann: vis_digraph(
    array[$$E] of $$N: from, array[$$E] of $$N: to, array[$$N] of var bool: ns,
    array[$$E] of var bool: es) =
    lazuli_not_drawn;
function ann: vis_digraph(
    array[$$E] of $$N: from, array[$$E] of $$N: to, array[$$E] of string: edge_labels,
    array[$$N] of var bool: ns, array[$$E] of var bool: es) =
    lazuli_not_drawn;
function ann: vis_digraph(
    array[$$N] of string: node_labels, array[$$E] of $$N: from, array[$$E] of $$N: to,
    array[$$E] of string: edge_labels, array[$$N] of var bool: ns, array[$$E] of var bool: es) =
    lazuli_not_drawn;

function ann: vis_digraph_highlight(
    array[$$E] of $$N: from, array[$$E] of $$N: to, array[$$N] of var bool: ns,
    array[$$E] of var bool: es) =
    lazuli_not_drawn;
function ann: vis_digraph_highlight(
    array[$$E] of $$N: from, array[$$E] of $$N: to, array[$$E] of string: edge_labels,
    array[$$N] of var bool: ns, array[$$E] of var bool: es) =
    lazuli_not_drawn;
function ann: vis_digraph_highlight(
    array[$$N] of string: node_labels, array[$$E] of $$N: from, array[$$E] of $$N: to,
    array[$$E] of string: edge_labels, array[$$N] of var bool: ns, array[$$E] of var bool: es) =
    lazuli_not_drawn;

function ann: vis_geost_2d(
    array[$$E] of int: rect_x, array[$$E] of int: rect_y, array[$$E] of int: rect_dx,
    array[$$E] of int: rect_dy, array[$$K] of set of $$E: shape, array[$$O] of var int: x,
    array[$$O] of var int: y, array[$$O] of var $$K: kind) =
    lazuli_not_drawn;
function ann: vis_geost_2d(
    array[$X] of $R: rect_size, array[$X] of $R: rect_offset, array[$$K] of set of $$E: shape,
    array[$Y] of any $T: x, array[$$O] of var $$K: kind) =
    lazuli_not_drawn;
