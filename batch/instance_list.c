// Instances in a list: lines of cells with tabs between them, under a line that names the columns.
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/decimal.h"
#include "base/input.h"
#include "base/unicode.h"
#include "batch/files.h"
#include "batch/instances.h"

enum { NAME, GOAL, BEST, PROVED, MODEL, DATA, COLUMN_COUNT };

static const char *const COLUMN_NAMES[] = {"name", "goal", "best", "proved", "model", "data"};

typedef struct {
    const char *text;
    Location location;
} Cell;

typedef struct {
    Survey *survey;
    Arena *arena;
    Diagnostics *diagnostics;
    const char *folder;
    const char *text;
    uint32_t source, offset;
    VEC(Cell) line;
    VEC(int) columns; // what each cell of a line is; -1 for a column of the user's own
} List;

// The length of the space, non-breaking space or curly quote at one end of the cell, or zero.
static size_t padding_length(const char *start, size_t length, bool at_end) {
    static const char *const paddings[] = {" ",      "\u00A0", "\u202F", "\u2018",
                                           "\u2019", "\u201C", "\u201D", "\u201E"};
    for (size_t i = 0; i < COUNT_OF(paddings); i++) {
        size_t size = strlen(paddings[i]);
        if (size <= length &&
            memcmp(at_end ? start + length - size : start, paddings[i], size) == 0)
            return size;
    }
    return 0;
}

// A spreadsheet puts a cell in quotes if it holds a tab, a line end or a quote, which it doubles.
// Returns the length up to and with the closing quote, or zero if the cell is not of that form.
static size_t quoted_length(const char *start) {
    const char *quote = start + strspn(start, " ");
    if (*quote != '"') return 0;
    quote = strchr(quote + 1, '"');
    while (quote && quote[1] == '"') quote = strchr(quote + 2, '"');
    if (!quote) return 0;
    const char *end = quote + 1;
    for (size_t size; (size = padding_length(end, strnlen(end, UTF8_LONGEST), false)) > 0;)
        end += size;
    return strchr("\t\n", *end) ? (size_t)(quote + 1 - start) : 0;
}

// Padding around a cell is dropped, and so are a spreadsheet's quotes.
static const char *cell_text(Arena *arena, const char *start, size_t length) {
    for (size_t size; (size = padding_length(start, length, false)) > 0; length -= size)
        start += size;
    for (size_t size; (size = padding_length(start, length, true)) > 0;) length -= size;
    if (length == 0 || quoted_length(start) != length) return arena_copy_text(arena, start, length);
    char *text = ARENA_ARRAY(arena, char, length);
    for (size_t from = 1, to = 0; from + 1 < length; from++) {
        text[to++] = start[from];
        if (start[from] == '"') from++;
    }
    return text;
}

// Returns whether the line goes on.
static bool read_cell(List *list) {
    const char *start = list->text + list->offset;
    size_t length = quoted_length(start);
    length += strcspn(start + length, "\t\n");
    Location location = {list->source, list->offset, (uint32_t)length};
    VEC_PUSH(&list->line, (Cell){cell_text(list->arena, start, length), location});
    list->offset += (uint32_t)length + (start[length] != '\0');
    return start[length] == '\t';
}

static bool line_has_content(const List *list) {
    for (size_t i = 0; i < list->line.count; i++) {
        if (*list->line.items[i].text) return true;
    }
    return false;
}

static bool line_is_decoded(const List *list) {
    Location line = location_join(list->line.items[0].location, VEC_LAST(&list->line).location);
    return require_decoded(list->diagnostics, list->survey->batch->client->sources, line);
}

// Skips blank lines and comments. False at the end, and at a line that is not text.
static bool read_line(List *list) {
    while (list->text[list->offset]) {
        const char *start = list->text + list->offset;
        if (*start == '#') list->offset += (uint32_t)strcspn(start, "\n");
        list->line.count = 0;
        while (read_cell(list)) continue;
        if (line_has_content(list)) return line_is_decoded(list);
    }
    return false;
}

static bool refuse(const List *list, Cell cell, const char *wanted) {
    report_error(list->diagnostics, ERROR_SYNTAX, cell.location, "expected %s, not '%.80s'%s",
                 wanted, cell.text, decimal_comma_advice(cell.text, strcspn(cell.text, ",")));
    return report_quoted_lookalike(list->diagnostics);
}

// For the words that we define, which may be written in any case.
static const char *in_lower_case(const List *list, Cell cell) {
    char *word = arena_copy_text(list->arena, cell.text, strlen(cell.text));
    for (char *letter = word; *letter; letter++) *letter = (char)tolower((unsigned char)*letter);
    return word;
}

static bool read_header(List *list) {
    if (!read_line(list)) return false;
    bool is_named[COLUMN_COUNT] = {false};
    for (size_t i = 0; i < list->line.count; i++) {
        Cell cell = list->line.items[i];
        int column = word_position(in_lower_case(list, cell), COLUMN_NAMES, COLUMN_COUNT);
        VEC_PUSH(&list->columns, column);
        if (column < 0) continue;
        if (is_named[column]) return refuse(list, cell, "a name that no other column has");
        is_named[column] = true;
    }
    return is_named[MODEL] || refuse(list, list->line.items[0],
                                     "column names with tabs between them, 'model' among them");
}

// A spreadsheet may group thousands with a point, and rounds a long number to 1.23457E+11. Either
// would flag a correct answer.
static bool is_unambiguous(const List *list, Cell cell) {
    static const char DIGITS[] = "0123456789";
    const char *whole = cell.text + strspn(cell.text, "+-");
    const char *point = whole + strspn(whole, DIGITS);
    if (*point != '.') return true;
    const char *end = point + 1 + strspn(point + 1, DIGITS);
    int before_point = (int)(point - cell.text);
    if (!*end && end - point == 4 && point > whole && point - whole <= 3 && *whole != '0') {
        return report_error(
            list->diagnostics, ERROR_SYNTAX, cell.location,
            "'%s' is ambiguous: write %.*s%s if the point groups thousands, and %s0 "
            "if it is a decimal point",
            cell.text, before_point, cell.text, point + 1, cell.text);
    }
    if (tolower((unsigned char)*end) != 'e' || strtol(end + 1, NULL, 10) < end - point) return true;
    return report_error(list->diagnostics, ERROR_SYNTAX, cell.location,
                        "'%.80s' may have been rounded: write all its digits", cell.text);
}

static bool read_known_answer(const List *list, const Cell *cells, KnownAnswer *known) {
    static const char *const proofs[] = {"yes", "no", ""};
    const char *best = in_lower_case(list, cells[BEST]);
    int proof = word_position(in_lower_case(list, cells[PROVED]), proofs, COUNT_OF(proofs));
    if (proof < 0) return refuse(list, cells[PROVED], "yes or no");
    known->has_no_solution = strcmp(best, "unsat") == 0;
    known->has_solution = *best && !known->has_no_solution;
    if (!known->has_solution || strcmp(best, "sat") == 0) return true;
    const char *end;
    known->best = number_parse(best, &end);
    known->is_best_proved = proof == 0;
    if (known->best.is_known && !*end) return is_unambiguous(list, cells[BEST]);
    return refuse(list, cells[BEST], "a number without separators, sat or unsat");
}

static bool names_a_file(const List *list, const char *path) {
    return is_regular_file(path_in(list->arena, list->folder, path));
}

static bool add_file(const List *list, Words *files, const char *path, Location location) {
    const char *whole = path_in(list->arena, list->folder, path);
    words_add(list->arena, files, whole);
    return survey_require_file(list->survey, whole, location);
}

// The cell is one path, which may hold spaces, or else several with spaces between them.
static bool add_data(const List *list, Words *files, Cell cell) {
    if (!*cell.text) return true;
    Words paths = {0};
    bool is_several = !names_a_file(list, cell.text) &&
                      words_split(list->arena, &paths, cell.text) && paths.count > 0 &&
                      names_a_file(list, paths.items[0]);
    if (!is_several) return add_file(list, files, cell.text, cell.location);
    for (size_t i = 0; i < paths.count; i++) {
        if (!add_file(list, files, paths.items[i], cell.location)) return false;
    }
    return true;
}

static bool arrange_cells(const List *list, Cell *cells) {
    for (size_t i = 0; i < COLUMN_COUNT; i++) cells[i] = (Cell){"", list->line.items[0].location};
    for (size_t i = 0; i < list->line.count; i++) {
        Cell cell = list->line.items[i];
        if (i >= list->columns.count && *cell.text)
            return refuse(list, cell, "the end of the line");
        if (i < list->columns.count && list->columns.items[i] >= 0)
            cells[list->columns.items[i]] = cell;
    }
    return *cells[MODEL].text || refuse(list, cells[MODEL], "the path of a model");
}

static bool read_instance(const List *list) {
    Cell cells[COLUMN_COUNT];
    Instance instance = {0};
    if (!arrange_cells(list, cells) || !read_known_answer(list, cells, &instance.known))
        return false;
    SolveMethod method;
    bool has_method = *cells[GOAL].text;
    if (has_method && !method_parse(in_lower_case(list, cells[GOAL]), &method))
        return refuse(list, cells[GOAL], "min, max or sat");
    const char *last_file = cells[*cells[DATA].text ? DATA : MODEL].text;
    instance.name =
        *cells[NAME].text ? cells[NAME].text : path_without_ending(list->arena, last_file);
    if (!add_file(list, &instance.files, cells[MODEL].text, cells[MODEL].location) ||
        !add_data(list, &instance.files, cells[DATA]))
        return false;
    survey_add(list->survey, instance, has_method ? &method : NULL, cells[MODEL].location);
    return true;
}

void survey_list(Survey *survey, const char *path) {
    const BatchClient *client = survey->batch->client;
    Arena *arena = &survey->batch->arena;
    InputRequest request = {client->sources, client->diagnostics, .stop = client->stop,
                            .encoding = survey->batch->options->encoding};
    uint32_t source = input_read_file(&request, path);
    if (source == 0) return;
    const char *place = input_folder_length(path) > 0 ? path : "list";
    List list = {.survey = survey,
                 .arena = arena,
                 .diagnostics = client->diagnostics,
                 .folder = path_folder(arena, path_absolute(arena, place)),
                 .text = source_at(client->sources, source)->text,
                 .source = source};
    if (read_header(&list)) {
        while (client->diagnostics->error_count < MOST_ERRORS && read_line(&list))
            read_instance(&list);
    }
    VEC_FREE(&list.line);
    VEC_FREE(&list.columns);
}
