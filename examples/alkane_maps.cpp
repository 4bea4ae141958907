// alkane_maps [PICTURE]: the maps of methane with the alkanes, by the equations of Dieterici-Carnahan-Starling and of
// Carnahan-Starling-van der Waals, side by side. Neither has a fitted parameter. In experiments the type changes from I
// to V at hexane.
#include <fmt/format.h>

#include <binodal/dynamic_fluid.hpp>
#include <cstdio>
#include <string>

#include "common/map_picture.hpp"

int main(int argc, char** argv) try {
  using namespace binodal;
  examples::Figure figure{
      "Methane with the alkanes: Dieterici-Carnahan-Starling (left) and Carnahan-Starling-van der Waals", {}, 2};
  for (const std::string alkane : {"ethane", "propane", "butane", "pentane", "hexane", "octane"}) {
    for (const char* model : {"dieterici-carnahan-starling", "carnahan-starling-vdw"}) {
      const Columns map = DynamicFluid("methane," + alkane, {.model = model}).global_diagram();
      fmt::print("{:8} {:28} type {:4}", alkane, model, map["type"].word(0));
      for (std::size_t i = 0; i < map.size(); ++i) {
        if (map["kind"].word(i).ends_with("_critical")) fmt::print(" {} at {:.2f} K", map["kind"].word(i), map["T"][i]);
      }
      fmt::print("\n");
      figure.panels.push_back(examples::map_panel(map, alkane));
    }
  }
  examples::draw(figure, argc > 1 ? argv[1] : "alkane_maps.png");
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
