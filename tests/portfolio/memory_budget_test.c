#include <criterion/criterion.h>

#include "portfolio/memory_budget.h"

enum { WORKER_SIZE = 300 };

static size_t used;

static size_t read_used(void) {
    return used;
}

static void grow(void *context) {
    (void)context;
    used += WORKER_SIZE;
}

static void shrink(void *context) {
    (void)context;
    used -= WORKER_SIZE;
}

static bool starts(MemoryBudget *budget, bool is_complete_search) {
    return memory_budget_start_if_room(budget, (MemoryUser){is_complete_search, grow, NULL});
}

static bool is_dropped(MemoryBudget *budget, bool is_complete_search) {
    return memory_budget_drop_if_short(budget, (MemoryUser){is_complete_search, shrink, NULL});
}

static void prepare(MemoryBudget *budget, size_t limit) {
    used = 0;
    memory_budget_init(budget, limit);
    budget->bytes_in_use = read_used;
}

Test(memory_budget, a_worker_starts_only_with_room_unless_it_is_the_first_search) {
    MemoryBudget budget;
    prepare(&budget, 1000);
    cr_assert(starts(&budget, false) && starts(&budget, false) && !starts(&budget, false));
    cr_assert(starts(&budget, true) && !starts(&budget, true));
}

Test(memory_budget, helpers_are_dropped_first_and_the_last_search_never) {
    MemoryBudget budget;
    prepare(&budget, 2000);
    cr_assert(starts(&budget, true) && starts(&budget, true) && starts(&budget, false));
    cr_assert(!is_dropped(&budget, false));
    used += 5000;
    cr_assert(!is_dropped(&budget, true) && is_dropped(&budget, false));
    cr_assert(is_dropped(&budget, true) && !is_dropped(&budget, true));
}
