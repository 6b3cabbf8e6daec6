find_package(yaml-cpp REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(absl REQUIRED)
find_package(pugixml REQUIRED)

pushlab_library(sessions ${CMAKE_CURRENT_SOURCE_DIR}
  EXCEPT live
  UNITS "editing|labels|import" "scenario|file/|history" "machines" "explore" "explain" "export" "course|glossary"
  PUBLIC pushlab_kernel pushlab_messages
  PRIVATE pushlab_codecs $<IF:$<TARGET_EXISTS:yaml-cpp::yaml-cpp>,yaml-cpp::yaml-cpp,yaml-cpp> pugixml nlohmann_json::nlohmann_json)
pushlab_embed(pushlab_sessions scenarioFiles ${PROJECT_SOURCE_DIR}/resources/scenarios *.yaml)
pushlab_embed(pushlab_sessions exerciseFiles ${PROJECT_SOURCE_DIR}/resources/exercises *.yaml)
pushlab_embed(pushlab_sessions courseFiles ${PROJECT_SOURCE_DIR}/resources/courses *.yaml)
pushlab_embed(pushlab_sessions glossaryFiles ${PROJECT_SOURCE_DIR}/resources glossary.yaml)
pushlab_embed(pushlab_sessions teachingOrderFiles ${PROJECT_SOURCE_DIR}/resources teaching_order.yaml)
pushlab_embed(pushlab_sessions wiresharkProfileFiles ${PROJECT_SOURCE_DIR}/resources/wireshark *)
pushlab_embed(pushlab_sessions wiresharkPluginFiles ${PROJECT_SOURCE_DIR}/dissectors *.lua)

# Linked statically, since each shared library adds to the start-up of every command.
find_program(PROTOC protoc REQUIRED)
find_library(PROTOBUF_LITE libprotobuf-lite.a REQUIRED)
set(generated ${CMAKE_CURRENT_BINARY_DIR}/generated)
file(MAKE_DIRECTORY ${generated})
add_custom_command(
  OUTPUT ${generated}/session.pb.cc ${generated}/session.pb.h
  COMMAND ${PROTOC} --cpp_out=${generated} -I ${CMAKE_CURRENT_SOURCE_DIR}/file session.proto
  DEPENDS file/session.proto
  VERBATIM)
add_library(pushlab_session_format STATIC ${generated}/session.pb.cc)
target_include_directories(pushlab_session_format SYSTEM PUBLIC ${generated})
target_link_libraries(pushlab_session_format PUBLIC ${PROTOBUF_LITE})
target_link_libraries(pushlab_sessions PRIVATE pushlab_session_format)
