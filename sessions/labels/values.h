#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "emulators/base/bytes.h"
#include "emulators/base/identities.h"
#include "emulators/base/ip_address.h"

// Internal to the labels: the list of values, and one function for each protocol that adds to it.
namespace pushlab::labels {

/// Whatever is empty is left out.
class Values {
 public:
  void add(std::string_view value);
  void add(std::string_view name, std::string_view value);
  void add(Imsi imsi) { add("IMSI", imsi.toString()); }
  void add(Msisdn msisdn) { add("MSISDN", msisdn.toString()); }
  void add(const Apn& apn) { add("APN", apn.toString()); }
  void add(IpAddress address);
  void add(Ptmsi ptmsi);
  /// A user's text, in quotes.
  void quote(std::string_view text);

  /// A cause, a status or any other code that has a name.
  template <typename Code>
  requires std::is_enum_v<Code>
  void add(Code code) { add(toString(code)); }

  template <typename T>
  void add(const std::optional<T>& value) {
    if (value) add(*value);
  }

  /// Adds the members that messages of many protocols have under the same names.
  template <typename Message>
  void addUsual(const Message& message) {
    if constexpr (requires { message.cause; }) add(message.cause);
    if constexpr (requires { message.imsi.value().toString(); }) {
      add(message.imsi);
    } else if constexpr (requires { message.imsi; }) {
      add(message.imsi);
      if constexpr (requires { message.msisdn; }) {
        if (message.imsi.empty()) add(message.msisdn);
      }
    } else if constexpr (requires { message.msisdn; }) {
      add(message.msisdn);
    }
    if constexpr (requires { message.address.address; }) add(message.address.address);
    if constexpr (requires { message.apn; }) add(message.apn);
  }

  /// The message says no, if its kind is one that can.
  void refuseIf(bool refuses) { refuses_ |= refuses; }
  bool refuses() const { return refuses_; }

  std::string take() { return std::move(line_); }

 private:
  std::string line_;
  bool refuses_ = false;
};

void describeIp(ByteView packet, Values& values);
void describeGb(ByteView datagram, Values& values);
void describeGtp(ByteView datagram, Values& values);
void describeGtpv2(ByteView datagram, Values& values);
void describeS1ap(ByteView message, Values& values);
void describeDataOff(std::optional<bool> isActivated, Values& values);
void describeM3ua(ByteView octets, Values& values);
void describeAInterface(ByteView sccpMessage, Values& values);
void describeL2tp(ByteView datagram, Values& values);
void describeRtp(ByteView datagram, Values& values);
void describeAt(ByteView segment, Values& values);
void describeCbsp(ByteView segment, Values& values);
void describeCp(ByteView octets, Values& values);
void describeRp(ByteView octets, Values& values);
void describeTpdu(ByteView tpdu, Values& values);
void describeSmpp(ByteView segment, Values& values);
void describeConnectionlessPush(ByteView datagram, Values& values);
/// Returns false, and adds nothing, for a type that is not one of WAP push's own.
bool describeContent(std::string_view media, ByteView body, Values& values);
void describeSmtp(ByteView segment, Values& values);
void describeWtp(ByteView datagram, Values& values);
void describeHttp(ByteView segment, Values& values);
void describeSip(ByteView datagram, Values& values);
void describeDns(ByteView datagram, Values& values);
void describeRadius(ByteView datagram, Values& values);
void describeTtl(std::uint32_t seconds, Values& values);
void describeCops(ByteView segment, Values& values);
void describeDiameter(ByteView segment, Values& values);

}  // namespace pushlab::labels
