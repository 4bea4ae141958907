// What most tests include, precompiled once.
#pragma once

#include <binodal/binodal.hpp>
#include <binodal/catalog.hpp>
#include <binodal/dynamic_fluid.hpp>
#include <binodal/fit/built_in.hpp>
#include <binodal/mixture.hpp>
#include <functional>
#include <random>

#include "check.hpp"
