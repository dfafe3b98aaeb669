// What the options do with their values, apart from those that name an input. Each is the `apply`
// of some rows of a table, and returns false once it has refused the value.
#ifndef CLI_HANDLERS_H
#define CLI_HANDLERS_H

#include "cli/options.h"

// These write to the field that is the option's detail.
bool turn_on(const Use *use);
bool turn_off(const Use *use);
bool keep_value(const Use *use);
bool keep_count(const Use *use);
bool choose_encoding(const Use *use);
bool choose_clock(const Use *use);
bool choose_map(const Use *use);
bool ask_for_report(const Use *use);

// For these, the detail is an Action.
bool choose_action(const Use *use);
bool describe_solver(const Use *use);
bool ask_for_cnf(const Use *use);
bool option_needs_no_model(const Option *option);

// Search.
bool ask_for_all(const Use *use);
bool limit_solutions(const Use *use);
bool choose_threads(const Use *use);
bool ask_for_determinism(const Use *use);
bool limit_memory(const Use *use);
bool choose_seed(const Use *use);
bool choose_gap(const Use *use);
bool choose_stall(const Use *use);
bool choose_now(const Use *use);
bool choose_change_cost(const Use *use);
bool choose_goal_tolerance(const Use *use);
bool change_setting(const Use *use);
// For an option that is named after a setting, and whose value's name lists that setting's values
// with bars between them.
bool choose_by_word(const Use *use);

// Output.
bool choose_output_mode(const Use *use);
bool ask_for_statistics(const Use *use);
bool choose_flatzinc_format(const Use *use);

// For scripts that were written for minizinc.
bool choose_solver(const Use *use);
bool decline_output_model(const Use *use);
bool ignore(const Use *use);
bool ignore_count(const Use *use);

#endif
