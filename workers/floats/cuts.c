// Where to cut a box of floats in two.
#include "workers/floats/bisection.h"

static const double THINNEST = 1e-13;
static const double LEAST_MISS = 1e-12;

static bool can_cut(const Model *model, Operand operand, const Interval *box, double precision) {
    Interval bounds = box_interval(box, operand);
    double middle = interval_middle(bounds);
    return model_is_float(model, operand) && bounds.upper - bounds.lower > precision &&
           interval_relative_width(bounds) > THINNEST && middle > bounds.lower &&
           middle < bounds.upper;
}

// The lowest comes first.
static double rank_of(VariableChoice choice, Interval bounds) {
    switch (choice) {
    case CHOOSE_FIRST_FAIL: return bounds.upper - bounds.lower;
    case CHOOSE_ANTI_FIRST_FAIL: return bounds.lower - bounds.upper;
    case CHOOSE_SMALLEST: return bounds.lower;
    case CHOOSE_LARGEST: return -bounds.upper;
    case CHOOSE_SMALLEST_LARGEST: return bounds.upper;
    case CHOOSE_LARGEST_SMALLEST: return -bounds.lower;
    default: return 0;
    }
}

// A half that has no end comes second, since the search would never return from it.
static Cut cut_in_middle(uint32_t variable, const Interval *box, bool prefers_upper) {
    Interval bounds = box[variable];
    if (isinf(bounds.lower) != isinf(bounds.upper)) prefers_upper = isinf(bounds.lower);
    return (Cut){variable, interval_middle(bounds), prefers_upper};
}

Cut choose_annotated_cut(const Model *model, const SearchNode *node, const Interval *box) {
    uint32_t best = 0;
    for (uint32_t i = 0; i < node->operand_count && node->kind == SEARCH_VARIABLES; i++) {
        uint32_t variable = operand_variable(node->operands[i]);
        if (!can_cut(model, node->operands[i], box, node->precision)) continue;
        if (best == 0 || rank_of(node->variable_choice, box[variable]) <
                             rank_of(node->variable_choice, box[best]))
            best = variable;
    }
    ValueChoice choice = node->value_choice;
    if (best != 0)
        return cut_in_middle(best, box, choice == TRY_REVERSE_SPLIT || choice == TRY_MAX);
    Cut cut = {0};
    for (uint32_t i = 0; i < node->child_count && cut.variable == 0; i++)
        cut = choose_annotated_cut(model, &node->children[i], box);
    return cut;
}

static double value_at(const double *point, Operand operand) {
    double value = point[operand_variable(operand)];
    return operand_is_negated(operand) ? 1 - value : value;
}

double curve_miss(Curve curve, const double *point) {
    double value = curve_value(curve, value_at(point, curve.first), value_at(point, curve.second));
    double miss = fabs(value - value_at(point, curve.result)) / fmax(1, fabs(value));
    return isnan(miss) ? 1 : miss;
}

Cut choose_free_cut(const RealLp *lp, const Interval *box) {
    uint32_t best = 0;
    double best_score = 0;
    for (const Curve *curve = lp->curves.items; curve < lp->curves.items + lp->curves.count;
         curve++) {
        double miss = lp->has_point ? fmax(LEAST_MISS, curve_miss(*curve, lp->point.items)) : 1;
        Operand arguments[] = {curve->first, curve->second};
        for (size_t i = 0; i < COUNT_OF(arguments); i++) {
            if (!can_cut(lp->model, arguments[i], box, 0)) continue;
            double score = miss * fmin(4, interval_relative_width(box_interval(box, arguments[i])));
            if (score > best_score) best = operand_variable(arguments[i]);
            best_score = fmax(best_score, score);
        }
    }
    if (best == 0) return (Cut){0};
    return cut_in_middle(best, box,
                         lp->has_point && lp->point.items[best] > interval_middle(box[best]));
}
