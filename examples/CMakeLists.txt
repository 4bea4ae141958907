find_package(fmt REQUIRED)
find_package(CLI11 REQUIRED)

add_library(binodal_examples STATIC common/band.cpp common/map_picture.cpp common/plot.cpp)
target_link_libraries(binodal_examples PUBLIC binodal_project binodal::compiled fmt::fmt)
target_compile_options(binodal_examples PRIVATE ${BINODAL_GLUE_FLAGS})
set_target_properties(binodal_examples PROPERTIES UNITY_BUILD ON)

add_executable(binodal_cli
  cli/answer.cpp cli/arguments.cpp cli/boundaries.cpp cli/chart.cpp cli/curves.cpp cli/data.cpp cli/deviations.cpp
  cli/diagram.cpp cli/files.cpp cli/fluids.cpp cli/gas.cpp cli/list.cpp cli/log.cpp cli/main.cpp cli/maps.cpp
  cli/messages.cpp cli/phases.cpp cli/report.cpp cli/saturation.cpp cli/state.cpp cli/state_columns.cpp
  cli/transport.cpp)
target_link_libraries(binodal_cli PRIVATE binodal_examples binodal::runtime CLI11::CLI11)
# The command only parses and prints, which gains little from more than -O1.
target_compile_options(binodal_cli PRIVATE ${BINODAL_FLAGS} -O1)
set_target_properties(binodal_cli PROPERTIES OUTPUT_NAME binodal UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
set_source_files_properties(cli/arguments.cpp PROPERTIES
  COMPILE_DEFINITIONS BINODAL_VERSION="${PROJECT_VERSION}" COMPILE_OPTIONS "${BINODAL_GLUE_FLAGS}")
# But for the rows of a long list.
set_source_files_properties(cli/report.cpp PROPERTIES COMPILE_OPTIONS "${BINODAL_FLAGS}")
if(BINODAL_INSTALL)
  install(TARGETS binodal_cli)
endif()

set(papers shokouhi_parsafar_2007 mendez_2015 sadus_2002 kermanpour_2004 parsafar_2006)
add_library(binodal_papers STATIC papers/sheet.cpp papers/shokouhi_parsafar_properties.cpp)
target_link_libraries(binodal_papers PUBLIC binodal_examples binodal::runtime)
target_compile_options(binodal_papers PRIVATE ${BINODAL_GLUE_FLAGS})
set_target_properties(binodal_papers PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
add_custom_target(papers)
foreach(paper IN LISTS papers)
  target_sources(binodal_papers PRIVATE papers/${paper}.cpp)
  add_executable(${paper} papers/main.cpp)
  target_compile_definitions(${paper} PRIVATE BINODAL_PAPER=${paper})
  target_link_libraries(${paper} PRIVATE binodal_papers)
  add_custom_command(TARGET papers POST_BUILD COMMAND ${paper} ${PROJECT_BINARY_DIR}/figures)
endforeach()

foreach(program IN ITEMS refit accuracy alkane_maps saft_vr_mie)
  add_executable(${program} EXCLUDE_FROM_ALL ${program}.cpp)
  target_link_libraries(${program} PRIVATE binodal_examples binodal::runtime)
endforeach()

add_executable(shock_tube shock_tube.cpp)
target_link_libraries(shock_tube PRIVATE binodal_examples)
target_compile_options(shock_tube PRIVATE ${BINODAL_FLAGS} -march=native)
find_package(MPI QUIET COMPONENTS CXX)
if(MPI_CXX_FOUND)
  target_link_libraries(shock_tube PRIVATE MPI::MPI_CXX)
  target_compile_definitions(shock_tube PRIVATE WITH_MPI OMPI_SKIP_MPICXX)
endif()

add_executable(demo demo/million.cpp demo/main.cpp)
target_link_libraries(demo PRIVATE binodal_project)
target_compile_options(demo PRIVATE ${BINODAL_FLAGS} -march=native)
set_target_properties(demo PROPERTIES UNITY_BUILD ON)
add_executable(own_model own_model.cpp)
target_link_libraries(own_model PRIVATE binodal_project)
