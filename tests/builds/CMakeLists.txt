# The library as users build it. Each test runs one case of check.sh, which compiles what it needs.
set(checks manual released_bb7a312 released_f4aeff9 fetched fast_math_gcc fast_math_clang mixed_flags old_clang nvcc near_misses)
if(BINODAL_INSTALL)
  list(PREPEND checks installed)
  list(APPEND checks c_and_fortran late_cxx without_eigen)
endif()
foreach(check IN LISTS checks)
  add_test(NAME ${check} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/check.sh ${check} ${CMAKE_COMMAND} ${CMAKE_CXX_COMPILER}
    ${PROJECT_BINARY_DIR} ${BINODAL_BOOST_INCLUDE_DIR} ${EIGEN3_INCLUDE_DIR})
  set_tests_properties(${check} PROPERTIES LABELS build SKIP_RETURN_CODE 77)
endforeach()

# check.sh compiles these itself; the target is for the linter, which reads them as one file.
add_library(scripted_builds OBJECT EXCLUDE_FROM_ALL linted.cpp)
target_link_libraries(scripted_builds PRIVATE binodal_project binodal::runtime)
