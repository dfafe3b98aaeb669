// Switches and dials of the solver. Fields, defaults, parsing and --help all expand from the one
// table, so a new setting is one new line. On the command line it is `--set name=value`.
#ifndef MODEL_SETTINGS_H
#define MODEL_SETTINGS_H

#include <stdint.h>

#include "model/presolve/presolve.h"

// clang-format off
#define SETTINGS(X) /* name, default, minimum, maximum, help */ \
    X(check_inferences, 0, 0, 1, "in a debug build, check each inference when it is made") \
    X(decay, 50, 1, 500, "thousandths by which activity fades at each conflict") \
    X(integer_activity, 0, 0, 100, "an integer's share, in percent, of its bounds' activity") \
    X(restart_scale, 100, 1, 1000000, "conflicts before the first restart of a free search") \
    X(annotation_share, 15, 0, 100, "percent of a free search that follows the annotation") \
    X(machine_rules, 7, 0, 7, "a sum of 1: edge-finding, 2: detectable precedences, 4: not-last") \
    PRESOLVE_SETTINGS(X) \
    X(presolve, 1, 0, 1, "simplify the model before the search")
// clang-format on

#define SETTING_FIELD(name, initial, minimum, maximum, help) int64_t name;
typedef struct {
    SETTINGS(SETTING_FIELD)
} Settings;
#undef SETTING_FIELD

static inline Settings settings_default(void) {
#define SETTING_DEFAULT(name, initial, minimum, maximum, help) .name = (initial),
    return (Settings){SETTINGS(SETTING_DEFAULT)};
#undef SETTING_DEFAULT
}

static inline PresolveSettings settings_for_presolve(const Settings *settings) {
#define SETTING_COPY(name, initial, minimum, maximum, help) .name = settings->name,
    return (PresolveSettings){PRESOLVE_SETTINGS(SETTING_COPY)};
#undef SETTING_COPY
}

#endif
