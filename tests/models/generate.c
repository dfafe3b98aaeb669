// Draws a draft from a seed.
#include <ctype.h>
#include <string.h>

#include "base/random.h"
#include "tests/models/draft.h"
#include "tests/models/forms.h"
#include "tests/support/random_case.h"

enum { MOST_ASSIGNMENTS = 600, LEAF_PERCENT = 25, LOCAL_PERCENT = 45 };

#define INTEGER(domain, count) \
    { NULL, "var " domain, "int", "[n | n in " domain "]", count, 0, true }
#define OTHER(name, type, parameter_type, values, count) \
    { name, "var " type, parameter_type, values, count, 0, true }

// clang-format off
static const Unknown SMALL_INTEGERS[] = {
    INTEGER("-1..2", 4), INTEGER("0..2", 3), INTEGER("1..3", 3), INTEGER("0..1", 2),
    INTEGER("{-3, 0, 2}", 3), INTEGER("{1, 2, 5}", 3), INTEGER("-2..-1", 2), INTEGER("-2..4", 7)};
static const Unknown HUGE_INTEGERS[] = {
    INTEGER("{0, 1, 3000000000}", 3), INTEGER("{-4000000007, 2, 4000000007}", 3),
    INTEGER("{1, 2305843009213693951}", 2), INTEGER("{-1152921504606846976, -1, 0}", 3)};
static const Unknown OTHERS[] = {
    OTHER("b", "bool", "bool", "[false, true]", 2),
    OTHER("d", "bool", "bool", "[false, true]", 2),
    OTHER("o", "opt 1..2", "opt int", "[<>, 1, 2]", 3),
    OTHER("p", "opt {-1, 0, 2}", "opt int", "[<>, -1, 0, 2]", 4),
    OTHER("q", "opt bool", "opt bool", "[<>, false, true]", 3),
    OTHER("s", "set of 1..2", "set of int", "[{}, {1}, {2}, {1, 2}]", 4),
    OTHER("t", "set of {0, 3}", "set of int", "[{}, {0}, {3}, {0, 3}]", 4),
    OTHER("c", "Colour", "Colour", "[red, green, blue]", 3),
    OTHER("e", "{red, blue}", "Colour", "[red, blue]", 2),
    OTHER("h", "set of green..blue", "set of Colour", "[{}, {green}, {blue}, {green, blue}]", 4),
    {"a", "array[low..low + 2] of var 1..3", "array[int] of int",
     "[(array1d(low..low + 2, [i, j, k]),) | i, j, k in 1..3]", 27, 0, true}};
static const char *const ANNOTATIONS[] = {
    "", "", "", ":: int_search([x, y, z], first_fail, indomain_max)",
    ":: seq_search([bool_search([b, d], input_order, indomain_max), int_search(a, largest, indomain_split)])",
    ":: int_search([z, y, b + d], dom_w_deg, indomain_random) :: restart_luby(2)",
    ":: set_search([s, t], input_order, indomain_min)", ":: warm_start([x, y], [1, 2])"};
// clang-format on

typedef struct Scope {
    const struct Scope *outer;
    uint32_t name;
} Scope;

typedef struct {
    Draft *draft;
    Random random;
    uint32_t name_count;
} Generator;

#define PICK(generator, array) (array)[random_below(&(generator)->random, COUNT_OF(array))]

static const char *local_name(Generator *generator, const Scope *scope) {
    while (scope->outer && random_percent(&generator->random, 30)) scope = scope->outer;
    Text name = {0};
    text_append_format(&name, "v%u", scope->name);
    const char *kept = arena_copy_text(&generator->draft->arena, name.items, name.count);
    VEC_FREE(&name);
    return kept;
}

static const char *pick_form(Generator *generator, char type, int depth, const Scope *scope) {
    Random *random = &generator->random;
    Forms forms = forms_of_type(type);
    if (depth > 0)
        return forms
            .items[random_between(random, (int64_t)forms.leaf_count, (int64_t)forms.count - 1)];
    if (type == 'I' && scope && random_percent(random, LOCAL_PERCENT))
        return local_name(generator, scope);
    return forms.items[random_below(random, (uint32_t)forms.leaf_count)];
}

static Node *generate_node(Generator *generator, char type, int depth, const Scope *scope) {
    Node *node = ARENA_NEW(&generator->draft->arena, Node);
    *node = (Node){.type = type,
                   .form = pick_form(generator, type, depth, scope),
                   .name = ++generator->name_count};
    Scope inner = {scope, node->name};
    for (const char *mark = strchr(node->form, '#'); mark; mark = strchr(mark + 1, '#')) {
        bool is_leaf = type != 'R' && random_percent(&generator->random, LEAF_PERCENT);
        node->parts[node->part_count++] =
            generate_node(generator, (char)toupper(mark[1]), is_leaf ? 0 : depth - 1,
                          islower(mark[1]) ? &inner : scope);
    }
    return node;
}

static bool form_mentions(const char *form, char name) {
    for (const char *at = strchr(form, name); at; at = strchr(at + 1, name)) {
        bool starts = at == form || !(isalnum(at[-1]) || strchr("_#", at[-1]));
        if (starts && !isalnum(at[1]) && at[1] != '_') return true;
    }
    return false;
}

static bool mentions(const Node *node, char name) {
    for (uint32_t i = 0; i < node->part_count; i++) {
        if (mentions(node->parts[i], name)) return true;
    }
    return form_mentions(node->form, name);
}

static bool is_used(const Draft *draft, const Unknown *unknown) {
    for (uint32_t i = 0; i < draft->constraint_count; i++) {
        if (mentions(draft->constraints[i], unknown->name[0])) return true;
    }
    return draft->objective && mentions(draft->objective, unknown->name[0]);
}

static void draw_domains(Generator *generator, bool is_huge) {
    static const char *const integer_names[] = {"x", "y", "z"};
    Unknown *unknown = generator->draft->unknowns;
    for (size_t i = 0; i < COUNT_OF(integer_names); i++, unknown++) {
        *unknown = is_huge && random_percent(&generator->random, 60)
                       ? PICK(generator, HUGE_INTEGERS)
                       : PICK(generator, SMALL_INTEGERS);
        unknown->name = integer_names[i];
    }
    memcpy(unknown, OTHERS, sizeof OTHERS);
}

static void fix_all_but_a_few(Generator *generator) {
    uint32_t order[UNKNOWN_COUNT];
    for (uint32_t i = 0; i < UNKNOWN_COUNT; i++) order[i] = i;
    random_shuffle(&generator->random, order, UNKNOWN_COUNT);
    uint32_t assignments = 1;
    uint32_t shown_percent = random_percent(&generator->random, 80) ? 100 : 60;
    for (uint32_t i = 0; i < UNKNOWN_COUNT; i++) {
        Unknown *unknown = &generator->draft->unknowns[order[i]];
        bool has_room = assignments * unknown->value_count <= MOST_ASSIGNMENTS;
        if (has_room && is_used(generator->draft, unknown) &&
            random_percent(&generator->random, 93)) {
            assignments *= unknown->value_count;
            unknown->is_shown = random_percent(&generator->random, shown_percent);
        } else {
            unknown->fixed_at = 1 + random_below(&generator->random, unknown->value_count);
        }
    }
}

Draft draft_generate(uint64_t seed, DraftSize size) {
    Draft draft = {0};
    Generator generator = {.draft = &draft, .random = random_seeded(seed)};
    Random *random = &generator.random;
    draft.constraint_count = 1 + random_below(random, size.most_constraints);
    for (uint32_t i = 0; i < draft.constraint_count; i++) {
        int depth = size.depth - (int)random_below(random, 2);
        draft.constraints[i] = generate_node(&generator, 'R', depth, NULL);
    }
    if (random_percent(random, 30))
        draft.objective = generate_node(&generator, 'I', size.depth - 1, NULL);
    draft.maximizes = random_percent(random, 50);
    draft.annotation = PICK(&generator, ANNOTATIONS);
    draft.first_index = (int)random_between(random, -1, 2);
    draw_domains(&generator, random_percent(random, size.huge_percent));
    fix_all_but_a_few(&generator);
    random_request_generate(&draft.request, seed);
    draft.request.all_solutions = random_percent(random, 85);
    return draft;
}
