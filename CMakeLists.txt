cmake_minimum_required(VERSION 3.21)
project(binodal VERSION 0.3.0 DESCRIPTION "The whole fluid from one equation of state" LANGUAGES CXX)

option(BINODAL_BUILD_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(BINODAL_BUILD_EXAMPLES "Build the examples and the command" ${PROJECT_IS_TOP_LEVEL})
option(BINODAL_BUILD_BENCHMARKS "Build the benchmarks" OFF)
option(BINODAL_BUILD_FUZZERS "Build the libFuzzer targets, which need clang++" OFF)
option(BINODAL_BUILD_PYTHON "Build the Python package, for the interpreter in Python_EXECUTABLE" OFF)
option(BINODAL_INSTALL "Install the headers and the CMake package" ${PROJECT_IS_TOP_LEVEL})

include(GNUInstallDirs)

add_library(binodal INTERFACE)
add_library(binodal::binodal ALIAS binodal)
target_compile_features(binodal INTERFACE cxx_std_20)
target_include_directories(binodal INTERFACE
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)

# The source has UTF-8 in its texts, and some files have more sections than MSVC's default allows.
target_compile_options(binodal INTERFACE $<$<COMPILE_LANG_AND_ID:CXX,MSVC>:/utf-8 /bigobj /Zc:preprocessor>)

# The installed package runs the same search, on the machine that uses it. It lists in binodal_missing what it lacks.
set(find_dependencies [=[
find_package(Threads QUIET)
find_package(Eigen3 QUIET NO_MODULE)
find_path(BINODAL_BOOST_INCLUDE_DIR boost/math/tools/minima.hpp HINTS ${Boost_INCLUDE_DIRS})
find_path(BINODAL_PROPERTY_TREE_INCLUDE_DIR boost/property_tree/detail/rapidxml.hpp HINTS ${BINODAL_BOOST_INCLUDE_DIR})
find_path(BINODAL_XSIMD_INCLUDE_DIR xsimd/xsimd.hpp)
find_path(BINODAL_JSON_INCLUDE_DIR nlohmann/json.hpp)
set(binodal_missing "")
if(NOT TARGET Threads::Threads)
  list(APPEND binodal_missing "a library of threads")
endif()
if(NOT TARGET Eigen3::Eigen)
  list(APPEND binodal_missing "Eigen (set Eigen3_DIR)")
endif()
if(NOT BINODAL_BOOST_INCLUDE_DIR)
  list(APPEND binodal_missing "Boost.Math (set BINODAL_BOOST_INCLUDE_DIR)")
endif()
# Only the readers of files need these, and with them DynamicFluid.
set(binodal_missing_for_runtime "")
if(NOT BINODAL_PROPERTY_TREE_INCLUDE_DIR)
  list(APPEND binodal_missing_for_runtime "Boost.PropertyTree (set BINODAL_PROPERTY_TREE_INCLUDE_DIR)")
endif()
if(NOT BINODAL_JSON_INCLUDE_DIR)
  list(APPEND binodal_missing_for_runtime "nlohmann-json (set BINODAL_JSON_INCLUDE_DIR)")
endif()
if(NOT binodal_missing AND NOT TARGET binodal::dependencies)
  add_library(binodal::dependencies INTERFACE IMPORTED GLOBAL)
  target_link_libraries(binodal::dependencies INTERFACE Threads::Threads Eigen3::Eigen)
  foreach(folder IN ITEMS ${BINODAL_BOOST_INCLUDE_DIR} ${BINODAL_PROPERTY_TREE_INCLUDE_DIR}
      ${BINODAL_XSIMD_INCLUDE_DIR} ${BINODAL_JSON_INCLUDE_DIR})
    if(folder)
      target_include_directories(binodal::dependencies INTERFACE ${folder})
    endif()
  endforeach()
endif()
]=])
if(SKBUILD AND BINODAL_BUILD_PYTHON)
  include(bindings/python/headers.cmake)
endif()
cmake_language(EVAL CODE "${find_dependencies}")
if(BINODAL_BUILD_EXAMPLES OR BINODAL_BUILD_TESTS OR BINODAL_BUILD_PYTHON)
  list(APPEND binodal_missing ${binodal_missing_for_runtime})
endif()
if(binodal_missing)
  list(JOIN binodal_missing ", " binodal_missing)
  message(FATAL_ERROR "binodal needs ${binodal_missing}")
endif()
target_link_libraries(binodal INTERFACE binodal::dependencies)

# The project that uses binodal::compiled or binodal::runtime builds it, with its own compiler and flags, so nothing binary
# is installed. Its Eigen gets a namespace of its own, since Eigen's types change with -march and that project may use it
# too. Its matrices are small, and Eigen's SIMD code would only take time to compile.
set(define_compiled [=[
if(NOT TARGET binodal::compiled)
  # The definitions that <binodal/src.hpp> and <binodal/runtime/src.hpp> list, in files that build side by side.
  function(binodal_compile_part target name)
    list(TRANSFORM ARGN REPLACE "(.+)" "#include <binodal/\\1_definition.hpp>\n" OUTPUT_VARIABLE lines)
    string(JOIN "" text ${lines})
    file(CONFIGURE OUTPUT ${CMAKE_CURRENT_BINARY_DIR}/binodal_src_${name}.cpp CONTENT "${text}")
    target_sources(${target} PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/binodal_src_${name}.cpp)
  endfunction()
  function(binodal_add_compiled name macro base)
    add_library(binodal_${name} STATIC EXCLUDE_FROM_ALL)
    add_library(binodal::${name} ALIAS binodal_${name})
    target_link_libraries(binodal_${name} PUBLIC ${base})
    target_compile_definitions(binodal_${name} PUBLIC ${macro} PRIVATE Eigen=binodal_eigen EIGEN_DONT_VECTORIZE)
    set_target_properties(binodal_${name} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  endfunction()

  binodal_add_compiled(compiled BINODAL_SEPARATE_COMPILATION binodal::binodal)
  binodal_compile_part(binodal_compiled pure fit/detail/compiled)
  binodal_compile_part(binodal_compiled flashes
    mixtures/solvers/detail/flash mixtures/solvers/detail/caloric mixtures/solvers/detail/phase_properties
    mixtures/solvers/detail/quality_lines)
  binodal_compile_part(binodal_compiled blends mixtures/solvers/detail/blend)
  binodal_compile_part(binodal_compiled boundaries mixtures/solvers/detail/boundary mixtures/solvers/detail/critical
    mixtures/solvers/detail/envelope mixtures/solvers/detail/binary_diagram fit/detail/binary_predictor)
  binodal_compile_part(binodal_compiled maps
    mixtures/solvers/detail/maps/global_diagram mixtures/solvers/detail/maps/ternary_diagram)
  binodal_compile_part(binodal_compiled kernels
    numerics/detail/linear_algebra mixtures/models/detail/multi_fluid_form mixtures/detail/check)
  binodal_compile_part(binodal_compiled text dynamic/detail/recorded_parts)

  if(NOT binodal_missing_for_runtime)
    binodal_add_compiled(runtime BINODAL_SEPARATE_RUNTIME binodal::compiled)
    foreach(family IN ITEMS catalog mixtures perturbation van_der_waals hard_core saft lennard_jones formula)
      binodal_compile_part(binodal_runtime ${family} runtime/detail/families/${family})
    endforeach()
    binodal_compile_part(binodal_runtime reference runtime/detail/families/reference runtime/detail/reference_flashes)
    binodal_compile_part(binodal_runtime states
      runtime/detail/state runtime/detail/pure_engine runtime/detail/dynamic_flashes runtime/detail/one_phase_flashes)
    binodal_compile_part(binodal_runtime curves
      runtime/detail/curves runtime/detail/saturation runtime/detail/chart runtime/detail/boundaries
      runtime/detail/diagrams)
    binodal_compile_part(binodal_runtime transport
      transport/detail/pure transport/detail/mixture fluids/detail/fluid_transport runtime/detail/transport)
    binodal_compile_part(binodal_runtime tables runtime/detail/table)
    binodal_compile_part(binodal_runtime files runtime/detail/choice runtime/detail/data runtime/detail/fit
      runtime/detail/log runtime/detail/errors)
  endif()
endif()
]=])

set(define_fortran [=[
if(CMAKE_Fortran_COMPILER_LOADED AND NOT TARGET binodal::fortran)
  add_library(binodal_fortran STATIC EXCLUDE_FROM_ALL ${fortran_source})
  add_library(binodal::fortran ALIAS binodal_fortran)
  target_link_libraries(binodal_fortran PUBLIC binodal::c)
  set_target_properties(binodal_fortran PROPERTIES
    POSITION_INDEPENDENT_CODE ON Fortran_MODULE_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/binodal_modules)
  target_include_directories(binodal_fortran PUBLIC ${CMAKE_CURRENT_BINARY_DIR}/binodal_modules)
endif()
]=])

# The C library is there if it was built. A project without C++, or one that asks only for it, needs nothing else.
set(find_c [=[
file(GLOB binodal_c_library ${CMAKE_CURRENT_LIST_DIR}/@lib_from_package@/*binodal.*)
if(binodal_c_library)
  include(${CMAKE_CURRENT_LIST_DIR}/binodalC.cmake)
  set(fortran_source ${CMAKE_CURRENT_LIST_DIR}/../../binodal/binodal.f90)
@define_fortran@endif()
set(binodal_other_components ${binodal_FIND_COMPONENTS})
list(REMOVE_ITEM binodal_other_components c fortran)
if((binodal_FIND_REQUIRED_c OR binodal_FIND_REQUIRED_fortran) AND NOT binodal_c_library)
  set(binodal_NOT_FOUND_MESSAGE "binodal was installed without its C library; build the target binodal_c first")
  set(binodal_FOUND FALSE)
  return()
endif()
if(binodal_FIND_COMPONENTS AND NOT binodal_other_components)
  return()
endif()
if(NOT CMAKE_CXX_COMPILER_LOADED)
  # The project may still enable C++ further down.
  cmake_language(DEFER CALL cmake_language EVAL CODE
    "if(CMAKE_CXX_COMPILER_LOADED)\n find_package(binodal QUIET)\n endif()")
  return()
endif()
]=])

# A package that lacks a dependency is not found, and says why. Whether that is fatal is the caller's choice.
set(report_missing [=[
if("runtime" IN_LIST binodal_FIND_COMPONENTS AND binodal_FIND_REQUIRED_runtime)
  list(APPEND binodal_missing ${binodal_missing_for_runtime})
endif()
if(binodal_missing)
  list(JOIN binodal_missing ", " binodal_missing)
  set(binodal_NOT_FOUND_MESSAGE "binodal needs ${binodal_missing}")
  set(binodal_FOUND FALSE)
  return()
endif()
]=])

if(BINODAL_INSTALL)
  include(CMakePackageConfigHelpers)
  set(package_folder ${CMAKE_INSTALL_DATADIR}/cmake/binodal)
  file(RELATIVE_PATH lib_from_package ${CMAKE_INSTALL_FULL_DATADIR}/cmake/binodal ${CMAKE_INSTALL_FULL_LIBDIR})
  string(CONFIGURE "${find_c}" find_c @ONLY)
  file(WRITE ${PROJECT_BINARY_DIR}/package/binodalConfig.cmake
    "${find_c}${find_dependencies}${report_missing}include(\${CMAKE_CURRENT_LIST_DIR}/binodalTargets.cmake)\n${define_compiled}")
  # Every later release keeps what an earlier one offered.
  write_basic_package_version_file(${PROJECT_BINARY_DIR}/package/binodalConfigVersion.cmake
    COMPATIBILITY AnyNewerVersion ARCH_INDEPENDENT)
  install(TARGETS binodal EXPORT binodalTargets)
  install(EXPORT binodalTargets NAMESPACE binodal:: DESTINATION ${package_folder})
  install(DIRECTORY ${PROJECT_BINARY_DIR}/package/ DESTINATION ${package_folder})
  install(DIRECTORY include/binodal DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
  install(DIRECTORY data/reference DESTINATION ${CMAKE_INSTALL_DATADIR}/binodal)
  install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DOCDIR})
endif()

if(PROJECT_IS_TOP_LEVEL)
  set(CMAKE_CXX_STANDARD 20)
  set(CMAKE_CXX_EXTENSIONS OFF)
  set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
  set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
endif()

cmake_language(EVAL CODE "${define_compiled}")

set(BINODAL_FLAGS "-O2" CACHE STRING "Flags of the command, of the solvers that it links, and of their tests")
set(BINODAL_FAST_FLAGS "-O3;-march=native" CACHE STRING "Flags of the benchmarks and of the tests of the widest lanes")
set(BINODAL_GLUE_FLAGS "-O0" CACHE STRING "Flags of code that only calls the library and takes no time itself")
add_library(binodal_project INTERFACE)
target_link_libraries(binodal_project INTERFACE binodal::binodal)
# g++ 12 warns of its own AVX-512 intrinsics where Eigen uses them.
target_compile_options(binodal_project INTERFACE
  -Wall -Wextra -Wpedantic -Wshadow $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>)
target_compile_definitions(binodal_project INTERFACE BINODAL_DATA_FOLDER="${PROJECT_SOURCE_DIR}/data")
add_library(binodal_fast INTERFACE)
target_link_libraries(binodal_fast INTERFACE binodal_project)
target_compile_options(binodal_fast INTERFACE ${BINODAL_FAST_FLAGS})
if(PROJECT_IS_TOP_LEVEL)
  # These files are large, and g++ would spend a tenth of its time collecting garbage below a gigabyte.
  set(collect_late $<$<CXX_COMPILER_ID:GNU>:--param=ggc-min-heapsize=1000000>)
  target_compile_options(binodal_project INTERFACE ${collect_late})
  target_compile_options(binodal_compiled PRIVATE ${BINODAL_FLAGS} ${collect_late})
  if(TARGET binodal_runtime)
    target_compile_options(binodal_runtime PRIVATE ${BINODAL_FLAGS} ${collect_late})
    # Names and files gain little from more.
    set_source_files_properties(${PROJECT_BINARY_DIR}/binodal_src_files.cpp ${PROJECT_BINARY_DIR}/binodal_src_text.cpp
      PROPERTIES COMPILE_OPTIONS -O1)
  endif()
endif()

# The linter reads each definition once: in the compiled library, as one file for each target.
if(BINODAL_LINT)
  set_target_properties(binodal_compiled binodal_runtime PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  target_compile_definitions(binodal INTERFACE BINODAL_SEPARATE_COMPILATION BINODAL_SEPARATE_RUNTIME)
endif()

if(TARGET binodal_runtime)
  add_subdirectory(bindings/c)
endif()
if(BINODAL_BUILD_PYTHON)
  add_subdirectory(bindings/python)
endif()
if(BINODAL_BUILD_EXAMPLES OR BINODAL_BUILD_TESTS)
  add_subdirectory(examples)
endif()
if(BINODAL_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(BINODAL_BUILD_BENCHMARKS)
  add_subdirectory(tests/benchmarks)
endif()
if(BINODAL_BUILD_FUZZERS)
  add_subdirectory(tests/fuzz)
endif()
