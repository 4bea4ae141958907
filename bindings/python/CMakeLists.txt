find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module OPTIONAL_COMPONENTS Development.SABIModule)
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir OUTPUT_VARIABLE nanobind_ROOT OUTPUT_STRIP_TRAILING_WHITESPACE)
find_package(nanobind 3.1 CONFIG REQUIRED)
option(BINODAL_PYTHON_WIDE_LANES "On x86-64, also build the Python package's module for AVX2" ON)

# The package can also be imported from here, without being installed.
set(staged ${PROJECT_BINARY_DIR}/python/binodal)
file(GLOB python_files CONFIGURE_DEPENDS binodal/*.py)
add_custom_target(binodal_python COMMAND ${CMAKE_COMMAND} -E copy_if_different ${python_files} ${staged})

function(binodal_add_module target name folder)
  # With its runtime in a package of its own, nanobind has a stable ABI from Python 3.10 on.
  nanobind_add_module(${target} BACKEND_MODULE nanobind_backend BACKEND_PYPI nanobind_backend
    NOMINSIZE NB_SUPPRESS_WARNINGS ${ARGN})
  target_link_libraries(${target} PRIVATE binodal_project)
  target_compile_options(${target} PRIVATE ${BINODAL_FLAGS} -Wno-pedantic)
  target_link_options(${target} PRIVATE $<$<PLATFORM_ID:Linux>:LINKER:--exclude-libs,ALL,--gc-sections,--strip-all>)
  set_target_properties(${target} PROPERTIES OUTPUT_NAME ${name} LIBRARY_OUTPUT_DIRECTORY ${staged}/${folder})
  add_dependencies(binodal_python ${target})
  install(TARGETS ${target} LIBRARY DESTINATION binodal/${folder} COMPONENT python EXCLUDE_FROM_ALL)
endfunction()

function(binodal_add_core lanes)
  set(sources core/fitting.cpp core/fluid.cpp core/lists.cpp core/module.cpp core/solvers.cpp core/states.cpp)
  binodal_add_module(python_${lanes} _core _${lanes} ${sources})
  set_target_properties(python_${lanes} PROPERTIES UNITY_BUILD ON)
  target_link_libraries(python_${lanes} PRIVATE binodal::runtime)
  target_compile_definitions(python_${lanes} PRIVATE BINODAL_VERSION="${PROJECT_VERSION}")
endfunction()

binodal_add_module(python_processor _processor . core/processor.cpp)
binodal_add_core(baseline)

# The parts that work on lanes are compiled again, and take the place of those in the library.
if(BINODAL_PYTHON_WIDE_LANES AND CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  set(wide_flags -mavx2 -mfma)
  set(parts perturbation van_der_waals hard_core saft lennard_jones formula reference states)
  list(TRANSFORM parts REPLACE "(.+)" "${PROJECT_BINARY_DIR}/binodal_src_\\1.cpp")
  add_library(python_wide_parts OBJECT EXCLUDE_FROM_ALL ${parts})
  target_link_libraries(python_wide_parts PRIVATE binodal::compiled)
  target_compile_definitions(python_wide_parts PRIVATE $<TARGET_PROPERTY:binodal_runtime,COMPILE_DEFINITIONS>)
  target_compile_options(python_wide_parts PRIVATE $<TARGET_PROPERTY:binodal_runtime,COMPILE_OPTIONS> ${wide_flags})
  set_target_properties(python_wide_parts PROPERTIES POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden)
  binodal_add_core(avx2)
  target_sources(python_avx2 PRIVATE $<TARGET_OBJECTS:python_wide_parts>)
  target_compile_options(python_avx2 PRIVATE ${wide_flags})
endif()
