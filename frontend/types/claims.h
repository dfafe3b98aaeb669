// A claim is a solution that is to be tested. Its values go to the variables that have none. Where
// the model defines a variable, and for _objective, they become constraints, so that a claim can
// overrule neither a definition nor the data. Where a name may be assigned several times, all
// assignments but the first become constraints in the same way.
#ifndef FRONTEND_TYPES_CLAIMS_H
#define FRONTEND_TYPES_CLAIMS_H

#include "frontend/types/checker.h"

// Whether the assignment is a claim about something that the model settles by itself.
bool is_claim_about_a_definition(Checker *checker, const Item *item);
// Adds the constraint for such a claim, or for an assignment to a name that has a value already.
// Does nothing for the assignment that gives a name its value.
void check_further_assignment(Checker *checker, const Item *item);
// Once the output variables are chosen.
void report_unclaimed_variables(const Checker *checker);

#endif
