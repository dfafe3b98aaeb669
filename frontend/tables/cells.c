#include "frontend/tables/cells.h"

#include <ctype.h>
#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { GROUP_LENGTH = 3 };

static const char DIGITS[] = "0123456789";
static const char WIDE_MINUS[] = "\xE2\x88\x92"; // U+2212, as in a Swedish spreadsheet
static const double LARGEST_IN_FULL = 1e11; // from here on, a spreadsheet saves a rounded number
static const double LARGEST_EXACT = 1e15;   // a spreadsheet keeps no more digits

typedef struct {
    const char *name;
    uint32_t position;
} Listed;

struct MemberList {
    const Enum *enumeration;
    Listed *sorted;
    uint32_t count;
    MemberList *next;
};

uint32_t plain_member_count(const Type *type) {
    uint32_t count = 0;
    for (uint32_t i = 0; type->enumeration && i < type->enumeration->part_count; i++) {
        if (type->enumeration->parts[i].kind != ENUM_NAMES) return 0;
        count += type->enumeration->parts[i].name_count;
    }
    return count;
}

const char *plain_member_name(const Enum *enumeration, uint32_t position) {
    const EnumPart *part = enumeration->parts;
    for (; position > part->name_count; part++) position -= part->name_count;
    return part->names[position - 1];
}

static int compare_listed(const void *left, const void *right) {
    return sheet_compare_names(((const Listed *)left)->name, ((const Listed *)right)->name);
}

static const MemberList *list_of(CellReader *reader, const Enum *enumeration) {
    for (const MemberList *list = reader->lists; list; list = list->next) {
        if (list->enumeration == enumeration) return list;
    }
    MemberList *list = ARENA_NEW(reader->arena, MemberList);
    *list = (MemberList){.enumeration = enumeration, .next = reader->lists};
    for (uint32_t i = 0; i < enumeration->part_count; i++)
        list->count += enumeration->parts[i].name_count;
    list->sorted = ARENA_ARRAY(reader->arena, Listed, list->count + 1);
    for (uint32_t i = 0; i < list->count; i++)
        list->sorted[i] = (Listed){plain_member_name(enumeration, i + 1), i + 1};
    qsort(list->sorted, list->count, sizeof(Listed), compare_listed);
    return reader->lists = list;
}

uint32_t cell_member(CellReader *reader, const char *text, const Enum *enumeration) {
    const MemberList *list = list_of(reader, enumeration);
    Listed key = {text, 0};
    const Listed *first = bsearch(&key, list->sorted, list->count, sizeof key, compare_listed);
    if (!first) return 0;
    while (first > list->sorted && compare_listed(first - 1, &key) == 0) first--;
    const Listed *end = first;
    for (; end < list->sorted + list->count && compare_listed(end, &key) == 0; end++) {
        if (strcmp(end->name, text) == 0) return end->position;
    }
    return end == first + 1 ? first->position : 0;
}

static bool has_wide_minus(const char *text) {
    return strncmp(text, WIDE_MINUS, strlen(WIDE_MINUS)) == 0;
}

bool cell_seems_a_number(SheetCell cell) {
    const char *text = cell.text + (has_wide_minus(cell.text) ? strlen(WIDE_MINUS) : 0);
    return isdigit((unsigned char)text[strspn(text, "+-.,")]);
}

bool fits_a_cell(const Type *type) {
    if (type->kind == TYPE_SET) return type->element->kind == TYPE_INT;
    return type->kind >= TYPE_BOOL && type->kind <= TYPE_STRING;
}

// Whether the mark in a number such as 1,250 may as well set off thousands.
static bool may_group_thousands(const char *text, const char *mark) {
    const char *digits = text + strspn(text, "+-");
    return mark > digits && mark - digits <= GROUP_LENGTH && *digits != '0' &&
           strspn(mark + 1, DIGITS) == GROUP_LENGTH && !mark[1 + GROUP_LENGTH];
}

static char *copy_with_plain_minus(CellReader *reader, const char *text) {
    char *copy = arena_copy_text(reader->arena, text, strlen(text));
    if (!has_wide_minus(copy)) return copy;
    copy += strlen(WIDE_MINUS) - 1;
    *copy = '-';
    return copy;
}

static bool read_real(CellReader *reader, SheetCell cell, bool is_whole, double *real) {
    char *text = copy_with_plain_minus(reader, cell.text);
    char *mark = strpbrk(text, ".,"), *end;
    bool is_usual = mark && reader->delimiter == (*mark == ',' ? ';' : ',');
    if (mark && (is_whole || !is_usual) && may_group_thousands(text, mark)) {
        return sheet_refuse(reader->diagnostics, cell,
                            "'%s' may have a decimal mark or a thousands separator: save it with "
                            "no separator, or with another number of decimals",
                            text);
    }
    if (mark) *mark = '.';
    *real = strtod(text, &end);
    if (*end == '\0' && isfinite(*real) && !text[strspn(text, "0123456789+-.eE")]) return true;
    return sheet_refuse(reader->diagnostics, cell, "'%s' is not a number%s", cell.text,
                        cell_seems_a_number(cell) ? ": save it with no units or separators" : "");
}

static bool read_integer(CellReader *reader, SheetCell cell, Json *value) {
    char *end;
    errno = 0;
    value->kind = JSON_INTEGER;
    value->integer = strtoll(cell.text, &end, 10);
    if (*end == '\0' && errno == 0) return true;
    double real = 0;
    if (!read_real(reader, cell, true, &real)) return false;
    if (real != floor(real) || fabs(real) >= LARGEST_EXACT ||
        (strpbrk(cell.text, "eE") && fabs(real) >= LARGEST_IN_FULL)) {
        return sheet_refuse(reader->diagnostics, cell,
                            "'%s' is not a whole number, written in full, that fits 64 bits",
                            cell.text);
    }
    value->integer = (int64_t)real;
    return true;
}

static bool read_truth(CellReader *reader, SheetCell cell, Json *value) {
    static const char *const words[] = {"false", "true", "no", "yes", "0", "1"};
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        if (strcasecmp(cell.text, words[i]) != 0) continue;
        *value = (Json){JSON_BOOLEAN, cell.location, .boolean = i % 2 == 1};
        return true;
    }
    return sheet_refuse(reader->diagnostics, cell, "'%s' is not true, false, yes, no, 1 or 0",
                        cell.text);
}

static Json string_at(Location location, const char *text) {
    return (Json){JSON_STRING, location, (uint32_t)strlen(text), .string = text};
}

static SheetCell part_of(CellReader *reader, SheetCell cell, const char *start, size_t length) {
    cell.text = arena_copy_text(reader->arena, start, length);
    return cell;
}

// As in Depot(3).
static bool read_constructed(CellReader *reader, SheetCell cell, const EnumPart *part,
                             Json *value) {
    JsonMember *members = ARENA_ARRAY(reader->arena, JsonMember, 2);
    members[0] = (JsonMember){string_at(cell.location, "c"), string_at(cell.location, part->name)};
    members[1].key = string_at(cell.location, "e");
    *value = (Json){JSON_OBJECT, cell.location, 2, .members = members};
    const char *inner = cell.text + strlen(part->name) + 1;
    return cell_read(reader, part_of(reader, cell, inner, strlen(inner) - 1),
                     part->argument->type->element, &members[1].value);
}

static bool read_member(CellReader *reader, SheetCell cell, const Enum *enumeration, Json *value) {
    uint32_t position = cell_member(reader, cell.text, enumeration);
    *value =
        string_at(cell.location, position ? plain_member_name(enumeration, position) : cell.text);
    for (uint32_t i = 0; i < enumeration->part_count && position == 0; i++) {
        const EnumPart *part = &enumeration->parts[i];
        if (part->kind == ENUM_ANONYMOUS && cell_seems_a_number(cell))
            return read_integer(reader, cell, value);
        size_t length = part->kind == ENUM_CONSTRUCTOR ? strlen(part->name) : 0;
        if (length > 0 && strncmp(cell.text, part->name, length) == 0 && cell.text[length] == '(' &&
            cell.text[strlen(cell.text) - 1] == ')')
            return read_constructed(reader, cell, part, value);
    }
    return position > 0 || reader->takes_strangers ||
           sheet_refuse(reader->diagnostics, cell, "'%s' is not a member of '%s'", cell.text,
                        enumeration->name);
}

// A member, or a range such as 3..5.
static bool read_set_item(CellReader *reader, SheetCell cell, const Type *member, Json *value) {
    const char *dots = strstr(cell.text, "..");
    if (!dots) return cell_read(reader, cell, member, value);
    Json *ends = ARENA_ARRAY(reader->arena, Json, 2);
    *value = (Json){JSON_ARRAY, cell.location, 2, .items = ends};
    return cell_read(reader, part_of(reader, cell, cell.text, (size_t)(dots - cell.text)), member,
                     ends) &&
           cell_read(reader, part_of(reader, cell, dots + 2, strlen(dots + 2)), member, ends + 1);
}

static bool read_set(CellReader *reader, SheetCell cell, const Type *member, Json *value) {
    Json *items = ARENA_ARRAY(reader->arena, Json, strlen(cell.text) / 2 + 1);
    *value = (Json){JSON_ARRAY, cell.location, .items = items};
    for (const char *rest = cell.text; *(rest += strspn(rest, "{},; "));) {
        size_t length = strcspn(rest, member->enumeration ? "{},;" : "{},; ");
        if (!read_set_item(reader, part_of(reader, cell, rest, length), member,
                           &items[value->count++]))
            return false;
        rest += length;
    }
    return true;
}

bool cell_read(CellReader *reader, SheetCell cell, const Type *type, Json *value) {
    *value = (Json){.kind = JSON_NULL, .location = cell.location};
    if (!*cell.text && type->is_opt) return true;
    if (type->kind == TYPE_SET) return read_set(reader, cell, type->element, value);
    if (type->kind == TYPE_STRING) {
        *value = string_at(cell.location, cell.text);
        return true;
    }
    if (!*cell.text)
        return type->is_var || sheet_refuse(reader->diagnostics, cell, "a value is missing");
    if (type->kind == TYPE_BOOL) return read_truth(reader, cell, value);
    if (type->enumeration) return read_member(reader, cell, type->enumeration, value);
    if (type->kind == TYPE_INT) return read_integer(reader, cell, value);
    value->kind = JSON_FLOAT;
    return read_real(reader, cell, false, &value->real);
}
