find_package(CLI11 REQUIRED)

add_executable(pushlab main.cpp console.cpp list.cpp output.cpp run.cpp show.cpp)
target_compile_options(pushlab PRIVATE ${PUSHLAB_WARNINGS})
target_compile_definitions(pushlab PRIVATE PUSHLAB_VERSION="${PROJECT_VERSION}")
target_link_libraries(pushlab PRIVATE pushlab_sessions pushlab_nodes CLI11::CLI11)
set_target_properties(pushlab PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
# Parsing a command line needs no speed, and CLI11 is slow to optimise.
set_source_files_properties(main.cpp PROPERTIES COMPILE_OPTIONS -O0)

if(PUSHLAB_CONSOLE)
  add_executable(pushlab-console console_main.cpp)
  target_compile_options(pushlab-console PRIVATE ${PUSHLAB_WARNINGS})
  target_link_libraries(pushlab-console PRIVATE pushlab_ui pushlab_nodes)
  set_target_properties(pushlab-console PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  add_dependencies(pushlab pushlab-console)
endif()
