#include "frontend/flatten/members.h"

#include <string.h>

#include "base/hash.h"
#include "frontend/flatten/bindings.h"
#include "frontend/flatten/booleans.h"
#include "frontend/flatten/declarations.h"
#include "frontend/flatten/evaluate.h"
#include "frontend/flatten/loops.h"
#include "frontend/flatten/names.h"
#include "frontend/flatten/origins.h"
#include "frontend/flatten/parameters.h"

// Where the walk is.
typedef struct {
    uint64_t hash;
    const char *name;
} Way;

void members_free(Members *members) {
    VEC_FREE(&members->list);
    pair_map_free(&members->places);
    arena_free(&members->arena);
}

static uint64_t hash_location(uint64_t hash, Location location) {
    return hash_scramble(hash_combine(hash_combine(hash, location.source), location.offset));
}

// Null for one that is left out, or is still to be listed.
static Member *find_kept(const Members *members, uint64_t hash) {
    uint32_t place = pair_map_get(&members->places, 0, (int64_t)hash);
    if (place == PAIR_MAP_ABSENT || !members->list.items[place].is_kept) return NULL;
    return &members->list.items[place];
}

static void add_member(Members *members, uint64_t hash, Member member) {
    member.is_kept = true;
    pair_map_put(&members->places, 0, (int64_t)hash, (uint32_t)members->list.count);
    VEC_PUSH(&members->list, member);
}

bool keeps_domain(Evaluator *evaluator, const Declaration *declaration, const Array *array,
                  size_t position) {
    Members *members = evaluator->options.members;
    uint64_t hash = hash_location(position + 1, declaration->location);
    if (!members->is_listed && !find_kept(members, hash)) {
        Text name = {0};
        append_item_name(evaluator, &name, declaration, array, position);
        add_member(members, hash,
                   (Member){declaration->location, true,
                            .name = arena_copy_text(&members->arena, name.items, name.count)});
        VEC_FREE(&name);
    }
    return find_kept(members, hash) != NULL;
}

static void list_constraint(Evaluator *evaluator, const Expr *expr, Way way) {
    Members *members = evaluator->options.members;
    Member member = {.location = expr->location, .name = way.name};
    for (const Step *step = evaluator->step; step; step = step->outer)
        member.binding_count += step_has_shown_index(step);
    member.bindings = ARENA_ARRAY(&members->arena, IndexBinding, member.binding_count);
    uint32_t place = member.binding_count;
    for (const Step *step = evaluator->step; step; step = step->outer) {
        if (!step_has_shown_index(step)) continue;
        member.bindings[--place] =
            (IndexBinding){step->name, show_index(evaluator, &members->arena, step)};
    }
    add_member(members, way.hash, member);
}

static bool flatten_member(Evaluator *evaluator, const Expr *expr, Way way) {
    Members *members = evaluator->options.members;
    if (members && !members->is_listed) list_constraint(evaluator, expr, way);
    Member *member = members ? find_kept(members, way.hash) : NULL;
    if (members && !member) return true;
    if (member && members->notes_parameters) {
        note_parameters(evaluator, expr, member, &members->arena);
        return true;
    }
    if (member) member->first_constraint = (uint32_t)evaluator->model->constraints.count;
    OriginMark origin = origin_begin(evaluator, &(Step){.location = &expr->location});
    bool holds = is_true(flatten_boolean(evaluator, expr, CONTEXT_ROOT));
    origin_end(evaluator, &origin);
    if (member) member->end_constraint = (uint32_t)evaluator->model->constraints.count;
    return holds && !evaluator->model->inconsistent;
}

static bool flatten_part(Evaluator *evaluator, const Expr *expr, Way way);

typedef struct {
    Loop loop;
    Way way;
    uint64_t visits;
} Forall;

static LoopStatus flatten_body(Evaluator *evaluator, Loop *loop) {
    Forall *forall = (Forall *)loop;
    Way way = {hash_combine(forall->way.hash, ++forall->visits), forall->way.name};
    return flatten_part(evaluator, loop->comprehension->body, way) ? LOOP_GOES_ON : LOOP_ENDS;
}

// Null for anything but a forall over a plain comprehension.
static const Comprehension *quantified_by(Evaluator *evaluator, const Expr *expr) {
    if (expr->kind != EXPR_CALL || binding_of(evaluator, expr)->form != FORM_FORALL) return NULL;
    const Expr *array = expr->call.arguments.items[0];
    bool is_plain = array->kind == EXPR_COMPREHENSION && !array->comprehension->key &&
                    type_is_boolean(array->comprehension->body->type);
    return is_plain ? array->comprehension : NULL;
}

static bool binds_only_parameters(const Expr *let) {
    for (uint32_t i = 0; i < let->let.count; i++) {
        const Declaration *declaration = let->let.items[i].declaration;
        if (!declaration || declaration->type->has_var) return false;
    }
    return true;
}

// Null unless the expression's only annotation is its name.
static const Expr *name_of(const Expr *expr) {
    if (expr->kind != EXPR_ANNOTATED || expr->annotated.annotations.count != 1) return NULL;
    const Expr *annotation = expr->annotated.annotations.items[0];
    bool is_name = annotation->kind == EXPR_CALL &&
                   strcmp(annotation->call.function->name, "mzn_expression_name") == 0;
    return is_name ? annotation->call.arguments.items[0] : NULL;
}

static bool flatten_named(Evaluator *evaluator, const Expr *expr, Way way) {
    Members *members = evaluator->options.members;
    if (members && !members->is_listed) {
        Value name = evaluate_defined(evaluator, name_of(expr));
        way.name = arena_copy_text(&members->arena, name.text, name.count);
    }
    return flatten_part(evaluator, expr->annotated.subject, way);
}

static bool flatten_part(Evaluator *evaluator, const Expr *expr, Way way) {
    check_stack(evaluator, &expr->location);
    way.hash = hash_location(way.hash, expr->location);
    const Comprehension *comprehension = quantified_by(evaluator, expr);
    if (comprehension) {
        Forall forall = {{.comprehension = comprehension, .visit = flatten_body}, way, 0};
        return run_loop(evaluator, &forall.loop) == LOOP_GOES_ON;
    }
    if (expr->kind == EXPR_BINARY && expr->operation.op == OP_AND) {
        return flatten_part(evaluator, expr->operation.left, way) &&
               flatten_part(evaluator, expr->operation.right, way);
    }
    if (expr->kind == EXPR_IF && !expr->choice.condition->type->is_var) {
        bool is_met = fixed_truth(evaluator, expr->choice.condition);
        return flatten_part(evaluator, is_met ? expr->choice.then : expr->choice.otherwise, way);
    }
    if (expr->kind == EXPR_LET && binds_only_parameters(expr))
        return bind_let_items(evaluator, expr) && flatten_part(evaluator, expr->let.body, way);
    if (expr->kind == EXPR_BOOL && expr->boolean) return true;
    return name_of(expr) ? flatten_named(evaluator, expr, way)
                         : flatten_member(evaluator, expr, way);
}

Operand flatten_members(Evaluator *evaluator, const Expr *constraint) {
    return build_truth(flatten_part(evaluator, constraint, (Way){0}));
}
