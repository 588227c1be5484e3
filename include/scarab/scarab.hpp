// The whole public interface of scarab.
#pragma once

#include "scarab/audit.hpp"
#include "scarab/base.hpp"
#include "scarab/solve.hpp"
#include "scarab/sweep.hpp"
#include "scarab/system.hpp"
