#include "mixtures.hpp"

namespace binodal::examples {

DynamicMixture equation_of(const AnyMixture& mixture) { return dynamic_mixture(mixture); }

}  // namespace binodal::examples
