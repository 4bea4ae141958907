# A user's project without C++, against an installation.
cmake_minimum_required(VERSION 3.21)
project(user LANGUAGES C Fortran)
find_package(binodal 0.3 REQUIRED)

add_compile_options(-Wall -Wextra -pedantic -Werror $<IF:$<COMPILE_LANGUAGE:C>,-std=c99,-std=f2008>)
add_executable(expansion ${EXAMPLES}/c/expansion.c)
target_link_libraries(expansion PRIVATE binodal::c)
add_executable(steam ${EXAMPLES}/fortran/steam.f90)
target_link_libraries(steam PRIVATE binodal::fortran)
add_executable(module_test module_test.f90)
target_link_libraries(module_test PRIVATE binodal::fortran)
