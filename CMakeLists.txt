cmake_minimum_required(VERSION 3.25)
project(pushlab VERSION 0.1.0 DESCRIPTION "A lab for mobile push architectures" LANGUAGES CXX)

option(PUSHLAB_TESTS "Build the tests" ON)
option(PUSHLAB_CONSOLE "Build the console, which needs Qt" ON)
option(PUSHLAB_UNITY "Compile each folder as one unit, which shortens a whole build" ON)
option(PUSHLAB_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(PUSHLAB_FUZZ "The same with libFuzzer, which needs clang" OFF)

include(cmake/Toolchain.cmake)
include(cmake/Targets.cmake)
include(cmake/Embed.cmake)

# Each layer links only to those above it in this list.
add_subdirectory(emulators)
add_subdirectory(dissectors)
add_subdirectory(sessions)
if(PUSHLAB_CONSOLE)
  add_subdirectory(live)
  add_subdirectory(ui)
endif()
add_subdirectory(app)
include(cmake/Tuning.cmake)
include(cmake/Install.cmake)

if(PUSHLAB_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
