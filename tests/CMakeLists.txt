find_package(Catch2 REQUIRED)
find_package(fmt REQUIRED)
include(Catch)
set(BINODAL_OUTSIDE_FOLDER ${PROJECT_SOURCE_DIR}/../shared/outside CACHE PATH
  "Files that others wrote (webbook/, coolprop/, measured/); tests of them are skipped without it")

add_library(binodal_catch INTERFACE)
target_link_libraries(binodal_catch INTERFACE Catch2::Catch2WithMain)
target_compile_definitions(binodal_catch INTERFACE CATCH_CONFIG_FAST_COMPILE
  BINODAL_TEST_FOLDER="${CMAKE_CURRENT_SOURCE_DIR}" BINODAL_OUTSIDE_FOLDER="${BINODAL_OUTSIDE_FOLDER}"
  BINODAL_SCRATCH_FOLDER="${CMAKE_CURRENT_BINARY_DIR}/scratch" BINODAL_COMMAND="$<TARGET_FILE:binodal_cli>")

# Every test case of these files becomes a test. They compile together, since they parse the same headers.
function(add_test_program name)
  add_library(${name}_objects OBJECT ${ARGN})
  set_target_properties(${name}_objects PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  target_link_libraries(${name}_objects PUBLIC binodal_catch)
  add_executable(${name})
  target_link_libraries(${name} PRIVATE binodal_catch)
  catch_discover_tests(${name} PROPERTIES SKIP_REGULAR_EXPRESSION "binodal test skipped" LABELS ${name})
endfunction()

# A file named *_inlined_test.cpp compiles models or solvers of its own, optimised and on the widest lanes.
file(GLOB inlined CONFIGURE_DEPENDS */*_inlined_test.cpp)
add_test_program(inlined_tests ${inlined})
target_link_libraries(inlined_tests_objects PUBLIC binodal_examples)
target_compile_options(inlined_tests_objects PRIVATE ${BINODAL_FLAGS} -march=native)
target_link_libraries(inlined_tests PRIVATE inlined_tests_objects)

# The others call the solvers and the built-in models where the command does, in the optimised libraries. Those stand
# first, so that of an inline function that both have, the linker takes the optimised copy.
file(GLOB sources CONFIGURE_DEPENDS */*_test.cpp ${PROJECT_SOURCE_DIR}/examples/papers/*.cpp)
list(FILTER sources EXCLUDE REGEX "(_inlined_test|/main)\\.cpp$")
add_test_program(library_tests ${sources})
target_link_libraries(library_tests_objects PUBLIC binodal_examples)
target_compile_options(library_tests_objects PRIVATE ${BINODAL_GLUE_FLAGS})
target_sources(library_tests PRIVATE
  $<TARGET_OBJECTS:binodal_compiled> $<TARGET_OBJECTS:binodal_examples> $<TARGET_OBJECTS:library_tests_objects>)
target_link_libraries(library_tests PRIVATE binodal_project fmt::fmt)
add_dependencies(library_tests binodal_cli)

add_executable(soak soak/main.cpp soak/soak.cpp soak/loops.cpp soak/lanes.cpp soak/cubic_mixtures.cpp
  soak/mixture_draws.cpp soak/mixtures.cpp)
set_target_properties(soak PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 4)
target_link_libraries(soak PRIVATE binodal_examples)
target_compile_options(soak PRIVATE ${BINODAL_FLAGS})

add_subdirectory(builds)

add_custom_target(test_programs DEPENDS inlined_tests library_tests)
