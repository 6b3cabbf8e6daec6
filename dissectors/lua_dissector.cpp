#include "dissectors/lua_dissector.h"

#include "emulators/base/embedded_file.h"

namespace pushlab {

EmbeddedFiles luaFiles();

std::string_view luaDissector() { return luaFiles().front().content; }

}  // namespace pushlab
