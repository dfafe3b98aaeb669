// The non-linear float constraints of a lowered model, over intervals. Each enclosure allows for
// the error of the C library, which is a few units in the last place.
#ifndef MODEL_FLOATS_CURVES_H
#define MODEL_FLOATS_CURVES_H

#include "model/floats/stairs.h"

// result = f(first, second). A function of one argument has it twice.
typedef struct {
    Kind kind;
    FloatFunction function;
    Operand first, second, result;
    Stairs stairs; // of a FLOAT_ELEMENT
} Curve;

Curve curve_of(const Model *model, const Constraint *constraint);
double curve_value(Curve curve, double first, double second);

// The results for these arguments. Its ends are crossed if there are none.
Interval curve_image(Curve curve, Interval first, Interval second);
// The values of the first argument that can give such a result, or more.
Interval curve_preimage(Curve curve, Interval first, Interval second, Interval result);

// result - slope * first lies within the offsets.
typedef struct {
    double slope;
    Interval offsets;
} Band;

// For a function, stairs, or a power with a fixed exponent. A smooth one's band narrows with the
// square of the argument's width. Returns false if there is none.
bool curve_band(Curve curve, Interval first, Interval second, Band *band);

#endif
