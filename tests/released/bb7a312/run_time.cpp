#include <binodal/catalog.hpp>
#include <binodal/dynamic.hpp>
#include <cstdio>
#include <vector>

int main() {
  using namespace binodal;
  const std::vector<DynamicModel> models{model_for<PengRobinson>("methane"), model_for<PcSaft>("methane")};
  for (const DynamicModel& model : models) std::printf("%.1f K\n", critical_point(model).T);
}
