#include "cli/handlers.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/arithmetic.h"
#include "base/processors.h"
#include "reports/clock.h"

enum { MOST_THREADS = 1024 };

bool turn_on(const Use *use) {
    *(bool *)option_field(use) = true;
    return true;
}

bool turn_off(const Use *use) {
    *(bool *)option_field(use) = false;
    return true;
}

bool keep_value(const Use *use) {
    *(const char **)option_field(use) = use->value;
    return true;
}

bool ignore(const Use *use) {
    (void)use;
    return true;
}

bool choose_action(const Use *use) {
    if (use->command->action < use->option->detail)
        use->command->action = (Action)use->option->detail;
    return true;
}

bool choose_encoding(const Use *use) {
    if (lazuli_set_encoding(use->command->session, use->value)) return keep_value(use);
    return option_refuse(use, "%s needs a name that 'iconv -l' lists, such as CP1252, not '%s'",
                         use->spelling, use->value);
}

bool limit_solutions(const Use *use) {
    int64_t count;
    if (!option_read_integer(use, use->value, 0, INT64_MAX, &count)) return false;
    use->command->run.solution_limit = (uint64_t)count;
    use->command->run.all_solutions |= count == 0;
    return true;
}

bool keep_count(const Use *use) {
    return option_read_integer(use, use->value, 0, INT64_MAX, option_field(use));
}

bool choose_threads(const Use *use) {
    int64_t threads;
    if (!option_read_integer(use, use->value, 0, MOST_THREADS, &threads)) return false;
    if (threads == 0) threads = least(usable_processors(), MOST_THREADS);
    use->command->run.threads = (uint32_t)threads;
    return true;
}

bool limit_memory(const Use *use) {
    int64_t mebibytes;
    if (!option_read_integer(use, use->value, 0, INT32_MAX, &mebibytes)) return false;
    use->command->run.memory_limit = (size_t)mebibytes << 20;
    return true;
}

// The value is a number that is not negative, which the ending may follow.
static bool read_amount(const Use *use, const char *wanted, char ending, double *amount) {
    char *end;
    *amount = strtod(use->value, &end);
    bool is_number = end > use->value && isfinite(*amount) && *amount >= 0;
    if (is_number && end[*end == ending] == '\0') return true;
    return option_refuse_number(use, wanted, use->value);
}

bool choose_gap(const Use *use) {
    double *gap = &use->command->run.gap;
    if (!read_amount(use, "a percentage such as 1%, or a fraction", '%', gap)) return false;
    bool is_percentage = strchr(use->value, '%');
    if (is_percentage) *gap /= 100;
    return is_percentage || *gap < 1 ||
           option_refuse(use, "%s %s would mean %g%%: write %s%%, or a fraction below 1",
                         use->spelling, use->value, 100 * *gap, use->value);
}

bool choose_stall(const Use *use) {
    return read_amount(use, "a number of seconds", 's', &use->command->run.stall);
}

bool choose_now(const Use *use) {
    const int64_t latest = INT64_C(1) << 60;
    use->command->has_now = use->command->lists_changes = true;
    return option_read_integer(use, use->value, -latest, latest, &use->command->now);
}

bool choose_change_cost(const Use *use) {
    enum { DEAREST_CHANGE = 1000000000 };
    int64_t cost;
    use->command->lists_changes = true;
    return option_read_integer(use, use->value, 1, DEAREST_CHANGE, &cost) &&
           lazuli_set(use->command->session, "change_cost", cost);
}

bool choose_goal_tolerance(const Use *use) {
    char *end;
    int64_t percent = strtoll(use->value, &end, 10);
    return (end > use->value && strcmp(end, "%") == 0 &&
            lazuli_set(use->command->session, "goal_tolerance", percent)) ||
           option_refuse_number(use, "a whole percentage such as 5%", use->value);
}

bool choose_clock(const Use *use) {
    if (report_clock_read(use->value, &(ReportClock){0})) return keep_value(use);
    return option_refuse(
        use,
        "%s needs the moment of time 0 and the length of a slot in s, m, h or d, as in "
        "2027-01-04T06:00,15m, not '%s'",
        use->spelling, use->value);
}

bool choose_map(const Use *use) {
    if (strchr(use->value, ',')) return keep_value(use);
    return option_refuse(use, "%s needs the names of two arrays, as in x,y, not '%s'",
                         use->spelling, use->value);
}

bool ask_for_report(const Use *use) {
    use->command->run.timetable = true;
    return keep_value(use);
}

bool ask_for_determinism(const Use *use) {
    return lazuli_set(use->command->session, "deterministic", 1);
}

// MiniZinc hands on a negative seed as an unsigned one, so both ranges are taken.
bool choose_seed(const Use *use) {
    char *end;
    errno = 0;
    use->command->run.seed = strtoull(use->value, &end, 10);
    if (end > use->value && *end == '\0' && errno == 0) return true;
    return option_refuse_number(use, "a 64-bit whole number", use->value);
}

bool ask_for_all(const Use *use) {
    use->command->run.all_solutions = use->command->run.intermediate_solutions = true;
    return true;
}

bool ask_for_statistics(const Use *use) {
    use->command->compiler_statistics = use->command->solver_statistics = true;
    return true;
}

bool choose_output_mode(const Use *use) {
    static const char *const names[] = {
        [LAZULI_OUTPUT_ITEM] = "item", [LAZULI_OUTPUT_DZN] = "dzn", [LAZULI_OUTPUT_JSON] = "json"};
    use->command->checker_is_the_output = strcmp(use->value, "checker") == 0;
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (strcmp(use->value, names[i]) != 0) continue;
        use->command->run.output_mode = (LazuliOutputMode)i;
        return true;
    }
    return use->command->checker_is_the_output ||
           option_refuse(use, "%s needs item, dzn, json or checker, not '%s'", use->spelling,
                         use->value);
}

bool choose_solver(const Use *use) {
    const char *name = use->value;
    if (strcmp(name, "default") == 0) return true;
    for (const char *rest = name; *rest; rest++) {
        if (strncasecmp(rest, "lazuli", strlen("lazuli")) == 0) return true;
    }
    report_warning(&use->command->diagnostics, use->location,
                   "there is no solver '%s' here, so Lazuli takes its place", name);
    return true;
}

bool describe_solver(const Use *use) {
    return choose_solver(use) && choose_action(use);
}

bool option_needs_no_model(const Option *option) {
    return option->apply == describe_solver ||
           (option->apply == choose_action && option->detail >= ACTION_HELP);
}

bool choose_flatzinc_format(const Use *use) {
    use->command->run.flatzinc_in_json = strcmp(use->value, "json") == 0;
    return use->command->run.flatzinc_in_json || strcmp(use->value, "fzn") == 0 ||
           option_refuse(use, "%s needs fzn or json, not '%s'", use->spelling, use->value);
}

bool ignore_count(const Use *use) {
    return option_read_integer(use, use->value, 0, INT64_MAX, &(int64_t){0});
}

bool decline_output_model(const Use *use) {
    report_warning(&use->command->diagnostics, use->location,
                   "no output model is written to '%s': the FlatZinc marks what is printed",
                   use->value);
    return true;
}

bool change_setting(const Use *use) {
    size_t length = strcspn(use->value, "=");
    const LazuliSetting *setting;
    for (size_t i = 0; use->value[length] == '=' && (setting = lazuli_setting(i)); i++) {
        if (strlen(setting->name) != length || strncmp(setting->name, use->value, length) != 0) {
            continue;
        }
        int64_t value;
        return option_read_integer(use, use->value + length + 1, setting->minimum, setting->maximum,
                                   &value) &&
               lazuli_set(use->command->session, setting->name, value);
    }
    return option_refuse(use, "%s needs NAME=VALUE with a name that --help lists, not '%s'",
                         use->spelling, use->value);
}

bool choose_by_word(const Use *use) {
    const char *words = use->option->value_name;
    for (int64_t position = 0; *words; position++) {
        size_t length = strcspn(words, "|");
        if (strlen(use->value) == length && memcmp(words, use->value, length) == 0)
            return lazuli_set(use->command->session, use->spelling + strlen("--"), position);
        words += length + (words[length] == '|');
    }
    return option_refuse(use, "%s needs one of %s, not '%s'", use->spelling,
                         use->option->value_name, use->value);
}

bool ask_for_cnf(const Use *use) {
    use->command->cnf_path = use->value;
    return choose_action(use);
}
