# pushlab_embed(TARGET FUNCTION FOLDER patterns...): builds the matching files under FOLDER, at any depth, into TARGET.
# Declare `EmbeddedFiles FUNCTION();` in namespace pushlab to reach them. They are sorted by path, relative to FOLDER.
function(pushlab_embed target function folder)
  cmake_path(ABSOLUTE_PATH folder NORMALIZE)
  list(TRANSFORM ARGN PREPEND ${folder}/ OUTPUT_VARIABLE patterns)
  file(GLOB_RECURSE files CONFIGURE_DEPENDS ${patterns})
  list(SORT files)
  set(source ${CMAKE_CURRENT_BINARY_DIR}/embedded_${function}.cpp)
  add_custom_command(
    OUTPUT ${source}
    COMMAND ${CMAKE_COMMAND} -DFUNCTION=${function} -DFOLDER=${folder} "-DFILES=${files}" -DOUTPUT=${source}
            -P ${CMAKE_CURRENT_FUNCTION_LIST_FILE}
    DEPENDS ${files} ${CMAKE_CURRENT_FUNCTION_LIST_FILE}
    COMMENT "Embedding files for ${function}()"
    VERBATIM)
  target_sources(${target} PRIVATE ${source})
endfunction()

# The build runs this file as a script to write the source.
if(CMAKE_SCRIPT_MODE_FILE)
  # Every octet is escaped, so no content can end the literal.
  function(literal_from_hex result hex)
    string(REGEX REPLACE "(..)" "\\\\x\\1" escaped "${hex}")
    set(${result} "\"${escaped}\"sv" PARENT_SCOPE)
  endfunction()

  list(LENGTH FILES count)
  set(entries "")
  foreach(file IN LISTS FILES)
    file(RELATIVE_PATH path ${FOLDER} ${file})
    string(HEX "${path}" path)
    file(READ ${file} content HEX)
    literal_from_hex(path "${path}")
    literal_from_hex(content "${content}")
    string(APPEND entries "      EmbeddedFile{${path}, ${content}},\n")
  endforeach()
  file(WRITE ${OUTPUT} "#include <array>

#include \"emulators/base/embedded_file.h\"

namespace pushlab {

EmbeddedFiles ${FUNCTION}() {
  using namespace std::string_view_literals;
  static constexpr std::array<EmbeddedFile, ${count}> kFiles{
${entries}  };
  return kFiles;
}

}  // namespace pushlab
")
endif()
