#include "model/clipping/escapes.h"

#include <stdlib.h>

#include "base/arithmetic.h"
#include "base/memory.h"
#include "model/clipping/row.h"
#include "model/clipping/shells.h"
#include "model/edit.h"

// What one constraint adds to the system of its open variables.
typedef struct {
    uint32_t variable; // one of them
    uint32_t hidden;   // variables that its linear form adds
    double norm;       // 1 for differences and bounds, and infinite if there is no linear form
    double constant;
} Demand;

typedef struct {
    uint32_t leader; // the others are only meant for a group's leader
    uint32_t size, counted_rows;
    double determinant, constant;
} Group;

typedef struct {
    const Model *model;
    const Interval *reach;
    Group *groups; // by variable
    VEC(Demand) demands;
    OperandVec operands;
} Survey;

static bool is_open(const Survey *survey, Operand operand) {
    return reach_is_open(survey->model, survey->reach, operand);
}

// Zero for an open one.
static double closed_magnitude(const Survey *survey, Operand operand) {
    return is_open(survey, operand) ? 0 : reach_magnitude(operand_reach(survey->reach, operand));
}

static Group *group_of(const Survey *survey, uint32_t variable) {
    Group *groups = survey->groups;
    while (groups[variable].leader != variable) {
        variable = groups[variable].leader = groups[groups[variable].leader].leader;
    }
    return &groups[variable];
}

// An end at the limit or beyond stands for none.
static double largest_end(IntSet set) {
    double largest = 0;
    for (size_t i = 0; i < 2 * set.count; i++) {
        int64_t end = i % 2 ? set.ranges[i / 2].upper : set.ranges[i / 2].lower;
        if (end > -INTEGER_LIMIT && end < INTEGER_LIMIT) largest = fmax(largest, fabs((double)end));
    }
    return largest;
}

// Linear constraints ------------------------------------------------------------------------------

// The largest number of which all open terms' coefficients are multiples, as decimals; zero if
// none.
static double unit_of(const Survey *survey, const AnyRow *row) {
    enum { MOST_DECIMALS = 9 };
    for (int decimals = 0; decimals <= MOST_DECIMALS; decimals++) {
        double scale = pow(10, decimals);
        int64_t divisor = 0;
        bool are_whole = true;
        for (uint32_t i = 0; i < row->terms.count && are_whole; i++) {
            if (!is_open(survey, row->terms.at[i])) continue;
            double scaled = fabs(row_coefficient(row, i)) * scale;
            are_whole = scaled < 0x1p53 && fabs(scaled - round(scaled)) <= scaled * 0x1p-52;
            if (are_whole) divisor = greatest_common_divisor(divisor, (int64_t)round(scaled));
        }
        if (are_whole) return (double)divisor / scale;
    }
    return 0;
}

static Demand linear_demand(const Survey *survey, const AnyRow *row) {
    double constant = fabs(row->limit);
    double norm = 0, balance = 0;
    uint32_t open_count = 0;
    for (uint32_t i = 0; i < row->terms.count; i++) {
        double coefficient = row_coefficient(row, i);
        constant += fabs(coefficient) * closed_magnitude(survey, row->terms.at[i]);
        if (coefficient == 0 || !is_open(survey, row->terms.at[i])) continue;
        norm += fabs(coefficient);
        balance += coefficient;
        open_count++;
    }
    if (open_count <= 1) return (Demand){.norm = 1, .constant = open_count ? constant / norm : 0};
    double unit = unit_of(survey, row);
    if (unit == 0) return (Demand){.norm = INFINITY};
    bool is_difference = open_count == 2 && balance == 0;
    return (Demand){.norm = is_difference ? 1 : norm / unit, .constant = constant / unit};
}

// Other constraints -------------------------------------------------------------------------------

// A product, a quotient or a remainder is linear once one operand is fixed.
static Demand product_demand(const Survey *survey, Kind kind, BinaryArguments binary) {
    Operand left = binary.left, right = binary.right;
    if (is_open(survey, left) && is_open(survey, right)) return (Demand){.norm = INFINITY};
    double first = closed_magnitude(survey, left), second = closed_magnitude(survey, right);
    double result = closed_magnitude(survey, binary.result);
    bool has_coefficient = is_open(survey, left) || is_open(survey, right);
    return (Demand){.hidden = kind == KIND_MODULO,
                    .norm = has_coefficient ? first + second + 2 : 1,
                    .constant = (first + 1) * (second + 1) * (result + 1)};
}

static double constant_of(const Survey *survey, char type, Argument argument) {
    if (type == 'S') return largest_end(argument_as_set(argument));
    if (type == 'i') return fabs((double)argument.integer);
    if (type == 'v') return closed_magnitude(survey, argument.operand);
    double total = argument.count;
    for (uint32_t i = 0; i < argument.count; i++) {
        total += type == 'I' ? fabs((double)argument.integers[i])
                             : closed_magnitude(survey, argument.operands[i]);
    }
    return total;
}

// It compares its open operands with each other, and with sums of what else it has.
static Demand comparing_demand(const Survey *survey, const Constraint *constraint) {
    Kind kind = constraint->kind;
    Argument arguments[MOST_ARGUMENTS];
    model_arguments(survey->model, constraint, arguments);
    Demand demand = {.norm = kind == KIND_ABSOLUTE ? 2 : 1};
    const char *signature = kind_signature(kind);
    for (size_t i = 0; signature[i]; i++)
        demand.constant += constant_of(survey, signature[i], arguments[i]);
    return demand;
}

static bool has_open_item(const Survey *survey, OperandSpan items) {
    for (uint32_t i = 0; i < items.count; i++) {
        if (is_open(survey, items.at[i])) return true;
    }
    return false;
}

// Durations, demands and sides are added to other variables.
static bool has_open_size(const Survey *survey, const Constraint *constraint) {
    const Model *model = survey->model;
    if (constraint->kind == KIND_DIFFN) {
        DiffnArguments diffn = diffn_arguments(model, constraint);
        return has_open_item(survey, diffn.widths) || has_open_item(survey, diffn.heights);
    }
    if (constraint->kind == KIND_CUMULATIVE) {
        CumulativeArguments tasks = cumulative_arguments(model, constraint);
        return has_open_item(survey, tasks.durations) || has_open_item(survey, tasks.demands);
    }
    return constraint->kind == KIND_DISJUNCTIVE &&
           has_open_item(survey, disjunctive_arguments(model, constraint).durations);
}

static Demand demand_of(const Survey *survey, const Constraint *constraint) {
    Kind kind = constraint->kind;
    if (kind_is_row(kind)) {
        AnyRow row = row_of(survey->model, constraint);
        return linear_demand(survey, &row);
    }
    if (kind == KIND_TIMES || kind == KIND_DIVIDE || kind == KIND_MODULO)
        return product_demand(survey, kind, binary_arguments(survey->model, constraint));
    bool is_curved = kind_takes(kind, SIGNATURE_BINARY) || kind == KIND_FLOAT_FUNCTION;
    if (is_curved || has_open_size(survey, constraint)) return (Demand){.norm = INFINITY};
    return comparing_demand(survey, constraint);
}

// Groups ------------------------------------------------------------------------------------------

static void survey_constraint(Survey *survey, const Constraint *constraint) {
    constraint_variables(survey->model, constraint, &survey->operands);
    Group *first = NULL;
    for (size_t i = 0; i < survey->operands.count; i++) {
        if (!is_open(survey, survey->operands.items[i])) continue;
        Group *group = group_of(survey, operand_variable(survey->operands.items[i]));
        if (!first) first = group;
        group->leader = first->leader;
    }
    if (!first) return;
    Demand demand = demand_of(survey, constraint);
    demand.variable = first->leader;
    VEC_PUSH(&survey->demands, demand);
}

static void add_demand(Survey *survey, Operand operand, double constant) {
    if (is_open(survey, operand))
        VEC_PUSH(&survey->demands, (Demand){operand_variable(operand), 0, 1, constant});
}

static double largest_declared_end(const Model *model, Operand operand) {
    Range storage;
    if (!model_is_float(model, operand)) return largest_end(model_domain(model, operand, &storage));
    Interval bounds = model_real_bounds(model, operand);
    return fmax(isinf(bounds.lower) ? 0 : fabs(bounds.lower),
                isinf(bounds.upper) ? 0 : fabs(bounds.upper));
}

static void survey_bounds(Survey *survey, Rivals rivals) {
    const Model *model = survey->model;
    size_t objective_count = model->strategy.objectives.count;
    for (uint32_t i = 0; i < model->variables.count; i++) {
        if (!is_open(survey, operand_of(i))) continue;
        group_of(survey, i)->size++;
        double end = largest_declared_end(model, operand_of(i));
        add_demand(survey, operand_of(i), objective_count > 0 ? end : fmax(end, rivals.largest));
    }
    for (size_t i = 0; i < objective_count && i <= rivals.stage; i++) {
        Operand objective = model->strategy.objectives.items[i].value;
        add_demand(survey, objective, rivals.largest);
        if (!rivals.best) continue;
        Number best = rivals.best[operand_variable(objective)];
        add_demand(survey, objective,
                   fabs(model_is_float(model, objective) ? best.real : (double)best.integer));
    }
}

static int by_falling_norm(const void *left, const void *right) {
    double first = ((const Demand *)left)->norm, second = ((const Demand *)right)->norm;
    return (first < second) - (first > second);
}

static void total_demands(Survey *survey) {
    Demand *demands = survey->demands.items;
    size_t count = survey->demands.count;
    if (count > 0) qsort(demands, count, sizeof *demands, by_falling_norm);
    for (size_t i = 0; i < count; i++)
        group_of(survey, demands[i].variable)->size += demands[i].hidden;
    for (size_t i = 0; i < count; i++) {
        Group *group = group_of(survey, demands[i].variable);
        group->constant = fmax(group->constant, demands[i].constant);
        if (group->counted_rows++ < group->size) group->determinant *= demands[i].norm;
    }
}

// A strict inequality adds one to a constant, and the factor covers the rounding of the sums.
static bool stays_within_limit(const Group *group) {
    return 1.001 * group->size * group->determinant * (group->constant + 2) < (double)INTEGER_LIMIT;
}

static void find_escapes_within(const Model *model, Rivals rivals, const Interval *reach,
                                IndexVec *escapes) {
    Survey survey = {model, reach, .groups = NEW_ARRAY(Group, model->variables.count)};
    for (uint32_t i = 0; i < model->variables.count; i++)
        survey.groups[i] = (Group){.leader = i, .determinant = 1};
    for (size_t i = 0; i < model->constraints.count; i++)
        survey_constraint(&survey, &model->constraints.items[i]);
    survey_bounds(&survey, rivals);
    total_demands(&survey);
    for (uint32_t i = 0; i < model->variables.count; i++) {
        if (!model_is_float(model, operand_of(i)) && is_open(&survey, operand_of(i)) &&
            !stays_within_limit(group_of(&survey, i)))
            VEC_PUSH(escapes, i);
    }
    VEC_FREE(&survey.demands);
    VEC_FREE(&survey.operands);
    memory_free(survey.groups);
}

void find_escapes(const Model *model, Rivals rivals, IndexVec *escapes) {
    Interval *reach = NEW_ARRAY(Interval, model->variables.count);
    bool may_exist = reach_of_rivals(model, rivals, reach);
    if (may_exist) find_escapes_within(model, rivals, reach, escapes);
    if (escapes->count > 0) {
        escapes->count = 0;
        if (refute_outer_shells(model, reach)) find_escapes_within(model, rivals, reach, escapes);
    }
    memory_free(reach);
}
