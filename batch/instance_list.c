// Instances in a list: lines of cells with tabs between them, under a line that names the columns.
#include <ctype.h>
#include <string.h>

#include "base/decimal.h"
#include "base/input.h"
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
    static const char *const paddings[] = {" ", "\u00A0", "\u201C", "\u201D"};
    for (size_t i = 0; i < COUNT_OF(paddings); i++) {
        size_t size = strlen(paddings[i]);
        if (size <= length &&
            memcmp(at_end ? start + length - size : start, paddings[i], size) == 0)
            return size;
    }
    return 0;
}

// Padding around a cell is dropped, and so are the quotes that a spreadsheet puts around one.
static const char *cell_text(Arena *arena, const char *start, size_t length) {
    for (size_t size; (size = padding_length(start, length, false)) > 0; length -= size)
        start += size;
    for (size_t size; (size = padding_length(start, length, true)) > 0;) length -= size;
    if (length < 2 || start[0] != '"' || start[length - 1] != '"')
        return arena_copy_text(arena, start, length);
    char *text = ARENA_ARRAY(arena, char, length);
    for (size_t from = 1, to = 0; from + 1 < length; from++) {
        text[to++] = start[from];
        if (start[from] == '"' && start[from + 1] == '"') from++;
    }
    return text;
}

// Skips blank lines and comments. False at the end.
static bool read_line(List *list) {
    const char *start = list->text + list->offset;
    while (*start == '#' || start[strspn(start, " \t")] == '\n') {
        start += strcspn(start, "\n");
        start += *start == '\n';
    }
    list->line.count = 0;
    if (start[strspn(start, " \t")] == '\0') return false;
    for (bool has_more = true; has_more;) {
        size_t length = strcspn(start, "\t\n");
        Location location = {list->source, (uint32_t)(start - list->text), (uint32_t)length};
        VEC_PUSH(&list->line, (Cell){cell_text(list->arena, start, length), location});
        has_more = start[length] == '\t';
        start += length + (start[length] != '\0');
    }
    list->offset = (uint32_t)(start - list->text);
    return true;
}

static bool refuse(const List *list, Cell cell, const char *wanted) {
    return report_error(list->diagnostics, ERROR_SYNTAX, cell.location,
                        "expected %s, not '%.80s'%s", wanted, cell.text,
                        decimal_comma_advice(cell.text, strcspn(cell.text, ",")));
}

// For the words that we define, which may be written in any case.
static const char *in_lower_case(const List *list, Cell cell) {
    char *word = arena_copy_text(list->arena, cell.text, strlen(cell.text));
    for (char *letter = word; *letter; letter++) *letter = (char)tolower((unsigned char)*letter);
    return word;
}

static bool read_header(List *list) {
    if (!read_line(list)) return false;
    bool has_model = false;
    for (size_t i = 0; i < list->line.count; i++) {
        VEC_PUSH(&list->columns, word_position(in_lower_case(list, list->line.items[i]),
                                               COLUMN_NAMES, COLUMN_COUNT));
        has_model |= VEC_LAST(&list->columns) == MODEL;
    }
    return has_model || refuse(list, list->line.items[0],
                               "column names with tabs between them, 'model' among them");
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
    return (known->best.is_known && !*end) || refuse(list, cells[BEST], "a number, sat or unsat");
}

// The cell is one path, which may hold spaces, or else several with spaces between them.
static void add_data(const List *list, Words *files, const char *cell) {
    Words paths = {0};
    if (is_regular_file(path_in(list->arena, list->folder, cell))) {
        words_add(list->arena, &paths, cell);
    } else {
        words_split(list->arena, &paths, cell);
    }
    for (size_t i = 0; i < paths.count; i++)
        words_add(list->arena, files, path_in(list->arena, list->folder, paths.items[i]));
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
    Aim aim;
    bool has_aim = *cells[GOAL].text;
    if (has_aim && !aim_parse(in_lower_case(list, cells[GOAL]), &aim))
        return refuse(list, cells[GOAL], "min, max or sat");
    const char *last_file = cells[*cells[DATA].text ? DATA : MODEL].text;
    instance.name =
        *cells[NAME].text ? cells[NAME].text : path_without_ending(list->arena, last_file);
    words_add(list->arena, &instance.files, path_in(list->arena, list->folder, cells[MODEL].text));
    add_data(list, &instance.files, cells[DATA].text);
    survey_add(list->survey, instance, has_aim ? &aim : NULL, cells[MODEL].location);
    return true;
}

void survey_list(Survey *survey, const char *path) {
    const BatchClient *client = survey->batch->client;
    Arena *arena = &survey->batch->arena;
    InputRequest request = {client->sources, client->diagnostics, .stop = client->stop};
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
