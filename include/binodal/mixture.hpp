// Mixtures: the concept, the built-in models and the solvers. It needs Eigen.
#pragma once

#include "binodal/core/implicit_root.hpp"
#include "binodal/mixtures/fixed_composition.hpp"
#include "binodal/mixtures/models/cpa.hpp"
#include "binodal/mixtures/models/cubic.hpp"
#include "binodal/mixtures/models/dieterici_family.hpp"
#include "binodal/mixtures/models/gerg2008.hpp"
#include "binodal/mixtures/models/guevara.hpp"
#include "binodal/mixtures/models/pc_saft.hpp"
#include "binodal/mixtures/solvers/binary_diagram.hpp"
#include "binodal/mixtures/solvers/boundary.hpp"
#include "binodal/mixtures/solvers/caloric.hpp"
#include "binodal/mixtures/solvers/critical.hpp"
#include "binodal/mixtures/solvers/envelope.hpp"
#include "binodal/mixtures/solvers/flash.hpp"
#include "binodal/mixtures/solvers/properties.hpp"
