find_package(Catch2 REQUIRED)
set(BINODAL_OUTSIDE_FOLDER ${PROJECT_SOURCE_DIR}/../shared/outside CACHE PATH
  "Files that others wrote (webbook/, coolprop/, measured/); tests of them are skipped without it")

add_library(binodal_catch INTERFACE)
target_link_libraries(binodal_catch INTERFACE Catch2::Catch2WithMain)
target_compile_definitions(binodal_catch INTERFACE
  BINODAL_TEST_FOLDER="${CMAKE_CURRENT_SOURCE_DIR}" BINODAL_OUTSIDE_FOLDER="${BINODAL_OUTSIDE_FOLDER}"
  BINODAL_SCRATCH_FOLDER="${CMAKE_CURRENT_BINARY_DIR}/scratch" BINODAL_COMMAND="$<TARGET_FILE:binodal_cli>")

# The files of one folder compile together, since they instantiate the same templates.
add_executable(binodal_tests)
foreach(folder IN ITEMS solvers models data_files programs)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  target_sources(binodal_tests PRIVATE ${sources})
  set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${folder})
endforeach()
set_target_properties(binodal_tests PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
target_link_libraries(binodal_tests PRIVATE binodal_papers binodal_catch)
add_dependencies(binodal_tests binodal_cli)
foreach(tag IN ITEMS edges papers fit potentials properties command reference solvers precision models fluids files)
  add_test(NAME ${tag} COMMAND binodal_tests "[${tag}]")
endforeach()

add_executable(binodal_fast_tests fast/fast_path_test.cpp)
target_link_libraries(binodal_fast_tests PRIVATE binodal_fast binodal_catch)
add_test(NAME fast COMMAND binodal_fast_tests)

add_executable(soak soak/main.cpp soak/soak.cpp)
target_link_libraries(soak PRIVATE binodal_examples)
set(BINODAL_RANDOM_CASES 2160 CACHE STRING "How many cases of the soak the tests run")
add_test(NAME random_cases COMMAND soak ${BINODAL_RANDOM_CASES})

file(GLOB pages CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/README.md ${PROJECT_SOURCE_DIR}/docs/*.md)
add_custom_command(OUTPUT docs_examples.cpp docs_output.txt DEPENDS docs/extract.awk ${pages} VERBATIM
  COMMAND awk -v program=docs_examples.cpp -v output=docs_output.txt -f ${CMAKE_CURRENT_SOURCE_DIR}/docs/extract.awk ${pages})
add_executable(docs_examples ${CMAKE_CURRENT_BINARY_DIR}/docs_examples.cpp)
target_link_libraries(docs_examples PRIVATE binodal_examples)
target_compile_options(docs_examples PRIVATE -include ${PROJECT_SOURCE_DIR}/examples/common/algebra.hpp)
set_source_files_properties(${CMAKE_CURRENT_BINARY_DIR}/docs_examples.cpp PROPERTIES COMPILE_OPTIONS -O0)
add_test(NAME docs COMMAND sh -c "ln -sfn \"$1\" data && \"$0\" | diff docs_output.txt -"
  $<TARGET_FILE:docs_examples> ${PROJECT_SOURCE_DIR}/data)

if(BINODAL_INSTALL)
  add_test(NAME package COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/package/check.sh
    ${CMAKE_COMMAND} ${CMAKE_CXX_COMPILER} ${PROJECT_BINARY_DIR} ${BINODAL_BOOST_INCLUDE_DIR})
  set_tests_properties(package PROPERTIES LABELS build)
endif()

add_custom_target(test_programs DEPENDS binodal_tests binodal_fast_tests soak docs_examples)
