find_package(fmt REQUIRED)

pushlab_library(base base PUBLIC fmt::fmt)

find_package(OpenSSL REQUIRED COMPONENTS Crypto SSL)
find_package(pugixml REQUIRED)
find_library(HTTP_PARSER_LIBRARY NAMES http_parser llhttp REQUIRED)
find_library(OSIP_PARSER_LIBRARY osipparser2 REQUIRED)
pkg_check_modules(LDNS REQUIRED IMPORTED_TARGET ldns)
pkg_check_modules(WBXML REQUIRED IMPORTED_TARGET libwbxml2)
pushlab_library(codecs codecs UNITS "gprs|gtp|lte|circuit|common|ip"
  PUBLIC pushlab_base
  PRIVATE OpenSSL::Crypto pugixml::pugixml PkgConfig::LDNS PkgConfig::WBXML ${HTTP_PARSER_LIBRARY} ${OSIP_PARSER_LIBRARY})
# The direct MD5 calls need no provider look-up and no allocation, unlike those that replace them in OpenSSL 3.
target_compile_definitions(pushlab_codecs PRIVATE OPENSSL_API_COMPAT=10101)

find_package(absl REQUIRED)
pushlab_library(kernel kernel PUBLIC pushlab_base absl::flat_hash_map absl::flat_hash_set)
pushlab_library(messages messages PUBLIC pushlab_kernel PRIVATE pushlab_codecs)
pushlab_library(transport transport PUBLIC pushlab_kernel pushlab_codecs PRIVATE OpenSSL::SSL)
find_package(nlohmann_json REQUIRED)
pushlab_library(nodes nodes
  UNITS ue/ "push/(proxy|as|notifier)|messaging/(isms|smsc)" "lte/|packet_core/[sg]gsn|messaging/msc"
  PUBLIC pushlab_kernel
  PRIVATE pushlab_transport absl::inlined_vector nlohmann_json::nlohmann_json)
