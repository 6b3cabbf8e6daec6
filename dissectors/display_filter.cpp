#include "dissectors/display_filter.h"

#include <epan/dfilter/dfilter.h>

#include "dissectors/library.h"

namespace pushlab {

DisplayFilter::DisplayFilter(epan_dfilter* program) : program_(program, dfilter_free) {}

Result<DisplayFilter> DisplayFilter::compile(const std::string& text) {
  wireshark::start();
  dfilter_t* program = nullptr;
  char* error = nullptr;
  if (dfilter_compile(text.c_str(), &program, &error) != FALSE) return DisplayFilter(program);
  std::string cause = error == nullptr ? "Wireshark cannot read this filter." : error;
  g_free(error);
  return failure(std::move(cause));
}

}  // namespace pushlab
