file(GLOB sources CONFIGURE_DEPENDS targets/*.cpp)
add_library(fuzz_targets STATIC ${sources})
pushlab_unite(fuzz_targets ${sources})
target_compile_options(fuzz_targets PRIVATE -O0)
target_link_libraries(fuzz_targets PUBLIC pushlab_sessions pushlab_nodes pushlab_codecs PRIVATE pushlab_session_format)

add_executable(fuzz_test fuzz_test.cpp)
target_compile_options(fuzz_test PRIVATE -O0)
target_compile_definitions(fuzz_test PRIVATE PUSHLAB_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(fuzz_test PRIVATE fuzz_targets GTest::gtest_main)
add_test(NAME fuzz COMMAND fuzz_test --gtest_brief=1)

# Without libFuzzer it cannot be linked, but is still compiled and linted.
add_library(fuzz_main OBJECT libfuzzer_main.cpp)
target_link_libraries(fuzz_main PUBLIC fuzz_targets)
if(PUSHLAB_FUZZ)
  add_executable(pushlab_fuzz $<TARGET_OBJECTS:fuzz_main>)
  target_link_libraries(pushlab_fuzz PRIVATE fuzz_targets -fsanitize=fuzzer)
endif()
