#include "base/sheet.h"

#include <csv.h>
#include <ctype.h>
#include <string.h>
#include <strings.h>

enum { LETTERS = 26, MONTH_LENGTH = 3 };

typedef struct {
    Arena *arena;
    uint32_t source, cell_start, position, row;
    VEC(SheetCell) cells;
    VEC(SheetRow) rows;
} Reading;

static void take_cell(void *bytes, size_t count, void *context) {
    Reading *reading = context;
    const char *text = count > 0 ? bytes : "";
    while (count > 0 && isspace((unsigned char)text[count - 1])) count--;
    for (; count > 0 && isspace((unsigned char)*text); count--) text++;
    size_t guard = count > 1 && *text == '\'';
    Location location = {reading->source, reading->cell_start,
                         reading->position - reading->cell_start};
    SheetCell cell = {arena_copy_text(reading->arena, text + guard, count - guard), location,
                      reading->row, (uint32_t)reading->cells.count + 1};
    VEC_PUSH(&reading->cells, cell);
    reading->cell_start = reading->position + 1;
}

static void take_row(int ending, void *context) {
    (void)ending;
    Reading *reading = context;
    size_t count = reading->cells.count;
    while (count > 0 && !*reading->cells.items[count - 1].text) count--;
    if (count > 0) {
        SheetCell *cells = arena_copy(reading->arena, reading->cells.items, count, sizeof *cells);
        VEC_PUSH(&reading->rows, (SheetRow){cells, (uint32_t)count});
    }
    reading->cells.count = 0;
    reading->cell_start = reading->position + 1;
    reading->row++;
}

// The one that most lines hold outside quotes. A comma loses a tie, since it may be a decimal one.
static char delimiter_of(const char *text) {
    static const char candidates[] = "\t;,";
    size_t lines[sizeof candidates] = {0}, last_line[sizeof candidates] = {0}, line = 1, best = 0;
    for (bool is_quoted = false; *text; text++) {
        is_quoted ^= *text == '"';
        line += !is_quoted && *text == '\n';
        for (size_t i = 0; candidates[i] && !is_quoted; i++) {
            if (*text != candidates[i] || last_line[i] == line) continue;
            last_line[i] = line;
            lines[i]++;
        }
    }
    for (size_t i = 1; candidates[i]; i++) best = lines[i] > lines[best] ? i : best;
    return candidates[lines[best] > 0 ? best : 2];
}

// The parser is fed up to each possible end of a cell, so that the place of that end is known.
static bool read_rows(Reading *reading, const Source *source, char delimiter) {
    struct csv_parser parser;
    csv_init(&parser, CSV_STRICT | CSV_STRICT_FINI | CSV_REPALL_NL);
    csv_set_delim(&parser, (unsigned char)delimiter);
    const char ends[] = {delimiter, '\n', '\0'};
    bool is_read = true;
    for (uint32_t at = reading->cell_start; at < source->length && is_read;) {
        reading->position = at + (uint32_t)strcspn(source->text + at, ends);
        size_t count = reading->position - at + (reading->position < source->length);
        is_read =
            csv_parse(&parser, source->text + at, count, take_cell, take_row, reading) == count;
        at += (uint32_t)count;
    }
    is_read = is_read && csv_fini(&parser, take_cell, take_row, reading) == 0;
    csv_free(&parser);
    return is_read;
}

static void drop_left_margin(SheetRow *rows, size_t count) {
    uint32_t margin = UINT32_MAX;
    for (size_t i = 0; i < count; i++) {
        uint32_t first = 0;
        while (!*rows[i].cells[first].text) first++;
        margin = first < margin ? first : margin;
    }
    for (size_t i = 0; i < count; i++)
        rows[i] = (SheetRow){rows[i].cells + margin, rows[i].count - margin};
}

const Sheet *sheet_parse(Arena *arena, const Sources *sources, uint32_t source,
                         Diagnostics *diagnostics) {
    static const char declaration[] = "sep=";
    const Source *file = source_at(sources, source);
    if (!require_decoded(diagnostics, sources, (Location){source, 0, file->length})) return NULL;
    bool declares = strncmp(file->text, declaration, strlen(declaration)) == 0 &&
                    strcspn(file->text, "\n") == sizeof declaration;
    Reading reading = {arena, source, declares ? sizeof declaration + 1 : 0, .row = 1};
    Sheet *sheet = ARENA_NEW(arena, Sheet);
    sheet->location = (Location){source, 0, 0};
    sheet->delimiter = delimiter_of(file->text);
    if (declares) sheet->delimiter = file->text[strlen(declaration)];
    bool is_read = read_rows(&reading, file, sheet->delimiter);
    if (!is_read) {
        SheetCell cell = {
            "", {source, reading.cell_start, 1}, reading.row, (uint32_t)reading.cells.count + 1};
        sheet_refuse(diagnostics, cell, "a quotation mark is out of place, or is never closed");
    }
    drop_left_margin(reading.rows.items, reading.rows.count);
    sheet->count = (uint32_t)reading.rows.count;
    if (sheet->count > 0)
        sheet->rows = arena_copy(arena, reading.rows.items, sheet->count, sizeof(SheetRow));
    VEC_FREE(&reading.cells);
    VEC_FREE(&reading.rows);
    return is_read ? sheet : NULL;
}

SheetCell sheet_cell(SheetRow row, uint32_t column) {
    if (column < row.count) return row.cells[column];
    SheetCell last = row.cells[row.count - 1];
    Location end = {last.location.source, last.location.offset + last.location.length, 0};
    return (SheetCell){"", end, last.row, row.cells[0].column + column};
}

static void append_column_letters(Text *text, uint32_t column) {
    if (column > LETTERS) append_column_letters(text, (column - 1) / LETTERS);
    text_append_character(text, (char)('A' + (column - 1) % LETTERS));
}

bool sheet_refuse(Diagnostics *diagnostics, SheetCell cell, const char *format, ...) {
    Text message = {0};
    append_column_letters(&message, cell.column);
    text_append_format(&message, "%u: ", cell.row);
    va_list arguments;
    va_start(arguments, format);
    text_append_format_list(&message, format, arguments);
    va_end(arguments);
    report_error(diagnostics, ERROR_TYPE, cell.location, "cell %s", message.items);
    VEC_FREE(&message);
    return false;
}

static const char *skip_joints(const char *name) {
    while (*name && !isalnum((unsigned char)*name) && strchr(" -._[]\n", *name)) name++;
    return name;
}

int sheet_compare_names(const char *left, const char *right) {
    for (;; left++, right++) {
        left = skip_joints(left);
        right = skip_joints(right);
        int difference = tolower((unsigned char)*left) - tolower((unsigned char)*right);
        if (difference != 0 || !*left) return difference;
    }
}

bool sheet_sees_formula(const char *text) {
    return *text && strchr("=+-@\t\r", *text);
}

// Such as MAR1 or Sept-2.
static bool seems_a_date(const char *text) {
    static const char *const months[] = {"january",   "february", "march",    "april",
                                         "may",       "june",     "july",     "august",
                                         "september", "october",  "november", "december"};
    size_t length = strcspn(text, "0123456789 -/");
    for (size_t i = 0; i < COUNT_OF(months) && length >= MONTH_LENGTH && text[length]; i++) {
        if (strncasecmp(text, months[i], length) == 0) return true;
    }
    return false;
}

bool sheet_would_convert(const char *text) {
    return sheet_sees_formula(text) || (*text && strchr("0123456789.,'($", *text)) ||
           seems_a_date(text) || strcasecmp(text, "true") == 0 || strcasecmp(text, "false") == 0;
}

void sheet_append_cell(Text *text, const char *cell, bool is_guarded) {
    bool needs_quotes = is_guarded || strpbrk(cell, "\",;\t\r\n");
    if (needs_quotes) text_append(text, is_guarded ? "\"'" : "\"");
    for (; *cell; cell++) {
        if (*cell == '"') text_append(text, "\"");
        text_append_character(text, *cell);
    }
    if (needs_quotes) text_append(text, "\"");
}
