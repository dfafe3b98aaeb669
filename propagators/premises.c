#include "propagators/premises.h"

uint32_t reason_time_of(const Reason *reason, Bound premise) {
    const Engine *engine = &reason->solver->engine;
    if (!engine_entails(engine, premise)) return UINT32_MAX;
    if (engine_free_lower(engine, premise.side, reason->position) >= premise.value) return 0;
    return engine_event_of(engine, premise);
}

void reason_add_either(Reason *reason, Bound one, Bound other) {
    reason_add(reason, reason_time_of(reason, one) <= reason_time_of(reason, other) ? one : other);
}

void reason_add_above(Reason *reason, View high, View low) {
    int64_t first = reason_upper(reason, low) + 1;
    int64_t last = reason_lower(reason, high);
    int64_t free_for_low = 1 - reason_free_lower(reason, view_negate(low));
    int64_t border = greatest(first, reason_free_lower(reason, high));
    if (free_for_low <= last) border = greatest(border, free_for_low);
    reason_add_at_least(reason, high, border);
    reason_add_at_most(reason, low, border - 1);
}
