% Switches that a model or its data may assign, and the constraints that they turn off.

opt bool: mzn_ignore_symmetry_breaking_constraints;
opt bool: mzn_ignore_redundant_constraints;

test mzn_check_ignore_symmetry_breaking_constraints() =
    mzn_ignore_symmetry_breaking_constraints default false;
test mzn_check_ignore_redundant_constraints() = mzn_ignore_redundant_constraints default false;

% The flattener evaluates the argument in the context of the call.
% The flattener reads the switches, and leaves the argument in the context of the call.
predicate symmetry_breaking_constraint(var bool: b);
predicate redundant_constraint(var bool: b);
predicate implied_constraint(var bool: b);

% These tune the FlatZinc that MiniZinc writes. They may be assigned, and change no answer.
opt bool: mzn_opt_only_range_domains;
opt bool: mzn_opt_annotate_defines_var;
opt bool: mzn_opt_annotate_computed_domains;
opt bool: mzn_absent_zero;
opt bool: mzn_half_reify_clause;
opt int: mzn_min_version_required;
opt int: mzn_max_version_required;

test mzn_check_only_range_domains() = mzn_opt_only_range_domains default false;
test mzn_check_annotate_defines_var() = mzn_opt_annotate_defines_var default true;
test mzn_check_annotate_computed_domains() = mzn_opt_annotate_computed_domains default false;
test mzn_check_absent_zero() = mzn_absent_zero default true;
test mzn_check_half_reify_clause() = mzn_half_reify_clause default true;

function any $T: mzn_deprecate(string: name, string: version, string: msg, any $T: x) = x;
