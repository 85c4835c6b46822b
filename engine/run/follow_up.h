#pragma once

#include "engine/run/workshop.h"

// The finished runs that are made from the answer of another. Their plans are left to the caller.
namespace lamina {

/// By `options`, of which it takes all but p and the start. `instance` is that of the parent.
Run searchedOn(const Run& parent, const Instance& instance, Options options, Task task, Deadline& deadline,
               Control& control);

/// One of the parent's levels, counted from 0, without a bound. Throws InputError if there is no such level.
Run unboundedLevel(const Run& parent, std::size_t level, Workshop& shop);
void addBoundOfLevel(Run& level, Workshop& shop);

/// Finds the run's levels if it has none, and turns it into this one of them, counted from 1. It stays as it
/// is if they cannot be found in time. Throws InputError if there is no such level.
void turnToLevel(Run& run, int number, Workshop& shop);

}  // namespace lamina
