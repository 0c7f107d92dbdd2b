// It needs builtins for floating point, which nothing else in the image uses.
#include "pavl.h"

int main(void) {
    double rotations;
    return (int)pavl_model_rotations(0, &rotations);
}
