#include "../support/check.hpp"
