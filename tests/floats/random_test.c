// Random float models. Where the integers determine the floats, brute force gives the answers, and
// both the scaled and the general route must match. Otherwise a planted solution must not be lost.
#include <criterion/criterion.h>

#include "base/random.h"
#include "model/check.h"
#include "model/dump.h"
#include "model/floats/curves.h"
#include "model/floats/scale.h"
#include "portfolio/solve.h"
#include "tests/support/long_run.h"

enum { INPUTS = 3, VALUES = 4, MOST_VARIABLES = 40 };

typedef struct {
    Model model;
    Random random;
    uint32_t inputs; // variables 1 to this are free, and each later one is defined by a constraint
    Number point[MOST_VARIABLES];
} Case;

static double value_of(const Case *own, Operand operand) {
    Number number = own->point[operand_variable(operand)];
    return model_is_float(&own->model, operand) ? number.real : (double)number.integer;
}

static double define(const Case *own, const Constraint *constraint) {
    Argument arguments[MOST_ARGUMENTS];
    model_arguments(&own->model, constraint, arguments);
    const Operand *items = arguments[constraint->kind == KIND_FLOAT_LINEAR_EQ].operands;
    switch (constraint->kind) {
    case KIND_FLOAT_LINEAR_EQ:
        return arguments[0].reals[0] * value_of(own, items[0]) +
               arguments[0].reals[1] * value_of(own, items[1]) - arguments[2].real;
    case KIND_FLOAT_MAXIMUM: return fmax(value_of(own, items[0]), value_of(own, items[1]));
    case KIND_FLOAT_MINIMUM: return fmin(value_of(own, items[0]), value_of(own, items[1]));
    case KIND_FLOAT_DIVIDE:
        return value_of(own, arguments[0].operand) / value_of(own, arguments[1].operand);
    case KIND_FLOAT_ELEMENT:
        return value_of(own, arguments[2].operands[(int)value_of(own, arguments[0].operand) - 1]);
    default: break;
    }
    Curve curve = curve_of(&own->model, constraint);
    if (curve.kind == KIND_FLOAT_FUNCTION && curve.function == FLOAT_ABS)
        return fabs(value_of(own, curve.first));
    return curve_value(curve, value_of(own, curve.first), value_of(own, curve.second));
}

static Operand draw_operand(Case *own) {
    return operand_of(1 + random_below(&own->random, (uint32_t)own->model.variables.count - 1));
}

// Eighths, so that brute force computes exactly.
static double draw_constant(Case *own) {
    return (double)random_between(&own->random, -12, 12) / 8;
}

static void add_definition(Case *own, bool is_smooth) {
    Model *model = &own->model;
    Operand items[VALUES];
    for (size_t i = 0; i < VALUES; i++) items[i] = draw_operand(own);
    Operand result = items[2] = model_new_float(model, -INFINITY, INFINITY);
    Argument last = argument_operand(result);
    uint32_t choice = random_below(&own->random, is_smooth ? 9 : 7);
    if (choice < 3) {
        double weights[] = {draw_constant(own), draw_constant(own), -1};
        model_add(model, KIND_FLOAT_LINEAR_EQ,
                  (Argument[]){argument_reals(weights, 3), argument_operands(items, 3),
                               argument_real(draw_constant(own)), argument_integers(NULL, 0)});
    } else if (choice == 3) {
        model_add(model, KIND_FLOAT_TIMES,
                  (Argument[]){argument_operand(items[0]), argument_operand(items[1]), last});
    } else if (choice == 4) {
        model_add(model, random_percent(&own->random, 50) ? KIND_FLOAT_MAXIMUM : KIND_FLOAT_MINIMUM,
                  (Argument[]){argument_operands(items, 2), last});
    } else if (choice == 5) {
        items[2] = items[0];
        model_add(model, KIND_FLOAT_ELEMENT,
                  (Argument[]){argument_operand(operand_of(1)), argument_integer(1),
                               argument_operands(items, VALUES), last});
    } else {
        static const FloatFunction TOTAL[] = {FLOAT_SIN, FLOAT_COS, FLOAT_ATAN, FLOAT_TANH,
                                              FLOAT_ASINH};
        FloatFunction function = choice == 6 ? FLOAT_ABS : TOTAL[random_below(&own->random, 5)];
        model_add(model, KIND_FLOAT_FUNCTION,
                  (Argument[]){argument_integer(function), argument_operand(items[0]), last});
    }
    own->point[operand_variable(result)].real = define(own, &VEC_LAST(&model->constraints));
}

// It holds at the point, and is often tight there.
static void add_comparison(Case *own) {
    Operand items[] = {draw_operand(own), draw_operand(own)};
    double weights[] = {draw_constant(own), draw_constant(own)};
    static const Kind KINDS[] = {KIND_FLOAT_LINEAR_LE, KIND_FLOAT_LINEAR_LT, KIND_FLOAT_LINEAR_EQ,
                                 KIND_FLOAT_LINEAR_NE};
    Kind kind = KINDS[random_between(&own->random, 0, COUNT_OF(KINDS) - 1)];
    double limit = weights[0] * value_of(own, items[0]) + weights[1] * value_of(own, items[1]);
    if (kind == KIND_FLOAT_LINEAR_LT || kind == KIND_FLOAT_LINEAR_NE) limit += 0.5;
    Operand enforcer = operand_of(own->inputs);
    bool is_enforced = value_of(own, enforcer) > 0 && random_percent(&own->random, 50);
    Reification reification = random_percent(&own->random, 50) ? REIFY_IMPLIED : REIFY_EQUIVALENT;
    model_add_reified(&own->model, kind,
                      (Argument[]){argument_reals(weights, 2), argument_operands(items, 2),
                                   argument_real(limit), argument_integers(NULL, 0)},
                      is_enforced ? reification : REIFY_ALWAYS,
                      is_enforced ? enforcer : OPERAND_TRUE);
}

static void generate(Case *own, uint64_t seed, bool is_continuous) {
    *own = (Case){.random = random_seeded(seed), .inputs = INPUTS + 1, .point = {{1}}};
    Model *model = &own->model;
    model_init(model);
    for (uint32_t i = 1; i <= INPUTS; i++) {
        bool is_float = is_continuous && i > 1;
        VEC_PUSH(&model->outputs, is_float ? model_new_float(model, 1, VALUES)
                                           : model_new_integer(model, 1, VALUES));
        if (is_float) own->point[i].real = (double)random_between(&own->random, 8, 8L * VALUES) / 8;
        if (!is_float) own->point[i].integer = random_between(&own->random, 1, VALUES);
    }
    VEC_PUSH(&model->outputs, model_new_boolean(model));
    own->point[own->inputs].integer = random_percent(&own->random, 70);
    for (int64_t i = random_between(&own->random, 1, 5); i > 0; i--)
        add_definition(own, is_continuous);
    Operand last = operand_of((uint32_t)model->variables.count - 1);
    for (int64_t i = random_between(&own->random, 0, 3); i > 0; i--) add_comparison(own);
    if (seed % 2) VEC_PUSH(&model->strategy.objectives, (Objective){last, seed % 4 == 1});
}

typedef struct {
    const Model *model;
    uint64_t count;
    double cost; // the least
} Findings;

static bool note_solution(void *context, const Number *solution) {
    Findings *findings = context;
    findings->count++;
    if (findings->model->strategy.objectives.count == 0) return true;
    Objective objective = findings->model->strategy.objectives.items[0];
    double value = (double)objective_value(findings->model, objective, solution);
    findings->cost = fmin(findings->cost, objective.maximize ? -value : value);
    return true;
}

static Findings brute_force_floats(Case *own) {
    Findings findings = {&own->model, 0, INFINITY};
    for (int code = 0; code < 2 * VALUES * VALUES * VALUES; code++) {
        int rest = code;
        for (uint32_t i = 1; i <= INPUTS; i++, rest /= VALUES)
            own->point[i].integer = 1 + rest % VALUES;
        own->point[own->inputs].integer = rest;
        for (uint32_t i = own->inputs + 1; i < own->model.variables.count; i++)
            own->point[i].real = define(own, &own->model.constraints.items[i - own->inputs - 1]);
        if (model_check(&own->model, own->point, NULL)) note_solution(&findings, own->point);
    }
    return findings;
}

static SolveStatus solve_case(const Case *own, bool lists_all, bool scales, Findings *findings) {
    *findings = (Findings){&own->model, 0, INFINITY};
    SolveRequest request = {.all_solutions = lists_all,
                            .threads = 1,
                            .settings = settings_default(),
                            .stop = &(Stop){.deadline = clock_seconds() + 20},
                            .on_solution = note_solution,
                            .context = findings};
    request.settings.scale_floats = scales;
    SolveResult result = solve(&own->model, &request);
    VEC_FREE(&result.message);
    return result.status;
}

static void fail(const Case *own, uint64_t seed, SolveStatus status, Findings found,
                 Findings truth) {
    Text text = {0};
    dump_model(&own->model, &text);
    cr_assert_fail("seed %d: status %d, %d solutions and cost %.9g for %d and %.9g\n%s", (int)seed,
                   status, (int)found.count, found.cost, (int)truth.count, truth.cost, text.items);
}

static bool is_no_worse(double cost, double wanted) {
    return cost <= wanted + 2e-6 * fmax(1, fabs(wanted));
}

Test(floats, both_routes_match_brute_force_where_integers_decide) {
    uint64_t scalable = 0;
    for (uint64_t seed = 0; seed < long_run_cases(500); seed++) {
        Case own;
        generate(&own, seed, false);
        ScaledModel scaled;
        bool scales = model_scale(&own.model, &scaled);
        if (scales) scaled_model_free(&scaled);
        scalable += scales;
        Findings truth = brute_force_floats(&own);
        for (int route = 0; route < 2; route++) {
            Findings found;
            SolveStatus status = solve_case(&own, true, route, &found);
            bool is_right = seed % 2
                                ? status == SOLVE_OPTIMAL && is_no_worse(found.cost, truth.cost) &&
                                      is_no_worse(truth.cost, found.cost)
                                : status == SOLVE_ALL_SOLUTIONS && found.count == truth.count;
            if (!is_right) fail(&own, seed, status, found, truth);
        }
        model_free(&own.model);
    }
    cr_assert_gt(scalable, long_run_cases(500) * 9 / 10);
}

Test(floats, a_planted_solution_is_never_denied) {
    uint64_t finished = 0;
    for (uint64_t seed = 0; seed < long_run_cases(400); seed++) {
        Case own;
        generate(&own, seed, true);
        Findings planted = {&own.model, 0, INFINITY};
        note_solution(&planted, own.point);
        Findings found;
        SolveStatus status = solve_case(&own, false, true, &found);
        bool is_wrong = status > SOLVE_OPTIMAL ||
                        (status == SOLVE_OPTIMAL && !is_no_worse(found.cost, planted.cost));
        if (is_wrong) fail(&own, seed, status, found, planted);
        finished += status == (seed % 2 ? SOLVE_OPTIMAL : SOLVE_SATISFIED);
        model_free(&own.model);
    }
    cr_assert_gt(finished, long_run_cases(400) * 95 / 100, "%d finished", (int)finished);
}
