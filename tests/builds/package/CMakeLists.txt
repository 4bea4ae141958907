# A user's project. It takes binodal from the source tree in BINODAL_SOURCE if that is set, or else from an installation.
cmake_minimum_required(VERSION 3.21)
project(user LANGUAGES CXX)

if(BINODAL_SOURCE)
  include(FetchContent)
  FetchContent_Declare(binodal SOURCE_DIR ${BINODAL_SOURCE})
  FetchContent_MakeAvailable(binodal)
  if(TARGET binodal_cli OR TARGET binodal_tests)
    message(FATAL_ERROR "binodal builds its own programs inside another project")
  endif()
else()
  find_package(binodal 0.1 REQUIRED)
endif()

add_executable(user user.cpp)
target_link_libraries(user PRIVATE binodal::binodal)
add_executable(compiled_user compiled_user.cpp)
target_link_libraries(compiled_user PRIVATE binodal::compiled)
