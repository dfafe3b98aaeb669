// Fixed sets as text.
#include "frontend/output/show_parts.h"

// A larger range is never written member by member, unless the members have names.
enum { MOST_LISTED_MEMBERS = 1 << 20 };

void print_members(const Printer *printer, IntSet set, const Type *member, const char *separator) {
    for (size_t i = 0; i < set.count; i++) {
        for (size_t rank = 0; rank < range_size(set.ranges[i]); rank++) {
            call_poll(printer->call);
            if (i > 0 || rank > 0) text_append(printer->text, separator);
            print_integer(printer, set.ranges[i].lower + (int64_t)rank, member);
        }
    }
}

static void print_braced(const Printer *printer, IntSet set, const Type *member,
                         const char *separator) {
    text_append_character(printer->text, '{');
    print_members(printer, set, member, separator);
    text_append_character(printer->text, '}');
}

static bool is_listable(Range range) {
    return range_size(range) <= MOST_LISTED_MEMBERS;
}

static void print_union(const Printer *printer, IntSet set) {
    for (size_t i = 0; i < set.count;) {
        if (i > 0) text_append(printer->text, " union ");
        size_t listed = 0;
        while (i + listed < set.count && is_listable(set.ranges[i + listed])) listed++;
        if (listed == 0 || set.count == 1) {
            show_range(printer->call, printer->text, set.ranges[i++], NULL, printer->style);
        } else {
            print_braced(printer, (IntSet){set.ranges + i, listed}, NULL, ",");
            i += listed;
        }
    }
}

// One value, or the pair of a range's ends.
static void print_point_or_pair(const Printer *printer, Value lower, Value upper, bool is_first) {
    bool is_pair = value_compare(lower, upper) != 0;
    if (!is_first) text_append_character(printer->text, ',');
    if (is_pair) text_append_character(printer->text, '[');
    print_value(printer, lower, NULL);
    if (!is_pair) return;
    text_append_character(printer->text, ',');
    print_value(printer, upper, NULL);
    text_append_character(printer->text, ']');
}

static void print_json_set(const Printer *printer, IntSet set, const Type *member) {
    if (member && member->enumeration) {
        text_append(printer->text, "{\"set\":[");
        print_members(printer, set, member, ", ");
    } else {
        text_append(printer->text, "{ \"set\" : [");
        for (size_t i = 0; i < set.count; i++) {
            Range range = set.ranges[i];
            print_point_or_pair(printer, value_int(range.lower), value_int(range.upper), i == 0);
        }
    }
    text_append(printer->text, "]}");
}

void print_int_set(const Printer *printer, IntSet set, const Type *member) {
    if (printer->style == SHOW_JSON) {
        print_json_set(printer, set, member);
    } else if (member && member->enumeration) {
        print_braced(printer, set, member, ", ");
    } else if (set.count == 0 || (member && member->kind == TYPE_BOOL)) {
        print_braced(printer, set, member, ",");
    } else {
        print_union(printer, set);
    }
}

static bool are_points(const FloatRange *ranges, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (ranges[i].lower != ranges[i].upper) return false;
    }
    return true;
}

static void print_float_ranges(const Printer *printer, const FloatRange *ranges, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (i > 0) text_append(printer->text, " union ");
        print_float(printer, ranges[i].lower);
        text_append(printer->text, "..");
        print_float(printer, ranges[i].upper);
    }
}

void print_float_set(const Printer *printer, const FloatRange *ranges, size_t count) {
    bool is_json = printer->style == SHOW_JSON;
    if (!is_json && (count == 1 || !are_points(ranges, count))) {
        print_float_ranges(printer, ranges, count);
        return;
    }
    text_append(printer->text, is_json ? "{ \"set\" : [" : "{");
    for (size_t i = 0; i < count; i++) {
        print_point_or_pair(printer, value_float(ranges[i].lower), value_float(ranges[i].upper),
                            i == 0);
    }
    text_append(printer->text, is_json ? "]}" : "}");
}
