# Designated initialisers leave defaulted members out on purpose, which g++ would otherwise report.
# Debian 12's Abseil includes <ciso646>, which has a #warning.
set(PUSHLAB_WARNINGS -Wall -Wextra -Wconversion -Wno-missing-field-initializers -Wno-cpp $<$<BOOL:${PUSHLAB_STRICT}>:-Werror>)

# pushlab_unite(TARGET FOLDER [UNITS regex...]): compiles the target as a few large units: one for each regex, of the
# sources whose path under FOLDER begins with it, and one of the rest. Most of a source's cost, to the compiler and to
# clang-tidy, is the templates that it shares with its neighbours. The price is that private names must differ within
# a unit.
function(pushlab_unite target folder)
  cmake_parse_arguments(ARG "" "" "UNITS" ${ARGN})
  cmake_path(ABSOLUTE_PATH folder NORMALIZE)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${PUSHLAB_UNITY} UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    cmake_path(RELATIVE_PATH source BASE_DIRECTORY ${folder} OUTPUT_VARIABLE path)
    set(group rest)
    foreach(unit IN LISTS ARG_UNITS)
      if(path MATCHES "^(${unit})")
        string(REGEX MATCH "[a-z0-9_]+" group ${unit})
        break()
      endif()
    endforeach()
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
endfunction()

# pushlab_library(NAME FOLDER [EXCEPT subfolder] [UNITS regex...] [PUBLIC libs...] [PRIVATE libs...]): all the code
# under FOLDER, as pushlab_NAME.
function(pushlab_library name folder)
  cmake_parse_arguments(ARG "" "EXCEPT" "UNITS;PUBLIC;PRIVATE" ${ARGN})
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp ${folder}/*.h)
  if(ARG_EXCEPT)
    file(GLOB_RECURSE others ${folder}/${ARG_EXCEPT}/*)
    list(REMOVE_ITEM sources ${others})
  endif()
  add_library(pushlab_${name} STATIC ${sources})
  pushlab_unite(pushlab_${name} ${folder} UNITS ${ARG_UNITS})
  target_include_directories(pushlab_${name} PUBLIC ${PROJECT_SOURCE_DIR})
  target_compile_options(pushlab_${name} PRIVATE ${PUSHLAB_WARNINGS})
  target_link_libraries(pushlab_${name} PUBLIC ${ARG_PUBLIC} PRIVATE ${ARG_PRIVATE})
endfunction()

# pushlab_test(NAME FOLDER libs...): all the tests under FOLDER, as the program NAME_test.
function(pushlab_test name folder)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  add_executable(${name}_test ${sources})
  file(GLOB subfolders RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/${folder} ${folder}/*/)
  list(FILTER subfolders EXCLUDE REGEX "\\.")
  list(TRANSFORM subfolders APPEND /)
  pushlab_unite(${name}_test ${folder} UNITS ${subfolders})
  # Optimising test code would double the build time and save nothing.
  target_compile_options(${name}_test PRIVATE -O0 -Wno-cpp)
  target_link_libraries(${name}_test PRIVATE ${ARGN} GTest::gmock GTest::gtest_main)
  add_test(NAME ${name} COMMAND ${name}_test --gtest_brief=1)
endfunction()
