# A script: writes to OUTPUT each string literal under FOLDER that has the shape of a message's name. A caption holds
# only literals, so no name that a node can send is missing, and nobody has a list to keep up to date.
file(GLOB_RECURSE sources ${FOLDER}/*.h ${FOLDER}/*.cpp)
set(names)
foreach(source IN LISTS sources)
  file(READ ${source} code)
  string(REGEX MATCHALL "\"([A-Z0-9][-A-Za-z0-9 _,.:/()']*|[a-z][-a-z0-9_]*)\"" found "${code}")
  list(APPEND names ${found})
endforeach()
list(REMOVE_DUPLICATES names)
list(SORT names)
list(JOIN names ",\n" text)
file(CONFIGURE OUTPUT ${OUTPUT} CONTENT "${text}\n" @ONLY)
