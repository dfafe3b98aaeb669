% Annotations on declarations, functions, constraints and output items.

annotation empty_annotation;
annotation doc_comment(string: s);

% Functions and their parameters.
annotation promise_total;
annotation promise_commutative;
annotation promise_ctx_monotone;
annotation promise_ctx_antitone;
annotation maybe_partial;
annotation cache_result;
annotation no_cse;
annotation annotated_expression;
annotation mzn_add_annotated_expression(int: idx);
annotation mzn_evaluate_once;
annotation mzn_internal_representation;
annotation mzn_deprecated(string: version, string: explanation);

% Output.
annotation 'output';
annotation add_to_output;
annotation no_output;
annotation output_only;
annotation json_section(string: s);
annotation mzn_output_section(string: s, bool: json = false);
annotation mzn_check_var;
annotation mzn_check_enum_var(array[int] of set of int: x);

% Names, for reports and debugging.
annotation mzn_expression_name(string: n);
annotation mzn_constraint_name(string: n);
annotation expression_name(string: s);
annotation expression_name_dbg(string: s);
annotation constraint_name(string: s);
annotation mzn_path(string: s);
annotation mzn_break_here;

% The strength of propagation that a constraint asks for.
annotation domain;
annotation bounds;
annotation value_propagation;
ann: domain_propagation = domain;
ann: bounds_propagation = bounds;

% What a MiniZinc compiler writes into FlatZinc.
annotation output_var;
annotation output_array(array[$U] of set of int: a);
annotation var_is_introduced;
annotation is_defined_var;
annotation is_reverse_map;
annotation computed_domain;
annotation defines_var(any $T: c);
annotation defines_var(array[$U] of any $T: arr);
annotation domain_change_constraint;
annotation mzn_rhs_from_assignment;
annotation array_check_form;
annotation ctx_root;
annotation ctx_pos;
annotation ctx_neg;
annotation ctx_mix;

% How the sums of a constraint are encoded, and how an integer variable or an array of them is.
annotation encode_propagator;
annotation encode_adder;
annotation encode_sorter;
annotation encode_bdd;
annotation encode_binary;
annotation encode_unary;
annotation encode_value;
