// Reads equalities and XORs modulo 2, and solves them by Gauss-Jordan elimination. That refutes at
// once what takes clause learning exponentially many steps (Urquhart, "Hard examples for
// resolution", 1987), and it finds Booleans that are fixed or equivalent.
#include "model/presolve/passes.h"

enum { WORD_BITS = 64, MOST_WORDS = 1 << 19, MOST_WORK = 20000000 };

// The sum of some variables is even. Variable 0 stands for the constant 1.
typedef struct {
    size_t first, count; // in System.variables
} Equation;

typedef struct {
    Presolver *presolver;
    VEC(Equation) equations;
    IndexVec variables;
} System;

// A row for each equation, and a bit for each unknown. The constant has the last column.
typedef struct {
    uint64_t *bits;
    size_t rows, words;
    IndexVec unknowns; // by column
} BitMatrix;

static bool has_fixed_parity(const Model *model, uint32_t variable) {
    Range storage;
    IntSet domain = model_domain(model, operand_of(variable), &storage);
    for (size_t i = 0; i < domain.count; i++) {
        Range range = domain.ranges[i];
        if (range.lower != range.upper || (range.lower - domain.ranges[0].lower) % 2 != 0)
            return false;
    }
    return true;
}

// With no coefficients, each term counts once.
static void add_equation(System *system, const int64_t *coefficients, OperandSpan terms,
                         bool is_odd) {
    const Model *model = system->presolver->model;
    size_t first = system->variables.count;
    for (uint32_t i = 0; i < terms.count; i++) {
        uint32_t variable = operand_variable(terms.at[i]);
        if (coefficients && coefficients[i] % 2 == 0) continue;
        is_odd ^= operand_is_negated(terms.at[i]);
        if (has_fixed_parity(model, variable)) {
            is_odd ^= model_lower(model, operand_of(variable)) % 2 != 0;
        } else {
            VEC_PUSH(&system->variables, variable);
        }
    }
    if (is_odd) VEC_PUSH(&system->variables, 0);
    VEC_PUSH(&system->equations, (Equation){first, system->variables.count - first});
}

static void read_equations(System *system) {
    const Presolver *presolver = system->presolver;
    for (uint32_t i = 0; i < presolver->constraints.count; i++) {
        if (is_plain(presolver, i, KIND_XOR)) {
            add_equation(system, NULL, literals_at(presolver, i), true);
        } else if (is_plain(presolver, i, KIND_LINEAR_EQ)) {
            LinearArguments linear = linear_at(presolver, i);
            add_equation(system, linear.coefficients.at, linear.terms, linear.limit % 2 != 0);
        }
    }
}

// An equation with an unknown of its own can be met whatever the others say, so it is emptied.
static void drop_loose_equations(System *system) {
    size_t count = system->presolver->variables.count;
    uint32_t *degrees = NEW_ARRAY(uint32_t, count);
    uint32_t *owners = NEW_ARRAY(uint32_t, count); // the XOR of the equations that have it
    IndexVec loose = {0};
    for (uint32_t i = 0; i < system->equations.count; i++) {
        Equation equation = system->equations.items[i];
        for (size_t j = equation.first; j < equation.first + equation.count; j++) {
            degrees[system->variables.items[j]]++;
            owners[system->variables.items[j]] ^= i;
        }
    }
    VEC_APPEND(&loose, system->variables.items, system->variables.count);
    while (loose.count > 0) {
        uint32_t unknown = VEC_POP(&loose);
        if (unknown == 0 || degrees[unknown] != 1) continue;
        uint32_t owner = owners[unknown];
        for (Equation *equation = &system->equations.items[owner]; equation->count > 0;) {
            uint32_t variable = system->variables.items[equation->first + --equation->count];
            owners[variable] ^= owner;
            if (--degrees[variable] == 1) VEC_PUSH(&loose, variable);
        }
    }
    VEC_FREE(&loose);
    memory_free(degrees);
    memory_free(owners);
}

static uint64_t *row_of(const BitMatrix *matrix, size_t row) {
    return matrix->bits + row * matrix->words;
}

// It has no rows if it would be too large.
static BitMatrix matrix_of(const System *system) {
    BitMatrix matrix = {0};
    uint32_t *columns = NEW_ARRAY(uint32_t, system->presolver->variables.count); // counted from 1
    size_t rows = 0;
    for (size_t i = 0; i < system->equations.count; i++) {
        Equation equation = system->equations.items[i];
        rows += equation.count > 0;
        for (size_t j = equation.first; j < equation.first + equation.count; j++) {
            uint32_t variable = system->variables.items[j];
            if (variable == 0 || columns[variable] != 0) continue;
            VEC_PUSH(&matrix.unknowns, variable);
            columns[variable] = (uint32_t)matrix.unknowns.count;
        }
    }
    VEC_PUSH(&matrix.unknowns, 0);
    columns[0] = (uint32_t)matrix.unknowns.count;
    matrix.words = matrix.unknowns.count / WORD_BITS + 1;
    if (rows * matrix.words <= MOST_WORDS)
        matrix.bits = NEW_ARRAY(uint64_t, rows * matrix.words + 1);
    for (size_t i = 0; matrix.bits && i < system->equations.count; i++) {
        Equation equation = system->equations.items[i];
        for (size_t j = equation.first; j < equation.first + equation.count; j++) {
            uint32_t column = columns[system->variables.items[j]] - 1;
            row_of(&matrix, matrix.rows)[column / WORD_BITS] ^= UINT64_C(1) << column % WORD_BITS;
        }
        matrix.rows += equation.count > 0;
    }
    memory_free(columns);
    return matrix;
}

// Each row follows from the equations, wherever this stops.
static void eliminate(BitMatrix *matrix) {
    size_t work = 0;
    for (size_t pivot = 0; pivot < matrix->rows && work < MOST_WORK; pivot++) {
        const uint64_t *source = row_of(matrix, pivot);
        size_t word = 0;
        while (word < matrix->words && source[word] == 0) word++;
        if (word == matrix->words) continue;
        unsigned bit = lowest_set_bit(source[word]);
        work += matrix->rows;
        for (size_t row = 0; row < matrix->rows; row++) {
            uint64_t *target = row_of(matrix, row);
            if (row == pivot || !(target[word] >> bit & 1)) continue;
            for (size_t i = word; i < matrix->words; i++) target[i] ^= source[i];
            work += matrix->words - word;
        }
    }
}

// A row with at most two unknowns, all Boolean, is stated as an XOR for `simplify` to act on.
static void conclude(Presolver *presolver, const BitMatrix *matrix, const uint64_t *row) {
    Operand literals[3] = {OPERAND_TRUE};
    size_t count = 1;
    for (size_t word = 0; word < matrix->words; word++) {
        for (uint64_t bits = row[word]; bits != 0; bits &= bits - 1) {
            uint32_t variable = matrix->unknowns.items[word * WORD_BITS + lowest_set_bit(bits)];
            if (variable == 0) {
                literals[0] = OPERAND_FALSE;
            } else if (count < COUNT_OF(literals) &&
                       model_is_binary(presolver->model, operand_of(variable))) {
                literals[count++] = operand_of(variable);
            } else {
                return;
            }
        }
    }
    model_add(presolver->model, KIND_XOR, (Argument[]){argument_operands(literals, count)});
}

void solve_parities(Presolver *presolver) {
    System system = {.presolver = presolver};
    read_equations(&system);
    if (system.equations.count == 0) return;
    drop_loose_equations(&system);
    BitMatrix matrix = matrix_of(&system);
    eliminate(&matrix);
    for (size_t row = 0; row < matrix.rows; row++)
        conclude(presolver, &matrix, row_of(&matrix, row));
    memory_free(matrix.bits);
    VEC_FREE(&matrix.unknowns);
    VEC_FREE(&system.equations);
    VEC_FREE(&system.variables);
}
