find_package(fmt REQUIRED)
find_package(CLI11 REQUIRED)

add_library(binodal_examples STATIC
  common/phase_solvers.cpp common/array_solvers.cpp common/parameters.cpp common/plot.cpp)
target_link_libraries(binodal_examples PUBLIC binodal_quick fmt::fmt)

add_executable(binodal_cli
  cli/answer.cpp cli/arguments.cpp cli/curves.cpp cli/deviations.cpp cli/gas.cpp cli/list.cpp cli/main.cpp
  cli/phases.cpp cli/report.cpp cli/state.cpp cli/subject.cpp)
target_link_libraries(binodal_cli PRIVATE binodal_examples CLI11::CLI11)
set_target_properties(binodal_cli PROPERTIES OUTPUT_NAME binodal UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
set_source_files_properties(cli/arguments.cpp PROPERTIES
  COMPILE_DEFINITIONS BINODAL_VERSION="${PROJECT_VERSION}" COMPILE_OPTIONS -O0)
if(BINODAL_INSTALL)
  install(TARGETS binodal_cli)
endif()

set(papers shokouhi_parsafar_2007 mendez_2015 sadus_2002 kermanpour_2004 parsafar_2006)
add_library(binodal_papers STATIC papers/sheet.cpp papers/shokouhi_parsafar_properties.cpp)
target_link_libraries(binodal_papers PUBLIC binodal_examples)
set_target_properties(binodal_papers PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
add_custom_target(papers)
foreach(paper IN LISTS papers)
  target_sources(binodal_papers PRIVATE papers/${paper}.cpp)
  add_executable(${paper} papers/main.cpp)
  target_compile_definitions(${paper} PRIVATE BINODAL_PAPER=${paper})
  target_link_libraries(${paper} PRIVATE binodal_papers)
  add_custom_command(TARGET papers POST_BUILD COMMAND ${paper} ${PROJECT_BINARY_DIR}/figures)
endforeach()

foreach(program IN ITEMS refit accuracy)
  add_executable(${program} EXCLUDE_FROM_ALL ${program}.cpp)
  target_link_libraries(${program} PRIVATE binodal_examples)
endforeach()

add_executable(demo demo.cpp)
target_link_libraries(demo PRIVATE binodal_fast)
add_executable(own_model own_model.cpp)
target_link_libraries(own_model PRIVATE binodal_quick)
