# Designated initialisers leave defaulted members out on purpose, which g++ 12 would otherwise report.
set(PUSHLAB_WARNINGS -Wall -Wextra -Wconversion -Werror -Wno-missing-field-initializers)

# Compiles the sources of each folder as one unit. Most of a source's cost, to the compiler and to clang-tidy, is the
# headers that it shares with its neighbours. The price is that private names must differ within a folder.
function(pushlab_unite target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${PUSHLAB_UNITY} UNITY_BUILD_MODE GROUP)
  foreach(source IN LISTS ARGN)
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(RELATIVE_PATH folder BASE_DIRECTORY ${PROJECT_SOURCE_DIR})
    string(MAKE_C_IDENTIFIER ${folder} group)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
endfunction()

# pushlab_library(NAME FOLDER [PUBLIC libs...] [PRIVATE libs...]): all the code under FOLDER, as pushlab_NAME.
function(pushlab_library name folder)
  cmake_parse_arguments(ARG "" "" "PUBLIC;PRIVATE" ${ARGN})
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp ${folder}/*.h)
  add_library(pushlab_${name} STATIC ${sources})
  pushlab_unite(pushlab_${name} ${sources})
  target_include_directories(pushlab_${name} PUBLIC ${PROJECT_SOURCE_DIR})
  target_compile_options(pushlab_${name} PRIVATE ${PUSHLAB_WARNINGS})
  target_link_libraries(pushlab_${name} PUBLIC ${ARG_PUBLIC} PRIVATE ${ARG_PRIVATE})
endfunction()

# pushlab_test(NAME FOLDER libs...): all the tests under FOLDER, as the program NAME_test.
function(pushlab_test name folder)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  add_executable(${name}_test ${sources})
  pushlab_unite(${name}_test ${sources})
  # Optimising test code would double the build time and save nothing.
  target_compile_options(${name}_test PRIVATE -O0)
  target_link_libraries(${name}_test PRIVATE ${ARGN} GTest::gmock GTest::gtest_main)
  add_test(NAME ${name} COMMAND ${name}_test --gtest_brief=1)
endfunction()
