add_library(binodal_c SHARED EXCLUDE_FROM_ALL arrays.cpp fluid.cpp table.cpp)
add_library(binodal::c ALIAS binodal_c)
target_link_libraries(binodal_c PRIVATE binodal::runtime)
target_include_directories(binodal_c PUBLIC
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_compile_definitions(binodal_c PRIVATE BINODAL_BUILDING_C BINODAL_VERSION="${PROJECT_VERSION}")
target_link_options(binodal_c PRIVATE
  $<$<PLATFORM_ID:Linux>:LINKER:--gc-sections,--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map>)
# Later releases only add functions, so the number in the library's name stays.
set_target_properties(binodal_c PROPERTIES OUTPUT_NAME binodal EXPORT_NAME c SOVERSION 1 CXX_VISIBILITY_PRESET hidden
  UNITY_BUILD ON LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
if(PROJECT_IS_TOP_LEVEL)
  target_link_libraries(binodal_c PRIVATE binodal_project)
  target_compile_options(binodal_c PRIVATE ${BINODAL_FLAGS})
endif()

# A Fortran module can be read only by the compiler that wrote it, so the project that uses it compiles it.
set(fortran_source ${PROJECT_SOURCE_DIR}/bindings/fortran/binodal.f90)
cmake_language(EVAL CODE "${define_fortran}")

if(BINODAL_INSTALL)
  # Who only wants the headers need not build the library.
  install(TARGETS binodal_c EXPORT binodalC OPTIONAL)
  install(EXPORT binodalC NAMESPACE binodal:: DESTINATION ${package_folder})
  install(FILES binodal/binodal.h DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/binodal)
  install(FILES ${fortran_source} DESTINATION ${CMAKE_INSTALL_DATADIR}/binodal)
  file(RELATIVE_PATH prefix_from_pkgconfig ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_PREFIX})
  configure_file(binodal.pc.in binodal.pc @ONLY)
  install(FILES ${CMAKE_CURRENT_BINARY_DIR}/binodal.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
endif()
