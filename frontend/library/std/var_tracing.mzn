% Assertions, traces, and output from constraints. A last argument x is the result, and is
% evaluated after the others, in the context of the call.

test abort(string: msg);

test assert(bool: b, string: msg);
function any $T: assert(bool: b, string: msg, any $T: x);
function array[$X] of any $T: assert(bool: b, string: msg, array[$X] of any $T: x);

test assert_dbg(bool: b, string: msg);
function any $T: assert_dbg(bool: b, string: msg, any $T: x);
function array[$X] of any $T: assert_dbg(bool: b, string: msg, array[$X] of any $T: x);

test trace(string: s);
function any $T: trace(string: s, any $T: x);
function array[$X] of any $T: trace(string: s, array[$X] of any $T: x);

test trace_dbg(string: s);
function any $T: trace_dbg(string: s, any $T: x);
function array[$X] of any $T: trace_dbg(string: s, array[$X] of any $T: x);

test trace_stdout(string: s);
function any $T: trace_stdout(string: s, any $T: x);
function array[$X] of any $T: trace_stdout(string: s, array[$X] of any $T: x);

test trace_logstream(string: s);
function any $T: trace_logstream(string: s, any $T: x);
function array[$X] of any $T: trace_logstream(string: s, array[$X] of any $T: x);

test trace_to_section(string: section, string: s);
function any $T: trace_to_section(string: section, string: s, any $T: x);
function array[$X] of any $T: trace_to_section(string: section, string: s, array[$X] of any $T: x);

test trace_to_json_section(string: section, any $T: x) = trace_to_section(section, showJSON(x));
function any $T: trace_exp(any $T: x) = trace("\(x)\n", x);
function array[$X] of any $T: trace_exp(array[$X] of any $T: x) = trace("\(x)\n", x);
function string: logstream_to_string();

% Whether --debug was given.
test lazuli_is_debugging();
bool: debug_mode = lazuli_is_debugging();

% The second argument is evaluated on each solution.
test output_to_section(string: section, string: o);
test output_to_json_section(string: section, any $T: o);

function string: showCheckerOutput();
function string: file_path();
