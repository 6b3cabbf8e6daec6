# Designated initialisers leave defaulted members out on purpose, which g++ 12 would otherwise report.
set(PUSHLAB_WARNINGS -Wall -Wextra -Wconversion -Werror -Wno-missing-field-initializers)

# pushlab_library(NAME FOLDER [PUBLIC libs...] [PRIVATE libs...]): all the code under FOLDER, as pushlab_NAME.
function(pushlab_library name folder)
  cmake_parse_arguments(ARG "" "" "PUBLIC;PRIVATE" ${ARGN})
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp ${folder}/*.h)
  add_library(pushlab_${name} STATIC ${sources})
  target_include_directories(pushlab_${name} PUBLIC ${PROJECT_SOURCE_DIR})
  target_compile_options(pushlab_${name} PRIVATE ${PUSHLAB_WARNINGS})
  target_link_libraries(pushlab_${name} PUBLIC ${ARG_PUBLIC} PRIVATE ${ARG_PRIVATE})
endfunction()

# pushlab_test(NAME FOLDER libs...): all the tests under FOLDER, as the program NAME_test.
function(pushlab_test name folder)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  add_executable(${name}_test ${sources})
  # Optimising test code would double the build time and save nothing.
  target_compile_options(${name}_test PRIVATE -O0)
  target_link_libraries(${name}_test PRIVATE ${ARGN} GTest::gmock GTest::gtest_main)
  add_test(NAME ${name} COMMAND ${name}_test --gtest_brief=1)
endfunction()
