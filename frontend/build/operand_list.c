#include "frontend/build/operand_list.h"

#include "base/sort.h"

enum { LONGEST_INSERTION_SORT = 16 };

static void insertion_sort(Operand *items, size_t count) {
    for (size_t i = 1; i < count; i++) {
        Operand item = items[i];
        size_t place = i;
        for (; place > 0 && items[place - 1].code > item.code; place--) {
            items[place] = items[place - 1];
        }
        items[place] = item;
    }
}

void list_sort(Builder *builder, OperandList *list) {
    if (list->count <= LONGEST_INSERTION_SORT) {
        insertion_sort(list->items, list->count);
        return;
    }
    int64_t *codes = arena_allocate_raw(&builder->scratch, list->count * sizeof *codes);
    for (size_t i = 0; i < list->count; i++) codes[i] = list->items[i].code;
    sort_integers(codes, list->count);
    for (size_t i = 0; i < list->count; i++) list->items[i].code = (uint32_t)codes[i];
}

void list_sort_distinct(Builder *builder, OperandList *list) {
    list_sort(builder, list);
    size_t kept = 0;
    for (size_t i = 0; i < list->count; i++) {
        if (kept > 0 && operand_equals(list->items[kept - 1], list->items[i])) continue;
        list->items[kept++] = list->items[i];
    }
    list->count = kept;
}
