#pragma once

// The engine as a library: read a network, fit or choose its evidence, solve, ask, compare and save. These
// headers and the ones they include are installed, and later versions keep what they declare.
#include "engine/analysis/comparison.h"
#include "engine/fit.h"
#include "engine/io/read.h"
#include "engine/io/save.h"
#include "engine/model/errors.h"
#include "engine/model/evidence.h"
#include "engine/run.h"
#include "engine/solve.h"
