#pragma once

// The sequence engine: repetition in strings and trees of integer symbols. It needs only the standard library.
//
// Functions keep no reference to their arguments and may be called from several threads at once; an object is for one
// thread at a time. Positions count from 0 and ends are exclusive. Failures throw repeats::Error or std::bad_alloc.

#include <refrain/repeats/approximate.hpp>
#include <refrain/repeats/error.hpp>
#include <refrain/repeats/labeller.hpp>
#include <refrain/repeats/minimum.hpp>
#include <refrain/repeats/repeat_cost.hpp>
#include <refrain/repeats/rrs.hpp>
#include <refrain/repeats/rrt.hpp>
#include <refrain/repeats/runs.hpp>
#include <refrain/repeats/symbol.hpp>
#include <refrain/repeats/weighted.hpp>
