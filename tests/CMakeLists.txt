find_package(GTest REQUIRED)

pushlab_test(base emulators/base pushlab_base)
pushlab_test(kernel emulators/kernel pushlab_kernel)
pushlab_test(dissectors dissectors pushlab_dissectors)

find_package(rapidcheck REQUIRED)
pushlab_test(codecs emulators/codecs pushlab_codecs pushlab_dissectors rapidcheck)
# It uses the whole of namespace gtp.
set_source_files_properties(emulators/codecs/gtp_test.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

# The transports are tested through the nodes that use them, with the same fixture.
pushlab_test(nodes emulators/nodes pushlab_nodes pushlab_codecs pushlab_sessions pushlab_dissectors)
target_sources(nodes_test PRIVATE emulators/transport/transport_test.cpp)

pushlab_test(sessions sessions pushlab_sessions pushlab_nodes)

find_package(nlohmann_json REQUIRED)
pushlab_test(app app nlohmann_json::nlohmann_json)
target_include_directories(app_test PRIVATE ${PROJECT_SOURCE_DIR})
target_compile_definitions(app_test PRIVATE PUSHLAB_PROGRAM="$<TARGET_FILE:pushlab>")
add_dependencies(app_test pushlab)

if(PUSHLAB_CONSOLE)
  find_package(Qt6 REQUIRED COMPONENTS Widgets Charts Network Test)
  pushlab_test(ui ui pushlab_ui pushlab_nodes Qt6::Network Qt6::Test)
  pushlab_test(live live pushlab_live pushlab_codecs pushlab_nodes)

  add_test(NAME interop COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/interop/in-namespace python3 -B -m unittest discover
           WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/interop)
  set_tests_properties(interop PROPERTIES SKIP_RETURN_CODE 77 ENVIRONMENT PUSHLAB_BUILD=${PROJECT_BINARY_DIR})

  add_test(NAME web COMMAND python3 -B test_web_page.py WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/web)
  set_tests_properties(web PROPERTIES SKIP_RETURN_CODE 77 ENVIRONMENT PUSHLAB_BUILD=${PROJECT_BINARY_DIR})

  # The system's Python is the one that has the system's modules.
  add_test(NAME install COMMAND /usr/bin/python3 -B -m unittest discover WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/install)
  set_tests_properties(install PROPERTIES ENVIRONMENT PUSHLAB_BUILD=${PROJECT_BINARY_DIR})
endif()

add_test(NAME layers COMMAND python3 -B -m unittest discover WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/layers)

pushlab_test(campaigns campaigns pushlab_sessions pushlab_nodes)

pushlab_test(docs docs pushlab_nodes pushlab_sessions nlohmann_json::nlohmann_json)
target_compile_definitions(docs_test PRIVATE PUSHLAB_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
pushlab_test(formats formats pushlab_sessions pushlab_nodes)
target_compile_definitions(formats_test PRIVATE PUSHLAB_SOURCE_DIR="${PROJECT_SOURCE_DIR}")

add_subdirectory(bench)
add_subdirectory(fuzz)
