cmake_minimum_required(VERSION 3.21)
project(binodal VERSION 0.1.0 DESCRIPTION "The whole fluid from one equation of state" LANGUAGES CXX)

option(BINODAL_BUILD_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(BINODAL_BUILD_EXAMPLES "Build the examples and the command" ${PROJECT_IS_TOP_LEVEL})
option(BINODAL_BUILD_BENCHMARKS "Build the benchmarks" OFF)
option(BINODAL_BUILD_FUZZERS "Build the libFuzzer targets, which need clang++" OFF)
option(BINODAL_INSTALL "Install the headers and the CMake package" ${PROJECT_IS_TOP_LEVEL})

include(GNUInstallDirs)

add_library(binodal INTERFACE)
add_library(binodal::binodal ALIAS binodal)
target_compile_features(binodal INTERFACE cxx_std_20)
target_include_directories(binodal INTERFACE
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)

# The installed package runs the same search, on the machine that uses it.
set(find_dependencies [=[
find_package(Threads REQUIRED)
find_package(Eigen3 REQUIRED NO_MODULE)
find_path(BINODAL_BOOST_INCLUDE_DIR boost/math/tools/minima.hpp HINTS ${Boost_INCLUDE_DIRS} REQUIRED)
find_path(BINODAL_XSIMD_INCLUDE_DIR xsimd/xsimd.hpp)
find_path(BINODAL_JSON_INCLUDE_DIR nlohmann/json.hpp)
if(NOT TARGET binodal::dependencies)
  add_library(binodal::dependencies INTERFACE IMPORTED GLOBAL)
  target_link_libraries(binodal::dependencies INTERFACE Threads::Threads Eigen3::Eigen)
  foreach(folder IN ITEMS ${BINODAL_BOOST_INCLUDE_DIR} ${BINODAL_XSIMD_INCLUDE_DIR} ${BINODAL_JSON_INCLUDE_DIR})
    if(folder)
      target_include_directories(binodal::dependencies INTERFACE ${folder})
    endif()
  endforeach()
endif()
]=])
cmake_language(EVAL CODE "${find_dependencies}")
target_link_libraries(binodal INTERFACE binodal::dependencies)

# The project that uses binodal::compiled builds it, with its own compiler and flags, so nothing binary is installed.
# Its Eigen gets a namespace of its own, since Eigen's types change with -march and that project may use it too.
# Its matrices are small, and Eigen's SIMD code would only take time to compile.
set(define_compiled [=[
if(NOT TARGET binodal::compiled)
  add_library(binodal_compiled STATIC EXCLUDE_FROM_ALL)
  # The definitions that <binodal/src.hpp> lists, in files that build side by side.
  function(binodal_compile_part name)
    list(TRANSFORM ARGN REPLACE "(.+)" "#include <binodal/\\1_definition.hpp>\n" OUTPUT_VARIABLE lines)
    string(JOIN "" text ${lines})
    file(CONFIGURE OUTPUT ${CMAKE_CURRENT_BINARY_DIR}/binodal_src_${name}.cpp CONTENT "${text}")
    target_sources(binodal_compiled PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/binodal_src_${name}.cpp)
  endfunction()
  binodal_compile_part(pure fit/detail/compiled)
  binodal_compile_part(flashes
    mixtures/solvers/detail/flash mixtures/solvers/detail/caloric mixtures/solvers/detail/phase_properties)
  binodal_compile_part(boundaries mixtures/solvers/detail/boundary mixtures/solvers/detail/critical
    mixtures/solvers/detail/envelope mixtures/solvers/detail/binary_diagram fit/detail/binary_predictor)
  binodal_compile_part(kernels numerics/detail/linear_algebra mixtures/detail/multi_fluid mixtures/detail/check)
  add_library(binodal::compiled ALIAS binodal_compiled)
  target_link_libraries(binodal_compiled PUBLIC binodal::binodal)
  target_compile_definitions(binodal_compiled PUBLIC BINODAL_SEPARATE_COMPILATION PRIVATE Eigen=binodal_eigen EIGEN_DONT_VECTORIZE)
  set_target_properties(binodal_compiled PROPERTIES POSITION_INDEPENDENT_CODE ON)
endif()
]=])

if(BINODAL_INSTALL)
  include(CMakePackageConfigHelpers)
  set(package_folder ${CMAKE_INSTALL_DATADIR}/cmake/binodal)
  file(WRITE ${PROJECT_BINARY_DIR}/package/binodalConfig.cmake
    "${find_dependencies}include(\${CMAKE_CURRENT_LIST_DIR}/binodalTargets.cmake)\n${define_compiled}")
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
  target_compile_options(binodal_compiled PRIVATE ${BINODAL_FLAGS})
  # These files are large, and g++ would spend a tenth of its time collecting garbage below a gigabyte.
  set(collect_late $<$<CXX_COMPILER_ID:GNU>:--param=ggc-min-heapsize=1000000>)
  target_compile_options(binodal_compiled PRIVATE ${collect_late})
  target_compile_options(binodal_project INTERFACE ${collect_late})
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
