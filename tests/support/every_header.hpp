// Two files of the test program include this, so a definition that is not inline fails to link.
#pragma once

#include <binodal/binodal.hpp>
#include <binodal/catalog.hpp>
#include <binodal/io.hpp>
#include <binodal/transport.hpp>

#include "../../examples/common/algebra.hpp"
