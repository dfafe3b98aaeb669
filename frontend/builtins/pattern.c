#include "frontend/builtins/pattern.h"

#include <ctype.h>
#include <string.h>

#include "base/arithmetic.h"
#include "frontend/flatten/flatten.h"
#include "frontend/output/show.h"
#include "frontend/types/program.h"

enum { DEEPEST_NESTING = 1000 };

static const Range ALL_INTEGERS = {-INTEGER_INFINITY, INTEGER_INFINITY};

typedef struct {
    const Call *call;
    const Type *symbol_type;
    const char *start, *next;
    int depth;
} Reader;

static _Noreturn void fail_expecting(const Reader *reader, const char *expected) {
    call_fail(reader->call, "expected %s at character %td of the regular expression \"%s\"",
              expected, reader->next - reader->start + 1, reader->start);
}

static char peek(Reader *reader) {
    while (isspace((unsigned char)*reader->next)) reader->next++;
    return *reader->next;
}

static bool accept(Reader *reader, char wanted) {
    if (peek(reader) != wanted) return false;
    reader->next++;
    return true;
}

static int64_t read_number(Reader *reader) {
    if (!isdigit((unsigned char)peek(reader))) fail_expecting(reader, "a number");
    int64_t number = 0;
    for (; isdigit((unsigned char)*reader->next); reader->next++) {
        if (!checked_multiply(number, 10, &number) ||
            !checked_add(number, *reader->next - '0', &number)) {
            fail_expecting(reader, "a number that fits in 64 bits");
        }
    }
    return number;
}

static bool is_name_character(char character) {
    return isalnum((unsigned char)character) || character == '_' || (character & 0x80) != 0;
}

// Reads past a member's text, if that comes next. Spaces may surround its parentheses.
static bool accept_member(Reader *reader, const char *member) {
    Reader ahead = *reader;
    for (const char *wanted = member; *wanted; wanted++) {
        if (*wanted == ')' || *wanted == '(' || (wanted > member && wanted[-1] == '('))
            peek(&ahead);
        if (*ahead.next++ != *wanted) return false;
    }
    if (is_name_character(ahead.next[-1]) && is_name_character(*ahead.next)) return false;
    *reader = ahead;
    return true;
}

// The member that comes next, or zero.
static int64_t read_member_of(Reader *reader, const Enum *enumeration) {
    const Call *call = reader->call;
    const Type type = {.kind = TYPE_INT, .enumeration = enumeration};
    Value members = evaluator_value_of_declaration(call->evaluator, enumeration->values);
    int64_t count = (int64_t)int_set_size(value_as_set(members));
    for (int64_t member = 1; member <= count; member++) {
        call_poll(call);
        Text *text = call_text(call);
        show_value(call, text, value_int(member), &type, SHOW_QUOTED);
        if (accept_member(reader, text_string(text))) return member;
    }
    return 0;
}

static int64_t read_symbol(Reader *reader) {
    if (isdigit((unsigned char)peek(reader))) return read_number(reader);
    const Enum *own = reader->symbol_type->enumeration;
    int64_t member = own ? read_member_of(reader, own) : 0;
    const Program *program = call_program(reader->call);
    for (size_t i = 0; member == 0 && i < program->globals.count; i++) {
        const Enum *other = program->globals.items[i]->defined_enum;
        if (other && other != own) member = read_member_of(reader, other);
    }
    if (member == 0) fail_expecting(reader, "a number or a member of an enum");
    return member;
}

static IntSet read_class(Reader *reader) {
    Arena *arena = reader->call->arena;
    bool is_negated = accept(reader, '^');
    IntSet members = {0};
    do {
        int64_t first = read_symbol(reader);
        int64_t last = accept(reader, '-') ? read_symbol(reader) : first;
        Range range = {least(first, last), greatest(first, last)};
        members = int_set_union(arena, members, (IntSet){&range, 1});
    } while (!accept(reader, ']'));
    return is_negated ? int_set_difference(arena, (IntSet){&ALL_INTEGERS, 1}, members) : members;
}

static IntSet read_symbols(Reader *reader) {
    if (accept(reader, '.')) return (IntSet){&ALL_INTEGERS, 1};
    if (accept(reader, '[')) return read_class(reader);
    int64_t symbol = read_symbol(reader);
    return int_set_of_range(reader->call->arena, symbol, symbol);
}

static Pattern *new_pattern(const Reader *reader, Pattern pattern) {
    return arena_copy(reader->call->arena, &pattern, 1, sizeof pattern);
}

static Pattern *read_choice(Reader *reader);

static void go_deeper(Reader *reader) {
    if (++reader->depth > DEEPEST_NESTING) fail_expecting(reader, "less nesting");
}

static Pattern *read_atom(Reader *reader) {
    if (!accept(reader, '(')) {
        return new_pattern(reader, (Pattern){PATTERN_SYMBOLS, .symbols = read_symbols(reader)});
    }
    go_deeper(reader);
    Pattern *group = read_choice(reader);
    if (!accept(reader, ')')) fail_expecting(reader, "')'");
    return group;
}

static Range read_counts(Reader *reader) {
    Range counts = {read_number(reader), 0};
    counts.upper = counts.lower;
    if (accept(reader, ',')) {
        counts.upper = peek(reader) == '}' ? REPEAT_WITHOUT_END : read_number(reader);
    }
    if (counts.upper != REPEAT_WITHOUT_END && counts.upper < counts.lower) {
        fail_expecting(reader, "the smaller count first");
    }
    if (!accept(reader, '}')) fail_expecting(reader, "'}'");
    return counts;
}

static Pattern *read_repeated(Reader *reader) {
    int depth = reader->depth;
    Pattern *pattern = read_atom(reader);
    while (peek(reader) != '\0' && strchr("*+?{", *reader->next)) {
        go_deeper(reader);
        char mark = *reader->next++;
        Range counts = {mark == '+', mark == '?' ? 1 : REPEAT_WITHOUT_END};
        if (mark == '{') counts = read_counts(reader);
        pattern = new_pattern(reader, (Pattern){PATTERN_REPEAT, .parts = pattern,
                                                .fewest = counts.lower, .most = counts.upper});
    }
    reader->depth = depth;
    return pattern;
}

static void add_part(Pattern *whole, Pattern *part) {
    part->previous = whole->parts;
    whole->parts = part;
}

static Pattern *read_sequence(Reader *reader) {
    Pattern *sequence = new_pattern(reader, (Pattern){.kind = PATTERN_SEQUENCE});
    while (peek(reader) != '\0' && !strchr("|)", *reader->next)) {
        add_part(sequence, read_repeated(reader));
    }
    return sequence;
}

static Pattern *read_choice(Reader *reader) {
    Pattern *choice = new_pattern(reader, (Pattern){.kind = PATTERN_CHOICE});
    do {
        add_part(choice, read_sequence(reader));
    } while (accept(reader, '|'));
    return choice;
}

const Pattern *pattern_parse(const Call *call, const char *text, const Type *symbol_type) {
    Reader reader = {call, symbol_type, text, text, 0};
    const Pattern *pattern = read_choice(&reader);
    if (peek(&reader) != '\0') fail_expecting(&reader, "the end");
    return pattern;
}
