// Makes a failing draft smaller: fewer constraints, plainer expressions, default flags.
#include "tests/models/draft.h"
#include "tests/models/forms.h"

typedef struct {
    Draft *draft;
    bool (*fails)(const Draft *draft);
    bool has_shrunk;
} Shrinker;

static void try_draft(Shrinker *shrinker, const Draft *smaller) {
    if (!shrinker->fails(smaller)) return;
    *shrinker->draft = *smaller;
    shrinker->has_shrunk = true;
}

static bool try_node(Shrinker *shrinker, Node *node, Node smaller) {
    Node before = *node;
    *node = smaller;
    bool still_fails = shrinker->fails(shrinker->draft);
    if (!still_fails) *node = before;
    shrinker->has_shrunk |= still_fails;
    return still_fails;
}

static bool try_descendants(Shrinker *shrinker, Node *node, const Node *ancestor) {
    for (uint32_t i = 0; i < ancestor->part_count; i++) {
        const Node *part = ancestor->parts[i];
        bool fits = part->type == node->type || (part->type == 'B' && node->type == 'R');
        if (fits && try_node(shrinker, node, *part)) return true;
        if (try_descendants(shrinker, node, part)) return true;
    }
    return false;
}

static void shrink_node(Shrinker *shrinker, Node *node) {
    Forms forms = forms_of_type(node->type);
    for (size_t i = 0; i < forms.leaf_count && node->part_count > 0; i++)
        try_node(shrinker, node, (Node){.type = node->type, .form = forms.items[i]});
    Node before = *node;
    try_descendants(shrinker, node, &before);
    for (uint32_t i = 0; i < node->part_count; i++) shrink_node(shrinker, node->parts[i]);
}

static void drop_items(Shrinker *shrinker) {
    for (uint32_t i = 0; i < shrinker->draft->constraint_count; i++) {
        Draft smaller = *shrinker->draft;
        smaller.constraints[i] = smaller.constraints[--smaller.constraint_count];
        try_draft(shrinker, &smaller);
    }
    Draft smaller = *shrinker->draft;
    smaller.objective = NULL;
    if (shrinker->draft->objective) try_draft(shrinker, &smaller);
}

static void drop_flags(Shrinker *shrinker) {
    Draft plainer = *shrinker->draft;
    plainer.annotation = "";
    try_draft(shrinker, &plainer);
    plainer = *shrinker->draft;
    plainer.request =
        (SolveRequest){.all_solutions = true, .threads = 1, .settings = settings_default()};
    try_draft(shrinker, &plainer);
}

void draft_shrink(Draft *draft, bool (*fails)(const Draft *draft)) {
    Shrinker shrinker = {draft, fails, false};
    drop_flags(&shrinker);
    do {
        shrinker.has_shrunk = false;
        drop_items(&shrinker);
        for (uint32_t i = 0; i < draft->constraint_count; i++)
            shrink_node(&shrinker, draft->constraints[i]);
        if (draft->objective) shrink_node(&shrinker, draft->objective);
    } while (shrinker.has_shrunk);
}
