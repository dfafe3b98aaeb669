// DIFFN: each pair of rectangles is apart in one of four ways, and each axis is a cumulative
// resource whose capacity is the extent of the other. Where that extent has room for all the
// rectangles, the capacity is the part that they use, which falls as an objective presses on them.
#include <assert.h>

#include "base/arithmetic.h"
#include "model/expand/expander.h"

typedef struct {
    OperandSpan places, sizes;
} Axis;

static int64_t latest_end(const Model *model, Axis axis, size_t box) {
    return model_upper(model, axis.places.at[box]) + model_upper(model, axis.sizes.at[box]);
}

static bool must_precede(const Model *model, Axis axis, size_t first, size_t second) {
    return latest_end(model, axis, first) <= model_lower(model, axis.places.at[second]);
}

// Adds to the scratch clause a literal that puts `first` before `second`, if that is possible.
static void offer_order(Expander *expander, Axis axis, size_t first, size_t second) {
    Model *model = expander->model;
    Operand place = axis.places.at[first];
    Operand size = axis.sizes.at[first];
    Operand other = axis.places.at[second];
    if (model_lower(model, place) + model_lower(model, size) > model_upper(model, other)) return;
    Operand precedes = model_new_boolean(model);
    if (model_is_fixed(model, size)) {
        model_post_difference(model, KIND_LINEAR_LE, place, other, -model_lower(model, size),
                              precedes);
    } else {
        MODEL_LINEAR(model, KIND_LINEAR_LE, 0, precedes, {1, place}, {1, size}, {-1, other});
    }
    VEC_PUSH(&expander->clause, precedes);
}

static void separate(Expander *expander, const Axis axes[2], const Operand *exempt, size_t box,
                     size_t other) {
    assert(box != other && "a rectangle may overlap itself");
    assert(expander->clause.count == 0 && "a pair's clause has no other literals");
    const Model *model = expander->model;
    if (model_is_true(model, exempt[box]) || model_is_true(model, exempt[other])) return;
    for (size_t i = 0; i < 2; i++) {
        if (must_precede(model, axes[i], box, other)) return;
        if (must_precede(model, axes[i], other, box)) return;
    }
    for (size_t i = 0; i < 2; i++) {
        offer_order(expander, axes[i], box, other);
        offer_order(expander, axes[i], other, box);
    }
    VEC_PUSH(&expander->clause, exempt[box]);
    VEC_PUSH(&expander->clause, exempt[other]);
    post_scratch_clause(expander);
}

// How far a box reaches past the origin.
static Operand define_reach(Model *model, Axis axis, size_t box, int64_t origin) {
    Operand place = axis.places.at[box];
    Operand size = axis.sizes.at[box];
    int64_t lowest = model_lower(model, place) + model_lower(model, size) - origin;
    Operand reach = model_new_integer(model, lowest, latest_end(model, axis, box) - origin);
    MODEL_LINEAR(model, KIND_LINEAR_EQ, origin, OPERAND_TRUE, {1, place}, {1, size}, {-1, reach});
    return reach;
}

static Operand define_extent(Expander *expander, Axis axis, Range room) {
    Model *model = expander->model;
    size_t count = axis.places.count;
    Operand *reaches = ARENA_ARRAY(&expander->arena, Operand, count);
    for (size_t box = 0; box < count; box++)
        reaches[box] = define_reach(model, axis, box, room.lower);
    Operand extent = model_new_integer(model, 0, room.upper - room.lower);
    Argument arguments[] = {argument_operands(reaches, count), argument_operand(extent)};
    model_add(model, KIND_MAXIMUM, arguments);
    return extent;
}

static void post_profile(Expander *expander, Axis along, Axis across) {
    Model *model = expander->model;
    size_t count = along.places.count;
    int64_t lowest = INTEGER_LIMIT;
    int64_t highest = -INTEGER_LIMIT;
    Wide demand = 0;
    Operand *presences = ARENA_ARRAY(&expander->arena, Operand, count);
    for (size_t box = 0; box < count; box++) {
        if (model_lower(model, along.sizes.at[box]) < 0) return;
        if (model_lower(model, across.sizes.at[box]) < 0) return;
        lowest = least(lowest, model_lower(model, across.places.at[box]));
        highest = greatest(highest, latest_end(model, across, box));
        demand += model_upper(model, across.sizes.at[box]);
        presences[box] = OPERAND_TRUE;
    }
    int64_t capacity = highest - lowest;
    if (count < 3 || capacity >= INTEGER_LIMIT) return;
    Operand extent = demand <= capacity ? define_extent(expander, across, (Range){lowest, highest})
                                        : model_constant(model, capacity);
    CumulativeArguments profile = {along.places, along.sizes, across.sizes,
                                   operand_span(presences, count), extent};
    model_add_cumulative(model, KIND_CUMULATIVE, profile);
    VEC_LAST(&model->constraints).implied = true;
}

void expand_diffn(Expander *expander, const Constraint *constraint) {
    DiffnArguments diffn = diffn_arguments_copy(expander->model, constraint, &expander->arena);
    Axis axes[] = {{diffn.x, diffn.widths}, {diffn.y, diffn.heights}};
    size_t count = diffn.x.count;
    Operand *exempt = ARENA_ARRAY(&expander->arena, Operand, count);
    for (size_t box = 0; box < count; box++) {
        exempt[box] = OPERAND_FALSE;
        for (size_t i = 0; i < 2 && diffn.strict == 0; i++) {
            Operand is_flat = is_equal(expander, axes[i].sizes.at[box], 0);
            exempt[box] = define_either(expander, exempt[box], is_flat);
        }
    }
    for (size_t box = 0; box < count && may_go_on(expander); box++) {
        for (size_t other = 0; other < box; other++) separate(expander, axes, exempt, other, box);
    }
    post_profile(expander, axes[0], axes[1]);
    post_profile(expander, axes[1], axes[0]);
}
