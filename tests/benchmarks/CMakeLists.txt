find_package(benchmark REQUIRED)

add_executable(bench main.cpp user_model.cpp dynamic_model.cpp paper_families.cpp other_families.cpp scaling.cpp fluids.cpp flashes.cpp
  mixtures.cpp gases_and_fit.cpp)
target_link_libraries(bench PRIVATE binodal_fast benchmark::benchmark)

add_executable(bench_O2 main.cpp user_model.cpp dynamic_model.cpp)
target_link_libraries(bench_O2 PRIVATE binodal::binodal benchmark::benchmark)
target_compile_options(bench_O2 PRIVATE -O2)
target_compile_definitions(bench_O2 PRIVATE BINODAL_BENCH_USER_ONLY)

# Scripts compile these themselves; the target is for the linter.
add_library(scripted OBJECT EXCLUDE_FROM_ALL compile_eigen.cpp compile_model.cpp compile_dynamic.cpp peers/probe.cpp)
target_link_libraries(scripted PRIVATE binodal_fast)
