find_package(benchmark REQUIRED)

add_executable(bench main.cpp user_model.cpp dynamic_model.cpp paper_families.cpp other_families.cpp scaling.cpp fluids.cpp flashes.cpp
  runtime.cpp mixtures.cpp gases_and_fit.cpp)
target_link_libraries(bench PRIVATE binodal_fast benchmark::benchmark)
# For the linter, which then reads the headers once.
set_target_properties(bench PROPERTIES UNITY_BUILD "${BINODAL_LINT}" UNITY_BUILD_BATCH_SIZE 0)

add_executable(bench_O2 main.cpp user_model.cpp dynamic_model.cpp)
target_link_libraries(bench_O2 PRIVATE binodal::binodal benchmark::benchmark)
target_compile_options(bench_O2 PRIVATE -O2)
target_compile_definitions(bench_O2 PRIVATE BINODAL_BENCH_USER_ONLY)
set_target_properties(bench_O2 PROPERTIES EXPORT_COMPILE_COMMANDS OFF)

add_executable(python_twin EXCLUDE_FROM_ALL python_twin.cpp)
target_link_libraries(python_twin PRIVATE binodal_fast)

# Scripts compile these themselves; the target is for the linter.
add_library(scripted OBJECT EXCLUDE_FROM_ALL compile_eigen.cpp compile_model.cpp compile_dynamic.cpp peers/probe.cpp)
target_link_libraries(scripted PRIVATE binodal_fast)
