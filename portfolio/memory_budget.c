#include "portfolio/memory_budget.h"

#include "base/memory.h"
#include "base/resident.h"

// The rest is for what the workers add between two looks at the memory in use.
enum { USABLE_PERCENT = 80 };

void memory_budget_init(MemoryBudget *budget, size_t limit) {
    *budget = (MemoryBudget){.limit = limit / 100 * USABLE_PERCENT,
                             .bytes_in_use = resident_bytes,
                             .lock = PTHREAD_MUTEX_INITIALIZER};
}

static uint32_t *count_of(MemoryBudget *budget, bool is_complete_search) {
    return is_complete_search ? &budget->searches : &budget->helpers;
}

bool memory_budget_start_if_room(MemoryBudget *budget, MemoryUser user) {
    pthread_mutex_lock(&budget->lock);
    size_t before = budget->bytes_in_use();
    bool is_needed = user.is_complete_search && budget->searches == 0;
    bool starts = is_needed || before + budget->largest_start <= budget->limit;
    bool memory_lasted = !starts || memory_guard(user.act, user.context);
    if (starts && memory_lasted) {
        size_t after = budget->bytes_in_use();
        if (after > before + budget->largest_start) budget->largest_start = after - before;
        ++*count_of(budget, user.is_complete_search);
    }
    pthread_mutex_unlock(&budget->lock);
    if (!memory_lasted) memory_exhausted();
    return starts;
}

// While another worker is starting, this one does not wait: it is asked again after its next slice.
bool memory_budget_drop_if_short(MemoryBudget *budget, MemoryUser user) {
    if (pthread_mutex_trylock(&budget->lock) != 0) return false;
    bool is_expendable = !user.is_complete_search || (budget->helpers == 0 && budget->searches > 1);
    bool drops = is_expendable && budget->bytes_in_use() > budget->limit;
    if (drops) {
        user.act(user.context);
        resident_trim();
        --*count_of(budget, user.is_complete_search);
    }
    pthread_mutex_unlock(&budget->lock);
    return drops;
}

void memory_budget_note_leaving(MemoryBudget *budget, bool is_complete_search) {
    pthread_mutex_lock(&budget->lock);
    --*count_of(budget, is_complete_search);
    pthread_mutex_unlock(&budget->lock);
}
