#include "emulators/transport/sip/digest.h"

#include <charconv>

namespace pushlab::sip {

bool DigestClient::learn(const Message& unauthorized) {
  challenge_ = http::digest::parseChallenge(unauthorized.header("WWW-Authenticate"));
  count_ = 0;
  return challenge_.has_value();
}

void DigestClient::authorize(Message& request, const http::Credentials& credentials, std::string_view clientNonce) {
  if (!challenge_) return;
  request.setHeader("Authorization", http::digest::answer(*challenge_, credentials,
                                                          {request.method, request.requestUri, ++count_}, clientNonce));
}

DigestServer::Verdict DigestServer::check(const Message& request, const http::Credentials& credentials) {
  const std::string_view value = request.header("Authorization");
  const std::string_view directives = value.substr(value.find(' ') + 1);
  const std::string digits = parameterOf(directives, "nc", ',').value_or("");
  unsigned count = 0;
  std::from_chars(digits.data(), digits.data() + digits.size(), count, 16);
  if (challenge_.nonce.empty() || parameterOf(directives, "nonce", ',') != challenge_.nonce || count <= count_)
    return Verdict::NeedsChallenge;
  if (!http::digest::isAnswer(value, challenge_, credentials, {request.method, request.requestUri, count}))
    return Verdict::WrongPassword;
  count_ = count;
  return Verdict::Authentic;
}

Message DigestServer::challenge(const Message& request, std::string realm, std::string nonce) {
  challenge_ = {std::move(realm), std::move(nonce)};
  count_ = 0;
  Message response = makeResponse(request, 401);
  response.setHeader("WWW-Authenticate", http::digest::toString(challenge_));
  return response;
}

}  // namespace pushlab::sip
