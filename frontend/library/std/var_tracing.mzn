% Assertions, traces, and output from constraints. A last argument x is the result, and is
% evaluated after the others, in the context of the call.

test abort(string: msg);

test assert(bool: b, string: msg);
function any $T: assert(bool: b, string: msg, any $T: x);
function array[$X] of any $T: assert(bool: b, string: msg, array[$X] of any $T: x);

test assert_dbg(bool: b, string: msg);
function any $T: assert_dbg(bool: b, string: msg, any $T: x);
function array[$X] of any $T: assert_dbg(bool: b, string: msg, array[$X] of any $T: x);

test trace(string: msg);
function any $T: trace(string: msg, any $T: x);
function array[$X] of any $T: trace(string: msg, array[$X] of any $T: x);

test trace_dbg(string: msg);
function any $T: trace_dbg(string: msg, any $T: x);
function array[$X] of any $T: trace_dbg(string: msg, array[$X] of any $T: x);

test trace_stdout(string: msg);
function any $T: trace_stdout(string: msg, any $T: x);
function array[$X] of any $T: trace_stdout(string: msg, array[$X] of any $T: x);

test trace_logstream(string: msg);
function any $T: trace_logstream(string: msg, any $T: x);
function array[$X] of any $T: trace_logstream(string: msg, array[$X] of any $T: x);

test trace_to_section(string: section, string: msg);
function any $T: trace_to_section(string: section, string: msg, any $T: x);
function array[$X] of any $T: trace_to_section(string: section, string: msg,
                                               array[$X] of any $T: x);

test lazuli_trace_json(string: section, string: json);
test trace_to_json_section(string: section, any $T: x) = lazuli_trace_json(section, showJSON(x));

function any $T: lazuli_trace_expression(string: shown, any $T: x);
function any $T: trace_exp(any $T: x) = lazuli_trace_expression(show(x), x);
function array[$X] of any $T: trace_exp(array[$X] of any $T: x) =
    lazuli_trace_expression(show(x), x);

function string: logstream_to_string();

% Whether --debug was given.
test lazuli_is_debugging();
test mzn_internal_check_debug_mode() = lazuli_is_debugging();
bool: debug_mode = lazuli_is_debugging();

% The second argument is evaluated on each solution.
test output_to_section(string: s, string: o);
test output_to_json_section(string: s, any $T: o);

function string: showCheckerOutput();
function string: file_path();
