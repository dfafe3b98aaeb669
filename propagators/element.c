// Array access: picks the clauses or the propagators that suit the array and the domains.
#include "propagators/by_value.h"
#include "propagators/globals.h"
#include "propagators/lookup.h"
#include "propagators/selection.h"

void post_element_constant(Loader *loader, const Constraint *constraint,
                           const Argument *arguments) {
    View index = loader_view(loader, arguments[0].operand);
    View result = loader_view(loader, arguments[3].operand);
    int64_t first = arguments[1].integer;
    if (!restrict_to_positions(loader->solver, index, first, arguments[2].count)) return;
    lookup_post(loader, index, first, arguments[2].integers, result, constraint->strength);
}

void post_element(Loader *loader, const Constraint *constraint, const Argument *arguments) {
    (void)constraint;
    View index = loader_view(loader, arguments[0].operand);
    View result = loader_view(loader, arguments[3].operand);
    int64_t first = arguments[1].integer;
    if (!restrict_to_positions(loader->solver, index, first, arguments[2].count)) return;
    ValueList positions = value_list_of(loader, index);
    Choice *choices = ARENA_ARRAY(&loader->scratch, Choice, positions.count);
    for (uint32_t i = 0; i < positions.count; i++) {
        Operand item = arguments[2].operands[positions.items[i].value - first];
        choices[i] = (Choice){positions.items[i].literal, loader_view(loader, item)};
    }
    selection_post(loader, choices, positions.count, result);
}
