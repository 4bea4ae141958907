// A borrowed function of one number. An algorithm that takes one is compiled once, not once for every caller.
#pragma once

#include <concepts>

namespace binodal::detail {

template <class Real, class Result = Real>
class FunctionView {
 public:
  template <class Function>
    requires(!std::same_as<Function, FunctionView>)
  FunctionView(const Function& function)
      : function_(&function),
        call_([](const void* target, const Real& x) -> Result { return (*static_cast<const Function*>(target))(x); }) {}

  Result operator()(const Real& x) const { return call_(function_, x); }

 private:
  const void* function_;
  Result (*call_)(const void*, const Real&);
};

}  // namespace binodal::detail
