// The containers whose calls bound.py bounds. Each has room for CAPACITY entries.
#ifndef SUBJECTS_H
#define SUBJECTS_H

#include "../contenders.h"
#include "pavl.h"

extern const container tree_subject, summed_subject, index_subject, avl_subject, relaxed_subject;

// Sets the policy of the map with the dial, which starts at RELAXED.
void turn_dial(pavl_policy policy);

#endif
