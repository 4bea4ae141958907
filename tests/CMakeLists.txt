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
add_test(NAME random_cases COMMAND soak 2160)
