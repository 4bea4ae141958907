find_package(Catch2 REQUIRED)
find_package(fmt REQUIRED)
include(Catch)
set(BINODAL_OUTSIDE_FOLDER ${PROJECT_SOURCE_DIR}/../shared/outside CACHE PATH
  "Files that others wrote (webbook/, coolprop/, measured/); tests of them are skipped without it")

# The tests call the compiled library as a shared one that binds its own functions. So whatever a test program has
# compiled for itself, and in whatever order it is linked, the library runs the code that the command runs.
add_library(binodal_shared SHARED $<TARGET_OBJECTS:binodal_compiled> $<TARGET_OBJECTS:binodal_runtime>)
set_target_properties(binodal_shared PROPERTIES LINKER_LANGUAGE CXX)
target_link_libraries(binodal_shared PUBLIC binodal_project)
target_compile_definitions(binodal_shared INTERFACE BINODAL_SEPARATE_COMPILATION BINODAL_SEPARATE_RUNTIME)
target_link_options(binodal_shared PRIVATE $<$<PLATFORM_ID:Linux>:LINKER:-Bsymbolic-functions>)

add_library(binodal_catch INTERFACE)
target_link_libraries(binodal_catch INTERFACE binodal_shared fmt::fmt)
if(Catch2_VERSION VERSION_LESS 3 AND CMAKE_CXX_FLAGS MATCHES "-stdlib=libc\\+\\+")
  # The system's Catch2 was compiled for the other standard library.
  file(CONFIGURE OUTPUT catch_main.cpp CONTENT "#define CATCH_CONFIG_MAIN\n#include <catch2/catch.hpp>\n")
  add_library(catch_main STATIC ${CMAKE_CURRENT_BINARY_DIR}/catch_main.cpp)
  target_link_libraries(catch_main PUBLIC Catch2::Catch2)
  target_link_libraries(binodal_catch INTERFACE catch_main)
else()
  target_link_libraries(binodal_catch INTERFACE Catch2::Catch2WithMain)
endif()
target_compile_definitions(binodal_catch INTERFACE CATCH_CONFIG_FAST_COMPILE
  BINODAL_TEST_FOLDER="${CMAKE_CURRENT_SOURCE_DIR}" BINODAL_OUTSIDE_FOLDER="${BINODAL_OUTSIDE_FOLDER}"
  BINODAL_SCRATCH_FOLDER="${CMAKE_CURRENT_BINARY_DIR}/scratch" BINODAL_COMMAND="$<TARGET_FILE:binodal_cli>")

# Every test case of these files becomes a test, with the program's name as its label. All programs of a kind have the
# same flags, and share the precompiled headers of the first.
function(add_test_program name kind flags)
  add_executable(${name} ${ARGN})
  set_target_properties(${name} PROPERTIES
    UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0 RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
  target_link_libraries(${name} PRIVATE binodal_catch)
  target_compile_options(${name} PRIVATE ${flags})
  catch_discover_tests(${name} PROPERTIES SKIP_REGULAR_EXPRESSION "binodal test skipped" LABELS ${name})
  add_dependencies(${kind}_programs ${name})
  if(BINODAL_LINT)
    return()
  endif()
  if(NOT TARGET ${kind}_headers)
    file(CONFIGURE OUTPUT ${kind}_headers.cpp CONTENT "")
    add_library(${kind}_headers OBJECT ${CMAKE_CURRENT_BINARY_DIR}/${kind}_headers.cpp)
    target_link_libraries(${kind}_headers PRIVATE binodal_catch)
    target_compile_options(${kind}_headers PRIVATE ${flags})
    target_precompile_headers(${kind}_headers PRIVATE support/precompiled.hpp)
  endif()
  target_precompile_headers(${name} REUSE_FROM ${kind}_headers)
endfunction()

# A precompiled header loses the pragma that silences g++ 12 about its own AVX-512 intrinsics.
set(inlined_flags ${BINODAL_FLAGS} -march=native $<$<CXX_COMPILER_ID:GNU>:-Wno-uninitialized>)
add_custom_target(inlined_programs)
add_custom_target(glue_programs)
add_custom_target(test_programs DEPENDS inlined_programs glue_programs)
file(GLOB inlined CONFIGURE_DEPENDS */*_inlined_test.cpp)
file(GLOB glue CONFIGURE_DEPENDS */*_test.cpp)
list(REMOVE_ITEM glue ${inlined})
file(GLOB papers CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/examples/papers/*.cpp)
list(FILTER papers EXCLUDE REGEX "/main\\.cpp$")

if(BINODAL_LINT)
  # The linter then reads the headers once for each kind.
  add_test_program(all_inlined inlined "${inlined_flags}" ${inlined})
  add_test_program(all_tests glue "${BINODAL_GLUE_FLAGS}" ${glue} ${papers})
  target_link_libraries(all_tests PRIVATE binodal::c)
else()
  # A file named *_inlined_test.cpp compiles models or solvers of its own, optimised and on the widest lanes. It is a
  # program by itself, such as batch_batch_inlined.
  foreach(source IN LISTS inlined)
    string(REGEX REPLACE ".*/([^/]+)/([^/]+)_test\\.cpp$" "\\1_\\2" name ${source})
    add_test_program(${name} inlined "${inlined_flags}" ${source})
  endforeach()

  # The others only call the library. Those of one folder make one program, such as io_tests.
  list(TRANSFORM glue REPLACE ".*/([^/]+)/[^/]+$" "\\1" OUTPUT_VARIABLE folders)
  list(REMOVE_DUPLICATES folders)
  foreach(folder IN LISTS folders)
    set(sources ${glue})
    list(FILTER sources INCLUDE REGEX "/${folder}/[^/]+$")
    add_test_program(${folder}_tests glue "${BINODAL_GLUE_FLAGS}" ${sources})
  endforeach()
  target_sources(papers_tests PRIVATE ${papers} ${PROJECT_SOURCE_DIR}/examples/common/band.cpp
    ${PROJECT_SOURCE_DIR}/examples/common/plot.cpp)
  add_dependencies(cli_tests binodal_cli)
  target_link_libraries(c_tests PRIVATE binodal::c)
endif()

add_executable(soak soak/main.cpp soak/soak.cpp soak/loops.cpp soak/lanes.cpp soak/cubic_mixtures.cpp
  soak/mixture_draws.cpp soak/mixtures.cpp soak/transport.cpp)
set_target_properties(soak PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 4)
target_link_libraries(soak PRIVATE binodal_shared fmt::fmt)
target_compile_options(soak PRIVATE ${BINODAL_FLAGS})

add_subdirectory(builds)
