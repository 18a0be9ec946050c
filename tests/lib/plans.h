// Running the library's plans in tests, and holding them to a matrix in double precision.
#pragma once

#include "check.h"
#include "definitions.h"
#include "signals.h"

#include <complex.h>
#include <offgrid/offgrid.h>

/// Where a plan goes; it is freed at the end of the case.
OffgridPlan** plan_slot(void);

/// The plan last made in a slot, after checking the status with which it was.
OffgridPlan* made(OffgridStatus status);

/// PLAN(dft, 8) is offgrid_plan_dft() of size 8.
#define PLAN(kind, ...) made(offgrid_plan_##kind(plan_slot(), __VA_ARGS__))

/// The result, in the test arena. Each also checks that running in place gives the very same.
float* forward(OffgridPlan* plan, const float* in);
float* inverse(OffgridPlan* plan, const float* in);

/// What input value k adds to output value r. `p` are the numbers that the transform depends on.
typedef double complex Element(const double* p, uint32_t r, uint32_t k);

typedef enum { REAL = 1, COMPLEX = 2 } Field;

/// How far the plan is from the matrix on a random input, in dB. A real output is the sum's real part.
double matrix_error_db(OffgridPlan* plan, Field in, Field out, Element* element, const double* p);

/// How far forward and back is from a random input, in dB.
double round_trip_db(OffgridPlan* plan);

/// exp(-2 pi i turns).
double complex turned(double turns);

/// The table of the sixteen, typed afresh so that the library's own is checked.
typedef struct {
  double sine, u, v, excess;
} Form;

extern const Form FORMS[16];
