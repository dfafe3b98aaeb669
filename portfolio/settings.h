// Switches and dials of the solver. Fields, defaults, parsing and --help all expand from the one
// table, so a new setting is one new line. On the command line it is `--set name=value`.
#ifndef PORTFOLIO_SETTINGS_H
#define PORTFOLIO_SETTINGS_H

#include <stdint.h>

// clang-format off
#define SETTINGS(X) /* name, default, minimum, maximum, help */ \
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

#endif
