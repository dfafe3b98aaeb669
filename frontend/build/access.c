#include "frontend/build/access.h"

#include <string.h>

#include "frontend/build/logic.h"
#include "frontend/build/normal_sum.h"
#include "frontend/build/operand_list.h"

// a[x + 1] is an access by x with another first index.
static Subscript without_offset(const Builder *builder, Subscript subscript) {
    AffineView view = builder_view(builder, subscript.index);
    if (view.scale != 1 || model_is_fixed(builder->model, subscript.index)) return subscript;
    return (Subscript){view.operand, subscript.first - view.offset, subscript.size};
}

// Makes each subscript valid, and returns the condition that none had to change.
static Operand confine_all(Builder *builder, Subscript *subscripts, size_t dimensions,
                           Context context) {
    OperandList conditions = list_begin(builder, dimensions);
    for (size_t i = 0; i < dimensions; i++) {
        Subscript subscript = without_offset(builder, subscripts[i]);
        Range valid = {subscript.first, subscript.first + (subscript.size - 1)};
        IntSet allowed = {&valid, subscript.size > 0};
        Partial safe = build_confined(builder, subscript.index, allowed, context);
        subscripts[i] = (Subscript){safe.value, subscript.first, subscript.size};
        list_add(&conditions, safe.defined);
    }
    Context polarity = context_reified(context);
    Operand defined = build_all(builder, conditions.items, conditions.count, polarity);
    return list_end(builder, &conditions, defined);
}

// The position, from `first`, in an array with these dimensions.
static Operand flat_index(Builder *builder, const Subscript *subscripts, size_t dimensions,
                          int64_t first) {
    Sum sum = sum_begin(builder);
    sum_add_constant(&sum, first);
    int64_t stride = 1;
    for (size_t i = dimensions; i-- > 0;) {
        sum_add(builder, stride, subscripts[i].index);
        sum.constant -= (Wide)stride * subscripts[i].first;
        stride *= subscripts[i].size;
    }
    return build_sum(builder, &sum);
}

Partial build_position(Builder *builder, const Subscript *subscripts, size_t dimensions,
                       Context context) {
    ArenaMark mark = arena_mark(&builder->scratch);
    Subscript *valid = arena_copy(&builder->scratch, subscripts, dimensions, sizeof *valid);
    Partial position = {OPERAND_TRUE, confine_all(builder, valid, dimensions, context)};
    if (!operand_equals(position.defined, OPERAND_FALSE)) {
        position.value = flat_index(builder, valid, dimensions, 1);
    }
    arena_release(&builder->scratch, mark);
    return position;
}

static Subscript reached_part(const Model *model, Subscript subscript) {
    int64_t lower = model_lower(model, subscript.index);
    return (Subscript){subscript.index, lower, model_upper(model, subscript.index) - lower + 1};
}

typedef struct {
    const Model *model;
    const Subscript *end;
    size_t item_size;
    char *next;
} BoxCopy;

// Copies what the subscripts from here on reach of a block of `size` bytes.
static void copy_box(BoxCopy *copy, const Subscript *subscript, const char *block, size_t size) {
    Subscript reached = reached_part(copy->model, *subscript);
    size_t stride = size / (size_t)subscript->size;
    block += (size_t)(reached.first - subscript->first) * stride;
    if (subscript + 1 == copy->end) {
        memcpy(copy->next, block, (size_t)reached.size * copy->item_size);
        copy->next += (size_t)reached.size * copy->item_size;
        return;
    }
    for (size_t i = 0; i < (size_t)reached.size; i++) {
        copy_box(copy, subscript + 1, block + i * stride, stride);
    }
}

static void select_box(Builder *builder, const Subscript *subscripts, size_t dimensions,
                       size_t item_size, Access *access) {
    size_t whole = 1;
    for (size_t i = 0; i < dimensions; i++) {
        whole *= (size_t)subscripts[i].size;
        access->count *= (size_t)reached_part(builder->model, subscripts[i]).size;
    }
    access->is_whole = access->count == whole;
    if (access->is_whole) return;
    char *box = arena_allocate_raw(&builder->scratch, access->count * item_size);
    BoxCopy copy = {builder->model, subscripts + dimensions, item_size, box};
    copy_box(&copy, subscripts, access->items, whole * item_size);
    access->items = box;
}

static void arrange(Builder *builder, Subscript *subscripts, size_t dimensions, Access *access) {
    size_t unfixed = 0;
    for (size_t i = 0; i < dimensions; i++) {
        Subscript reached = reached_part(builder->model, subscripts[i]);
        if (reached.size > 1) subscripts[unfixed++] = reached;
    }
    if (unfixed > 0) access->column = subscripts[unfixed - 1];
    if (unfixed == 2) access->row = subscripts[0];
    if (unfixed > 2) {
        int64_t rows = (int64_t)access->count / access->column.size;
        access->row = (Subscript){flat_index(builder, subscripts, unfixed - 1, 0), 0, rows};
    }
}

Access access_reduce(Builder *builder, const Subscript *subscripts, size_t dimensions,
                     const void *items, size_t item_size, Context context) {
    Subscript *valid = arena_copy(&builder->scratch, subscripts, dimensions, sizeof *valid);
    Subscript only = {OPERAND_TRUE, 1, 1};
    Access access = {only, only, items, 1,
                     .defined = confine_all(builder, valid, dimensions, context)};
    if (operand_equals(access.defined, OPERAND_FALSE)) {
        access.items = NULL;
        return access;
    }
    select_box(builder, valid, dimensions, item_size, &access);
    arrange(builder, valid, dimensions, &access);
    return access;
}

bool access_reaches(const Model *model, const Access *access, size_t position) {
    Subscript row = access->row;
    Subscript column = access->column;
    if (!model_has_holes(model, row.index) && !model_has_holes(model, column.index)) return true;
    return model_domain_contains(model, row.index, row.first + (int64_t)position / column.size) &&
           model_domain_contains(model, column.index,
                                 column.first + (int64_t)position % column.size);
}
