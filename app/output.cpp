#include <cerrno>
#include <cstdio>
#include <cstring>

#include "app/commands.h"

namespace pushlab::app {

ExitStatus print(std::string_view text, ExitStatus status) {
  if (std::fwrite(text.data(), 1, text.size(), stdout) == text.size() && std::fflush(stdout) == 0) return status;
  return complain(std::string("cannot write to standard output: ") + std::strerror(errno));
}

ExitStatus complain(std::string_view cause) {
  std::fputs(("pushlab: " + std::string(cause) + "\n").c_str(), stderr);
  return ExitStatus::BadInput;
}

}  // namespace pushlab::app
